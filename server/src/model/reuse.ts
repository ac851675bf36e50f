/** Carries a document's items, with all that is known about them, over an edit. */
import { addTo } from '../base/collections';
import type { Resplit } from '../syntax/split/resplit';
import type { Piece, Place } from '../syntax/split/split';

type Reusable = Piece & { text: string; start: number; place: Place };

/** A slice would keep this whole version of the file alive, so the text is copied out, by way of a join. */
function textOf({ start, end }: Piece, text: string): string {
  return ` ${text.slice(start, end)}`.slice(1);
}

/** The result is the old list itself if the edit stayed inside one item and kept its name, as most do. */
export function reuseItems<Kept extends Reusable>(
  old: readonly Kept[],
  { from, to, pieces, shift }: Resplit,
  text: string,
  create: (text: string, piece: Piece) => Kept,
): readonly Kept[] {
  for (let index = to; index < old.length; index++) old[index].start += shift;
  const replaced = old.slice(from, to);
  const refit = (item: Kept, piece: Piece): Kept =>
    Object.assign(item, { start: piece.start, place: piece.place, text: textOf(piece, text) });

  const keepsHeads =
    replaced.length === pieces.length &&
    replaced.every(({ kind, name }, index) => kind === pieces[index].kind && name === pieces[index].name);
  if (keepsHeads && replaced.filter((item, index) => item.text !== textOf(pieces[index], text)).length <= 1) {
    replaced.forEach((item, index) => refit(item, pieces[index]));
    return old;
  }

  const byText = new Map<string, Kept[]>();
  for (const item of replaced.toReversed()) addTo(byText, item.text, item);
  const items = pieces.map((piece) => {
    const own = textOf(piece, text);
    const kept = byText.get(own)?.pop();
    return kept?.kind === piece.kind ? refit(kept, piece) : create(own, piece);
  });
  return [...old.slice(0, from), ...items, ...old.slice(to)];
}
