/** An expected value that does not hold, or has no term to be about. */
import { shorten } from '../../base/text';
import { knownVerdictOf, termAbove } from '../../model/expectations';
import type { Item } from '../../model/item';
import { type Finding, finding, lineOf } from '../diagnostic';

const LONGEST_READING = 400;

/** The terms are run elsewhere, and this waits for the verdict. */
export function unmetExpectation(item: Item): Finding | undefined {
  if (item.kind !== 'expectation' || !item.tree) return undefined;
  if (!termAbove(item))
    return finding('syntax', item, item.head, {
      headline: 'This `=` has no bare term above it.',
      reason: 'A line that starts with `=` gives the expected value of such a term.',
      advice: 'To go on with a definition, indent the line.',
    });
  const verdict = knownVerdictOf(item);
  if (verdict?.kind === 'undecided')
    return finding(verdict.isLimit ? 'too-large' : 'refused', item, lineOf(item), verdict.message);
  if (verdict?.kind !== 'mismatch') return undefined;
  const code = (text: string): string => `\`${shorten(text, LONGEST_READING)}\``;
  const meanings = [
    ...verdict.shadowed.map(
      ([name, printed]) => `${code(printed)} is the free variable ${code(name)} of an imported file`,
    ),
    ...verdict.normalForms.map(([name, form]) => `${code(name)} is ${code(form)}`),
  ].join(', and ');
  return finding('mismatch', item, lineOf(item), {
    headline: `The value is ${code(verdict.actual)}, and not ${code(verdict.expected ?? '')}.`,
    reason: meanings ? `Here ${meanings}.` : undefined,
  });
}
