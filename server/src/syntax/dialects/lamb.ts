import { NAME_CHARACTER, Scanner } from '../scanner';
import type { Dialect } from './dialect';
import { STANDARD } from './standard';

const CALL = 'This file is in the dialect Lamb, where a call looks like `f(a, b)`.';

/** The language of lambench: `@name = λx.f(a, b)`. It has no keywords, no hyphens in names, and no operators. */
export const LAMB: Dialect = {
  ...STANDARD,
  name: 'lamb',
  grammar: 'Lamb',
  tokens: [
    ['name', new RegExp(`@?${NAME_CHARACTER}+`, 'uy')],
    ['stray', /[+*<>&%$~]|-(?![-o>])/y],
    ['=', /=/y],
    ['^', /\^/y],
    ['|', /\|/y],
  ],
  hasCalls: true,
  hasLet: false,
  betweenBinders: (sign) => `.${sign}`,
  advice: { name: CALL, lambda: CALL },
  requirement: 'safety',
  claims: hasAtDefinitions,
};

/** There is a name with `@`, and no fewer definitions have one than do not. */
function hasAtDefinitions(text: string): boolean {
  if (!text.includes('@')) return false;
  let hasAtName = false;
  let lead = 0;
  let isAtLine = false;
  for (const scanner = new Scanner(text, LAMB); scanner.next() !== 'end';) {
    const isAtName = scanner.kind === 'name' && text[scanner.start] === '@';
    hasAtName ||= isAtName;
    if (scanner.isFirstOnLine || scanner.beforeLast === ';') isAtLine = isAtName;
    // The `=` of an expected value defines nothing, and nor does that of a contraction, `]_{N=x,y}`.
    const isExpected =
      scanner.beforeLast === ';' ||
      (scanner.isFirstOnLine && (scanner.isFlush || scanner.beforeLast === ')'));
    if (scanner.kind === '=' && !isExpected && !/^\s*\w+\s*,/.test(text.slice(scanner.end, scanner.end + 40)))
      lead += isAtLine ? 1 : -1;
  }
  return hasAtName && lead >= 0;
}
