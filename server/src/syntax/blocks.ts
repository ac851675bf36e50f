/** What stands before the term in the lines of a block. It is read from the tokens, so a broken line has it too. */
import type { Span } from '../base/span';
import { type Lexicon, Scanner } from './scanner';
import { nameAt } from './tokens';

/** `eval name :` */
export interface Header {
  /** An `eval` must end in a normal form, and a `conf` need not. */
  readonly keyword: string;
  readonly name: string;
  /** Of the name, or of the keyword if that is missing. */
  readonly span: Span;
}

export function headerIn(text: string, lexicon: Lexicon): Header {
  const scanner = new Scanner(text, lexicon);
  scanner.next();
  const keyword = text.slice(0, scanner.end);
  if (scanner.next() !== 'name') return { keyword, name: '', span: { start: 0, end: keyword.length } };
  // In some dialects the name is several tokens.
  const { start } = scanner;
  let { end } = scanner;
  while (scanner.next() !== 'end' && scanner.start === end && scanner.kind !== ':') end = scanner.end;
  return { keyword, name: nameAt(text, start, end), span: { start, end } };
}

/** The first token of a step. */
export function operatorIn(text: string, lexicon: Lexicon): string {
  const scanner = new Scanner(text, lexicon);
  scanner.next();
  return text.slice(0, scanner.end);
}
