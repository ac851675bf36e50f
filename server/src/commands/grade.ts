/** Whether a file that is an exercise is solved. Unlike an editor's diagnostics, this waits for every verdict. */
import { analyseForHvm } from '../certify/safety';
import type { Finding } from '../diagnostics/diagnostic';
import { findingsIn } from '../diagnostics/findings';
import { quoteExcerpt } from '../diagnostics/wording';
import type { Document, Item } from '../model/document';
import { entryPointsOf } from '../model/entry-points';
import { judgeableIn, knownVerdictOf, learnVerdict, termAbove } from '../model/expectations';
import { judgeExpectation } from './run/expectation';

/** The errors and the warnings, of which a hole is one. */
export async function unsolvedIn(document: Document): Promise<Finding[]> {
  for (const expectation of judgeableIn(document))
    if (!knownVerdictOf(expectation)) learnVerdict(expectation, await judgeExpectation(expectation));
  if (document.isProgram) entryPointsOf(document).forEach(analyseForHvm);
  return findingsIn(document).filter(({ severity }) => severity === 'error' || severity === 'warning');
}

/** The words are read away from their place, so they name the check that fails. */
export function describeUnsolved({ anchor, headline }: Finding): string {
  const item = anchor as Item;
  const checked = item.kind === 'expectation' && termAbove(item);
  return checked
    ? `The check of ${quoteExcerpt(checked, { start: 0, end: checked.text.length })} fails. ${headline}`
    : headline;
}
