/**
 * A lesson is a source file. Its first comment has the title and the prose, and the rest is handed out to be edited.
 * The item below a comment that starts with "Exercise:" is the student's, and the others check it.
 */
import { HVM4 } from '../../server/src/syntax/dialects/hvm4';
import { splitHvm4 } from '../../server/src/syntax/hvm4/split';
import { requirementIn } from '../../server/src/syntax/pragmas';
import { type Piece, split } from '../../server/src/syntax/split/split';
import { tokenize } from '../../server/src/syntax/tokens';
import { capitalised, shorten } from '../../server/src/base/text';
import { dialectOfPage } from './dialect';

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
  };
}

/** What a text has lost of the handout. Without this, deleting the checks would solve any exercise. */
export function whatIsLost({ fileName, handout, start }: Lesson, text: string): string | undefined {
  const dialect = dialectOfPage(fileName, handout);
  if (requirementIn(text, dialect) !== requirementIn(handout, dialect))
    return 'The comment `require` is not as it was handed out.';
  const itemsIn = (source: string): Piece[] =>
    dialect === HVM4 ? splitHvm4(source) : split(source, dialect);
  const spelling = (source: string, piece: Piece): string => {
    const own = source.slice(piece.start, piece.end);
    const tokens = tokenize(own, dialect).filter(({ kind }) => kind !== 'comment');
    return tokens.map(({ kind, start, end }) => (kind === 'lambda' ? 'λ' : own.slice(start, end))).join(' ');
  };
  const matches = (given: Piece, piece: Piece | undefined): boolean =>
    piece?.kind === given.kind &&
    piece.name === given.name &&
    (given.start === start || spelling(text, piece) === spelling(handout, given));

  // A term and its expected value must stay together.
  const groups: Piece[][] = [];
  for (const given of itemsIn(handout)) {
    if (given.kind === 'expectation') groups[groups.length - 1].push(given);
    else groups.push([given]);
  }
  const written = itemsIn(text);
  const lost = groups.find(
    (group) =>
      !written.some((_, index) => group.every((given, offset) => matches(given, written.at(index + offset)))),
  );
  const excerpt = lost?.map((given) => handout.slice(given.start, given.end)).join(' ');
  return (
    excerpt &&
    `The exercise needs \`${shorten(excerpt.replace(/\s+/g, ' '), 50)}\`, which is changed or gone.`
  );
}
