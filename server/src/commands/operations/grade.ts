/** Whether a file that is an exercise is solved. Unlike an editor's diagnostics, this waits for every verdict. */
import { printMessage } from '../../base/message';
import { quote, shorten } from '../../base/text';
import { analyseForHvm } from '../../certify/safety';
import type { Finding } from '../../diagnostics/diagnostic';
import { findingsIn } from '../../diagnostics/findings';
import { findingsOfError } from '../../diagnostics/refusal';
import { quoteExcerpt, subjectOf } from '../../diagnostics/wording';
import type { Document } from '../../model/document';
import { definitionNamed, entryPointsOf } from '../../model/entry-points';
import { expectationSlotOf, judgeableIn, knownVerdictOf, termAbove } from '../../model/expectations';
import type { Item } from '../../model/item';
import { supportFor } from '../languages/language';
import { operation } from '../operation';
import { text } from '../options';
import { evaluate } from '../run/evaluation';
import { judgeExpectation, LIMITS_OF_SIDE } from '../run/expectation';

export const grade = operation({
  options: { valueOfMain: text() },
  job: { command: 'lam.grade', progress: 'Checking the exercise', result: 'file', title: '%' },
  async run({ document }, { valueOfMain }) {
    const reason = await whyUnsolved(document, valueOfMain);
    return { isSolved: reason === undefined, text: reason };
  },
});

/** The first error or warning, of which a hole is one, or else a `@main` without the value that it must have. */
async function whyUnsolved(document: Document, valueOfMain?: string): Promise<string | undefined> {
  for (const expectation of judgeableIn(document))
    if (!knownVerdictOf(expectation)) expectationSlotOf(expectation).set(await judgeExpectation(expectation));
  if (document.isProgram) entryPointsOf(document).forEach(analyseForHvm);
  const found = findingsIn(document).find(({ severity }) => severity === 'error' || severity === 'warning');
  if (found) return describe(found);
  const main = definitionNamed(document, document.dialect.main);
  return main && valueOfMain !== undefined ? whyOtherValue(main, valueOfMain) : undefined;
}

/** The words are read away from their place, so they name the check that fails. */
function describe({ anchor, headline, reason }: Finding): string {
  const item = anchor as Item;
  const checked = item.kind === 'expectation' && termAbove(item);
  if (!checked) return headline;
  const cause =
    knownVerdictOf(item)?.kind === 'undecided'
      ? (reason ?? headline)
      : printMessage({ headline, reason }, ' ');
  return `The check of ${quoteExcerpt(checked, { start: 0, end: checked.text.length })} fails. ${cause}`;
}

async function whyOtherValue(main: Item, expected: string): Promise<string | undefined> {
  const demand = `${subjectOf(main)} must still give ${quote(expected)}`;
  try {
    const { term } = await evaluate(main, { engine: 'lazy', limits: LIMITS_OF_SIDE });
    const actual = supportFor(main.document).print(main, term);
    return actual === expected ? undefined : `${demand}, but it gives ${quote(shorten(actual, 60))}.`;
  } catch (error) {
    return `${demand}, but its run fails. ${findingsOfError(main, error)[0].headline}`;
  }
}
