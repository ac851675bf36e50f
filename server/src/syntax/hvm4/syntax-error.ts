/** Says in plain words why an item does not parse, from the tokens around the place where Ohm stopped. */
import type { Span } from '../../base/span';
import { openerOf } from '../brackets';
import { HVM4 } from '../dialects/hvm4';
import { describeCharacter, failureAt, type Habit, habitAt, type SyntaxFault } from '../parse/syntax-error';
import type { ItemKind } from '../split/split';
import { codeTokens } from '../tokens';

/** What people write out of habit from other languages. */
const HABITS: readonly Habit[] = [
  [/(\\)(?=\s*[&{A-Za-z])/dg, 'HVM4 writes a function with `λ`.', 'λ'],
  // The first character of `--` or `/*` is an operator, so the match fails on the second.
  [/(\/\*|--|# )/dg, 'A comment starts with `//`.'],
  [/λ\s*&?(_\w*)/dg, 'A name starts with a letter, even that of a variable without uses.'],
  [/λ\s*\{\s*(_\s*:\s*)/dg, 'A match needs a case before its `_:`.', ''],
  [/\S\s*(;)\s*\}/dg, 'No `;` follows the default of a match.', ''],
  [/[{;]\s*#\w+(\{)[\w\s,]*\}\s*:/dg, 'A case takes the fields as arguments, as in `#Pair: λa. λb. …`.'],
  [/;\s*(?:#\w+|\d+)\s*(\})/dg, 'HVM4 takes this default for a pattern. Put `_:` before it.'],
  [/(;)$/dg, 'No `;` follows a definition.', ''],
  [/^@\w+(\([^()]*\)\s*=)/dgm, 'A definition has no parameters. Write it as `@name = λx. …`.'],
];

const SIGNS = /^[!-&*+\-/<-@^_|~↑₀₁]|^\.[&|]/;

export function wordHvm4Failure(text: string, kind: ItemKind, offset: number): SyntaxFault {
  const habit = habitAt(HABITS, text, offset, Infinity);
  if (habit) return habit;
  const tokens = codeTokens(text, HVM4);
  const { previous, current, open, quote } = failureAt(text, kind, tokens, offset);
  const textOf = ({ start, end }: Span): string => text.slice(start, end);
  const unclosed = tokens.find((token) => token.kind === 'stray' && '"\'`'.includes(textOf(token)));
  if (unclosed && unclosed.start <= offset)
    return {
      span: unclosed,
      headline: textOf(unclosed) === "'" ? "A character looks like `'a'`." : 'This string is never closed.',
    };
  if (current?.kind === 'stray' && !SIGNS.test(textOf(current)))
    return {
      span: current,
      headline: `The character ${describeCharacter(textOf(current))} has no meaning in HVM4.`,
    };

  const { innermost } = open;
  const wanted = current && openerOf(current.kind);
  if (wanted && !open.has(wanted))
    return { span: current, headline: `This ${quote(current)} has no \`${wanted}\` before it.` };
  if (innermost && (!current || (wanted && wanted !== innermost.kind)))
    return { span: innermost, headline: `This ${quote(innermost)} is never closed.` };
  if (!current)
    return {
      span: previous as Span,
      headline: `The definition ends too early, after ${quote(previous as Span)}.`,
    };

  const fault = { span: current, headline: `${quote(current)} cannot stand here.` };
  if (/λ\s*&?\s*[A-Za-z][\w$]*\s*$/.test(text.slice(Math.max(0, offset - 200), offset)))
    return { ...fault, advice: 'A function looks like `λx. body`, with a dot.' };
  if (kind !== 'definition' || (!innermost && /(^|\n)$/.test(text.slice(0, current.start))))
    return { ...fault, advice: 'A file has only definitions, `@name = term`, and lines `#include "file"`.' };
  const followsTerm = previous?.kind === 'name' || previous?.kind === ')';
  const startsTerm = current.kind === 'name' || current.kind === 'lambda';
  return followsTerm && startsTerm ? { ...fault, advice: 'A call looks like `f(a, b)`.' } : fault;
}
