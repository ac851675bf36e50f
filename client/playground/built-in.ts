/** The texts that come with the page: the lessons of the course, and the examples. */
import primer from '../../docs/primer.md';
import church from '../../examples/church.lam';
import steps from '../../examples/course/01-steps.lam';
import truthValues from '../../examples/course/02-truth-values.lam';
import numerals from '../../examples/course/03-numerals.lam';
import strategies from '../../examples/course/04-strategies.lam';
import sharing from '../../examples/course/05-sharing.lam';
import fans from '../../examples/course/06-fans.lam';
import goingWrong from '../../examples/course/07-going-wrong.lam';
import types from '../../examples/course/08-types.lam';
import copying from '../../examples/course/09-copying.lam';
import boxes from '../../examples/course/10-boxes.lam';
import noType from '../../examples/course/11-no-type.lam';
import oracle from '../../examples/course/12-oracle.lam';
import hvm from '../../examples/course/13-hvm.hvm4';
import paper from '../../examples/paper.lam';
import program from '../../examples/program.lam';
import total from '../../examples/total.hvm4';
import tour from '../../examples/tour.lam';
import { type Lesson, parseLesson } from './lesson';

export interface BuiltIn {
  readonly fileName: string;
  readonly text: string;
  readonly lesson?: Lesson;
}

export const LESSONS: readonly Lesson[] = [
  parseLesson('01-steps.lam', steps),
  parseLesson('02-truth-values.lam', truthValues),
  parseLesson('03-numerals.lam', numerals),
  parseLesson('04-strategies.lam', strategies),
  parseLesson('05-sharing.lam', sharing),
  parseLesson('06-fans.lam', fans),
  parseLesson('07-going-wrong.lam', goingWrong),
  parseLesson('08-types.lam', types),
  parseLesson('09-copying.lam', copying),
  parseLesson('10-boxes.lam', boxes),
  parseLesson('11-no-type.lam', noType),
  parseLesson('12-oracle.lam', oracle),
  parseLesson('13-hvm.hvm4', hvm),
];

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
  ['A program for HVM4', { fileName: 'total.hvm4', text: total }],
  ["The paper's terms", { fileName: 'paper.lam', text: paper }],
  ['An empty page', { fileName: 'untitled.lam', text: '' }],
]);
