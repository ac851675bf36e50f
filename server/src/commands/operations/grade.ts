/** Whether a file solves an exercise. Unlike an editor's diagnostics, this waits for every verdict. */
import { joinSentences } from '../../base/message';
import { quote } from '../../base/text';
import { analyseForHvm } from '../../certify/safety';
import { lineOf } from '../../diagnostics/diagnostic';
import { findingsIn } from '../../diagnostics/findings';
import { quoteExcerpt } from '../../diagnostics/wording';
import { Document } from '../../model/document';
import { definitionNamed, entryPointsOf } from '../../model/entry-points';
import { termAbove } from '../../model/expectations';
import { Item } from '../../model/item';
import { Grader, otherValueOf } from '../grading/grader';
import { Handout } from '../grading/handout';
import { operation } from '../operation';
import { text } from '../options';
import { judgePending } from '../run/expectation';

export const grade = operation({
  options: { handout: text(), valueOfMain: text() },
  job: { command: 'lam.grade', progress: 'Checking the exercise', result: 'file', title: '%' },
  async runOnFile(document, { handout, valueOfMain }) {
    const reason = await (handout ? firstFailure(document, handout) : firstProblem(document, valueOfMain));
    return { isSolved: reason === undefined, text: reason };
  },
});

async function firstFailure(document: Document, handout: string): Promise<string | undefined> {
  const grader = new Grader(new Handout(new Document(document.workspace, document.path, handout, [])));
  for await (const failure of grader.failuresOf(grader.read(document)))
    if (failure)
      return joinSentences(failure.test && `The test ${quote(failure.test)} fails.`, failure.reason);
  return undefined;
}

/** Without a handout: an error or a warning, of which a hole is one, or else a `main` without the value that it must have. */
async function firstProblem(document: Document, valueOfMain?: string): Promise<string | undefined> {
  await judgePending(document.items);
  if (document.isProgram) entryPointsOf(document).forEach(analyseForHvm);
  const main = definitionNamed(document, document.dialect.main);
  const found =
    findingsIn(document).find(({ severity }) => severity === 'error' || severity === 'warning') ??
    (main && valueOfMain !== undefined ? await otherValueOf(main, valueOfMain) : undefined);
  const checked =
    found?.anchor instanceof Item && found.anchor.kind === 'expectation' && termAbove(found.anchor);
  if (!checked) return found?.headline;
  return joinSentences(
    `The check of ${quoteExcerpt(checked, lineOf(checked))} fails.`,
    found.headline,
    found.reason,
  );
}
