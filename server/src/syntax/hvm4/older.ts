/** Recognises the languages of HVM 1 to 3, whose files end in .hvm too. */
import { HVM4 } from '../dialects/hvm4';
import type { FileFault } from '../parse/syntax-error';
import { tokenize } from '../tokens';

/** No file of HVM4 has any of these. */
const SIGNS: readonly (readonly [pattern: RegExp, what: string])[] = [
  [/^(?:data\s+\w+\s*\{|import\s+[\w./]+$)/m, 'a declaration as HVM3 writes it'],
  [/^@[\w/.]+\([^\n=]*\)\s*=(?!=)/m, 'a definition with parameters, as HVM3 writes it'],
  [/(?<=\s)&!?\s+(?:@?[\w/.]+|[({][^\n~]*[)}])\s*~\s/, 'a redex as HVM2 writes it'],
  [/^(?:\([A-Za-z][\w.]*\b[^\n=]*\)|[A-Z][\w. ]*)\s*=(?!=)/m, 'a rule as HVM1 writes it'],
  [/λ!?&?\w+[ \t]+[\w(@λ#~!]/, 'a function without a dot'],
  [/(?<==\s*)\((?:@?[\w/.]+|[+\-/<>])[ \t]+[\w@#]/, 'a call that is written `(f x)`'],
];

/** No file of an older HVM has any of these. */
const SIGN_OF_HVM4 = /λ&?\w+(&\w*)?\.[\s(λ]|λ\{|[₀₁]|^#include/m;

export function findOlderHvm(text: string): FileFault | undefined {
  if (!SIGNS.some(([pattern]) => pattern.test(text))) return undefined;
  const code = tokenize(text, HVM4)
    .map(({ kind, start, end }, index, tokens) => {
      const gap = text.slice(tokens[index - 1]?.end ?? 0, start);
      return gap + (kind === 'comment' || kind === 'path' ? ' '.repeat(end - start) : text.slice(start, end));
    })
    .join('');
  for (const [pattern, what] of SIGN_OF_HVM4.test(code) ? [] : SIGNS) {
    const found = pattern.exec(code);
    if (found)
      return {
        code: 'dialect',
        span: { start: found.index, end: found.index + found[0].trimEnd().length },
        headline: 'This file is written for an older HVM.',
        reason: `This is ${what}, and lam reads only the language of HVM4.`,
        advice: 'There, a definition looks like `@name = λx. f(x, 1)`.',
      };
  }
  return undefined;
}
