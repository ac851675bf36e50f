/** The texts that come with the page: the lessons of the course, and the examples. */
import primer from '../../docs/primer.md';
import church from '../../examples/church.lam';
import paper from '../../examples/paper.lam';
import power from '../../examples/power.lam';
import program from '../../examples/program.lam';
import matrix from '../../examples/matrix.hvm4';
import total from '../../examples/total.hvm4';
import tour from '../../examples/tour.lam';
import type { Lesson } from '../course/lesson';
import { LESSONS } from '../course/lessons';

export interface BuiltIn {
  readonly fileName: string;
  readonly text: string;
  readonly lesson?: Lesson;
}

/** The primer's code as it is, and its prose as comments. */
function asSource(markdown: string): string {
  const comment = (prose: string): string =>
    prose
      .replace(/^#+ /gm, '')
      .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
      .replace(/[`*]/g, '')
      .replace(/(?<=\S)\n(?=\S)/g, ' ')
      .replace(/(\S.{0,66})(?: |$)/gm, '-- $1\n')
      .replace(/\n\n(?=\n)/g, '\n');
  return markdown
    .split(/```lam\n([^]*?)```\n/)
    .map((part, index) => (index % 2 === 1 ? part : comment(part)))
    .join('');
}

export const TOUR = 'The tour';

/** No file of the user's can have such a name, since it has a slash. */
export function entryOf({ fileName }: Lesson): string {
  return `course/${fileName}`;
}

/** By the name under which the browser keeps the edits. */
export const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ...LESSONS.map(
    (lesson) => [entryOf(lesson), { fileName: lesson.fileName, text: lesson.handout, lesson }] as const,
  ),
  [TOUR, { fileName: 'tour.lam', text: tour }],
  ['The primer', { fileName: 'primer.lam', text: asSource(primer) }],
  ["Church's arithmetic", { fileName: 'church.lam', text: church }],
  ['A recursive program', { fileName: 'program.lam', text: program }],
  ['A modular power', { fileName: 'power.lam', text: power }],
  ['A matrix product for HVM4', { fileName: 'matrix.hvm4', text: matrix }],
  ['A program for HVM4', { fileName: 'total.hvm4', text: total }],
  ["The paper's terms", { fileName: 'paper.lam', text: paper }],
  ['An empty page', { fileName: 'untitled.lam', text: '' }],
]);
