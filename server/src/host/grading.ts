/** Grades a class on a worker. Each submission has a call to itself, so one that ends the worker costs no other. */
import { type GradeReport, marksOf, type Marks, type NamedText, totalOf } from '../commands/grading/marks';
import type { GradeOptions } from '../commands/grading/options';
import type { Failure, Thread } from './thread';

/** `shownPath` is for the report. One that could not be read has the reason in place of a text. */
export type Submission = { readonly shownPath: string } & (NamedText | { readonly reason: string });

/** It fails with a `Failure` if the handout or an option is not fit to grade with. */
export async function gradeClass(
  thread: Thread,
  handout: NamedText,
  submissions: AsyncIterable<Submission> | Iterable<Submission>,
  options: GradeOptions,
): Promise<GradeReport> {
  const rubric = await thread.call('readHandout', handout, options);
  const failingAll = (reason: string): string[] => rubric.tests.map(() => reason);
  const marks: Marks[] = [];
  for await (const submission of submissions) {
    const reasons =
      'reason' in submission
        ? failingAll(submission.reason)
        : await thread.call('grade', handout, options, submission).catch((failure: Failure) => {
            if (failure.kind === 'cancelled') throw failure;
            return failingAll(failure.message);
          });
    marks.push(marksOf(submission.shownPath, rubric, reasons));
  }
  return { ...rubric, points: totalOf(rubric.tests), submissions: marks };
}
