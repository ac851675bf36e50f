/** The two symbols that are awkward to type. LSP cannot say where the cursor goes, so clients replace them. */
import { dialectOf } from '../../server/src/syntax/dialects/choose';
import { split } from '../../server/src/syntax/split/split';
import { lambdaSignOf, tokenize } from '../../server/src/syntax/tokens';

/** The symbol for the two characters that end at `end`: `\\` anywhere in code, `-o` in the types of a file that is not written with `\`. */
export function symbolBefore(text: string, end: number): string | undefined {
  const typed = text.slice(Math.max(0, end - 2), end);
  if (typed !== '\\\\' && typed !== '-o') return undefined;
  const dialect = dialectOf(text);
  const tokens = tokenize(text, dialect).filter(({ start }) => start < end);
  const last = tokens.at(-1);
  if (last?.end !== end) return undefined;
  if (typed === '\\\\') return last.kind === 'lambda' ? 'λ' : undefined;
  const isInType = split(text, dialect).findLast(({ start }) => start < end)?.kind === 'signature';
  return last.kind === 'arrow' && isInType && lambdaSignOf(text, dialect) !== '\\' ? '⊸' : undefined;
}
