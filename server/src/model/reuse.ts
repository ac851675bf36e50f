/** Carries a document's items, with all that is known about them, over an edit. */
import { addTo } from '../base/collections';
import type { Resplit } from '../syntax/split/resplit';
import type { Piece } from '../syntax/split/split';
import type { Document } from './document';
import { Item } from './item';

/** A slice would keep this whole version of the file alive, so the text is copied out, by way of a join. */
function textOf({ start, end }: Piece, text: string): string {
  return ` ${text.slice(start, end)}`.slice(1);
}

/** The result is the old list itself if the edit stayed inside one item and kept its name, as most do. */
export function reuseItems(
  document: Document,
  old: readonly Item[],
  { from, to, pieces, shift }: Resplit,
  text: string,
): readonly Item[] {
  for (let index = to; index < old.length; index++) old[index].start += shift;
  const replaced = old.slice(from, to);
  const keepsHeads =
    replaced.length === pieces.length &&
    replaced.every(({ kind, name }, index) => kind === pieces[index].kind && name === pieces[index].name);
  if (keepsHeads && replaced.filter((item, index) => item.text !== textOf(pieces[index], text)).length <= 1) {
    replaced.forEach((item, index) => item.refit(textOf(pieces[index], text), pieces[index]));
    return old;
  }

  const byText = new Map<string, Item[]>();
  for (const item of replaced.toReversed()) addTo(byText, item.text, item);
  const items = pieces.map((piece) => {
    const own = textOf(piece, text);
    const kept = byText.get(own)?.pop();
    return kept?.kind === piece.kind ? kept.refit(own, piece) : new Item(own, piece, document);
  });
  return [...old.slice(0, from), ...items, ...old.slice(to)];
}
