/** Whether a student's text still has the items that check it. */
import { shorten } from '../../server/src/base/text';
import { requirementIn } from '../../server/src/syntax/pragmas';
import type { Piece } from '../../server/src/syntax/split/split';
import { codeTokens } from '../../server/src/syntax/tokens';
import type { Lesson } from '../course/lesson';
import { dialectOfPage, itemsOf } from './dialect';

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

  // A term and its expected value must stay together.
  const groups: Piece[][] = [];
  for (const given of itemsOf(handout, dialect)) {
    if (given.kind === 'expectation') groups[groups.length - 1].push(given);
    else groups.push([given]);
  }
  const written = itemsOf(text, dialect);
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
