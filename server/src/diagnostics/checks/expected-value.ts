/** An expected value or a step that does not hold, and an expected value that has no term to be about. */
import { joinSentences } from '../../base/message';
import { shorten } from '../../base/text';
import { knownVerdictOf, termAbove, type WrongStep } from '../../model/expectations';
import { isHomework } from '../../model/homework';
import type { Item } from '../../model/item';
import { type Finding, finding, lineOf } from '../diagnostic';

const LONGEST_READING = 400;
const ABOUT_ETA = 'η takes `λx. f x` for `f`, but an expected value must have the very same normal form.';

/** The terms are run elsewhere, and this waits for the verdict. */
export function unmetExpectation(item: Item): Finding | undefined {
  if ((item.kind !== 'expectation' && item.kind !== 'step') || !item.tree) return undefined;
  if (item.kind === 'expectation' && !termAbove(item))
    return finding('syntax', item, item.head, {
      headline: 'This `=` has no bare term above it.',
      reason: 'A line that starts with `=` gives the expected value of such a term.',
      advice: 'To go on with a definition, indent the line.',
    });
  const verdict = knownVerdictOf(item);
  if (verdict?.kind === 'undecided')
    return finding(verdict.isLimit ? 'too-large' : 'refused', item, lineOf(item), verdict.message);
  if (verdict?.kind === 'wrong') return wordWrongStep(item, verdict);
  if (verdict?.kind !== 'mismatch') return undefined;
  const code = (text: string): string => `\`${shorten(text, LONGEST_READING)}\``;
  const meanings = [
    ...verdict.shadowed.map(
      ([name, printed]) => `${code(printed)} is the free variable ${code(name)} of an imported file`,
    ),
    ...verdict.normalForms.map(([name, form]) => `${code(name)} is ${code(form)}`),
  ].join(', and ');
  const [actual, expected] = [code(verdict.actual), code(verdict.expected ?? '')];
  return finding('mismatch', item, lineOf(item), {
    headline: `The value is ${actual}, ${verdict.isEta ? `which differs from ${expected} only by η` : `and not ${expected}`}.`,
    reason: joinSentences(meanings && `Here ${meanings}.`, verdict.isEta ? ABOUT_ETA : ''),
  });
}

function wordWrongStep(step: Item, { message, answer, part }: WrongStep): Finding {
  return finding('step', step, step.head, {
    ...message,
    reason: joinSentences(message.reason, isHomework(step.document) ? '' : answer),
    related: part ? [{ anchor: step, span: part, message: 'This is the part that is wrong.' }] : [],
  });
}
