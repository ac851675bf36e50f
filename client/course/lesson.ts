/**
 * A lesson is a source file. Its first comment has the title and the prose, and the rest is handed out to be edited.
 * Each item below a comment that starts with "Exercise:" is the student's. The file of the same name in tests/ is what
 * the lesson is graded with. It has a hole or a gap for each such item, and tests that the student does not see.
 */
import { capitalised } from '../../server/src/base/text';

export interface Lesson {
  readonly fileName: string;
  readonly title: string;
  /** These three are in markdown. */
  readonly prose: string;
  readonly task: string;
  readonly hint: string;
  readonly handout: string;
  /** Where the student's first item starts in the handout. */
  readonly start: number;
  readonly tests: string;
}

export function parseLesson(fileName: string, source: string, tests: string): Lesson {
  const [comment] = source.split('\n\n');
  const [title, ...paragraphs] = comment.replace(/^(--|\/\/) ?/gm, '').split('\n\n');
  const handout = source.slice(comment.length + 2);
  const tasks = [...handout.matchAll(/^(?:--|\/\/) Exercise: (.*)\n/gm)];
  return {
    fileName,
    title,
    prose: paragraphs.slice(0, -1).join('\n\n'),
    task: tasks.map(([, task]) => capitalised(task)).join('\n\n'),
    hint: paragraphs[paragraphs.length - 1].replace('Hint: ', ''),
    handout,
    start: tasks[0].index + tasks[0][0].length,
    tests,
  };
}
