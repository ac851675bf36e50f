/** Whether a student's text still has the items that check it. */
import { shorten } from '../../server/src/base/text';
import { requirementIn } from '../../server/src/syntax/pragmas';
import { hasTerm, type Piece } from '../../server/src/syntax/split/split';
import { codeTokens } from '../../server/src/syntax/tokens';
import type { Lesson } from '../course/lesson';
import { dialectOfPage, itemsOf } from './dialect';

/** Where to ask for the grade of a text. A job needs a term, and the last item may be an alias. */
export function startOfLastTerm({ fileName, handout }: Lesson, text: string): number {
  const items = itemsOf(text, dialectOfPage(fileName, handout));
  return items.findLast(({ kind }) => hasTerm(kind))?.start ?? text.length;
}

/** What a text has lost of the handout. Without this, deleting the checks would solve any exercise. */
export function whatIsLost({ fileName, handout, start }: Lesson, text: string): string | undefined {
  const dialect = dialectOfPage(fileName, handout);
  if (requirementIn(text, dialect) !== requirementIn(handout, dialect))
    return 'The comment `require` is not as it was handed out.';
  const spelling = (source: string, piece: Piece): string => {
    const own = source.slice(piece.start, piece.end);
    const tokens = codeTokens(own, dialect);
    return tokens.map(({ kind, start, end }) => (kind === 'lambda' ? 'λ' : own.slice(start, end))).join(' ');
  };
  const matches = (given: Piece, piece: Piece | undefined): boolean =>
    piece?.kind === given.kind &&
    piece.name === given.name &&
    (given.start === start || spelling(text, piece) === spelling(handout, given));

  const handed = itemsOf(handout, dialect);
  // A term and its expected value must stay together.
  const groups: Piece[][] = [];
  for (const given of handed) {
    if (given.kind === 'expectation') groups[groups.length - 1].push(given);
    else groups.push([given]);
  }
  const written = itemsOf(text, dialect);
  const lost = groups.find(
    (group) =>
      !written.some((_, index) => group.every((given, offset) => matches(given, written.at(index + offset)))),
  );
  if (lost) {
    const excerpt = lost.map((given) => handout.slice(given.start, given.end)).join(' ');
    return `The exercise needs \`${shorten(excerpt.replace(/\s+/g, ' '), 50)}\`, which is changed or gone.`;
  }

  // A second definition could pass the checks while the first fits the signature. An alias could hide an imported one.
  const words = new Set(codeTokens(handout, dialect).map(({ start, end }) => handout.slice(start, end)));
  const count = (pieces: readonly Piece[], { kind, name }: Piece): number =>
    pieces.filter((piece) => piece.kind === kind && piece.name === name).length;
  const isTaken = (piece: Piece): boolean =>
    piece.kind === 'alias'
      ? words.has(piece.name ?? '')
      : piece.kind === 'definition' && count(handed, piece) > 0;
  const again = written.find((piece) => isTaken(piece) && count(written, piece) > count(handed, piece));
  return again && `The exercise already has \`${again.name}\`, which must not be defined again.`;
}
