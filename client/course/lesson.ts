/**
 * A lesson is a source file. Its first comment has the title and the prose, and the rest is handed out to be edited.
 * The item below a comment that starts with "Exercise:" is the student's, and the others check it.
 * HVM4's language has no expected values, so there a comment such as `// = 6` gives that of `@main`.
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
  /** Where the student's item starts in the handout. */
  readonly start: number;
  readonly valueOfMain?: string;
}

export function parseLesson(fileName: string, source: string): Lesson {
  const [comment] = source.split('\n\n');
  const [title, ...paragraphs] = comment.replace(/^(--|\/\/) ?/gm, '').split('\n\n');
  const handout = source.slice(comment.length + 2);
  const task = /^(?:--|\/\/) Exercise: (.*)\n/m.exec(handout) as RegExpExecArray;
  return {
    fileName,
    title,
    prose: paragraphs.slice(0, -1).join('\n\n'),
    task: capitalised(task[1]),
    hint: paragraphs[paragraphs.length - 1].replace('Hint: ', ''),
    handout,
    start: task.index + task[0].length,
    valueOfMain: /^\/\/ = (.*)$/m.exec(handout)?.[1],
  };
}
