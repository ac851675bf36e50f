/** Whether a file that is an exercise is solved. Unlike an editor's diagnostics, this waits for every verdict. */
import { analyseForHvm } from '../certify/safety';
import type { Finding } from '../diagnostics/diagnostic';
import { findingsIn } from '../diagnostics/findings';
import type { Document } from '../model/document';
import { entryPointsOf } from '../model/entry-points';
import { judgeableIn, knownVerdictOf, learnVerdict } from '../model/expectations';
import { judgeExpectation } from './expectation';

/** The errors and the warnings, of which a hole is one. */
export async function unsolvedIn(document: Document): Promise<Finding[]> {
  for (const expectation of judgeableIn(document))
    if (!knownVerdictOf(expectation)) learnVerdict(expectation, await judgeExpectation(expectation));
  if (document.isProgram) entryPointsOf(document).forEach(analyseForHvm);
  return findingsIn(document).filter(({ severity }) => severity === 'error' || severity === 'warning');
}
