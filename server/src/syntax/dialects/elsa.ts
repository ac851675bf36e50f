import { NAME_CHARACTER, Scanner } from '../scanner';
import { STEP_OPERATOR } from './blocks';
import type { Dialect } from './dialect';
import { STANDARD } from './standard';

const WORD_END = `(?!${NAME_CHARACTER}|#)`;

let tokens: Dialect['tokens'];

/** The language of Elsa, a checker of written reductions: `let id = \x -> x`. A name may have a `#`, and `in` is one. */
export const ELSA: Dialect = {
  ...STANDARD,
  name: 'elsa',
  grammar: 'Elsa',
  // Unicode's classes are slow to compile, and most runs read no such file.
  get tokens() {
    return (tokens ??= [
      ['comment', /\{-[^]*?-\}/y],
      ['block', new RegExp(`(?:eval|conf)${WORD_END}`, 'uy')],
      ['step', STEP_OPERATOR],
      ['name', new RegExp(`in${WORD_END}(?!-\\w)|${NAME_CHARACTER}+#(?:${NAME_CHARACTER}|#)*`, 'uy')],
    ]);
  },
  isFreeForm: true,
  hasLet: false,
  hasElsaRules: true,
  lambda: { sign: '\\', arrow: ' ->' },
  requirement: 'nothing',
};

/** A file of that ending without a block is read as any other. */
export function isElsaFile(path: string, text: string): boolean {
  return hasElsaEnding(path) && hasHeader(text);
}

export function hasElsaEnding(path: string): boolean {
  return path.toLowerCase().endsWith('.lc');
}

/** In the standard dialect, a name and a colon at the start of a line are a signature, whatever is above them. */
function hasHeader(text: string): boolean {
  for (const scanner = new Scanner(text, ELSA); scanner.next() !== 'end';) {
    if (
      scanner.beforeLast !== 'block' ||
      scanner.kind !== 'name' ||
      (scanner.isFirstOnLine && scanner.isFlush)
    )
      continue;
    if (scanner.next() === ':' && !/[=:]/.test(text.charAt(scanner.end))) return true;
  }
  return false;
}
