/** The symbols that are awkward to type. LSP cannot say where the cursor goes, so clients replace them. */
import { dialectOf } from '../../server/src/syntax/dialects/choose';
import { split } from '../../server/src/syntax/split/split';
import { lambdaSignOf, tokenize } from '../../server/src/syntax/tokens';

const SYMBOLS = new Map([
  ['\\\\', 'λ'],
  ['-o', '⊸'],
  ['forall ', '∀'],
]);

export function mayEndAbbreviation(typed: string): boolean {
  return typed.length === 1 && [...SYMBOLS.keys()].some((abbreviation) => abbreviation.endsWith(typed));
}

/** For the text that ends at `end`: `\\` anywhere in code, and `-o` or `forall ` in the types of a file that is not written with `\`. */
export function abbreviationBefore(text: string, end: number): { start: number; symbol: string } | undefined {
  const [typed, symbol] = [...SYMBOLS].find(([abbreviation]) => text.endsWith(abbreviation, end)) ?? [];
  if (!typed || !symbol) return undefined;
  const found = { start: end - typed.length, symbol };
  const dialect = dialectOf(text);
  const last = tokenize(text, dialect).findLast(({ start }) => start < end);
  if (symbol === 'λ') return last?.kind === 'lambda' && last.end === end ? found : undefined;
  if (last?.start !== found.start) return undefined;
  const item = split(text, dialect).findLast(({ start }) => start < end);
  // Until it has its first arrow, an alias reads as a definition of `type`.
  const isInType =
    item?.kind === 'signature' || item?.kind === 'alias' || (item?.name === 'type' && symbol === '∀');
  return isInType && lambdaSignOf(text, dialect) !== '\\' ? found : undefined;
}
