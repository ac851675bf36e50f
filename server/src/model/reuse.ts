/** Carries a document's items, with all that is known about them, over an edit. */
import { addTo } from '../base/collections';
import type { Convention } from '../syntax/parse';
import type { Resplit } from '../syntax/resplit';
import type { Piece } from '../syntax/split';
import { Item } from './item';

export interface Reuse {
  /** The old list itself if the edit stayed inside one item and kept its name, as most do. */
  readonly items: readonly Item[];
  /** In that case, the item that has new text, if any has. */
  readonly rewritten?: Item;
}

/** A slice would keep this whole version of the file alive, so the text is copied out, by way of a join. */
function textOf({ start, end }: Piece, text: string): string {
  return ` ${text.slice(start, end)}`.slice(1);
}

function moved(item: Item, { start, place }: Piece): Item {
  item.start = start;
  item.place = place;
  return item;
}

/** The name must also be spelled the same, since diagnostics elsewhere keep its span. */
function hasSameHead(item: Item, { kind, name, start }: Piece, text: string): boolean {
  if (item.kind !== kind || item.name !== name) return false;
  return name === undefined || (item.text.startsWith(name) && text.startsWith(name, start));
}

export function reuseItems(
  old: readonly Item[],
  { from, to, pieces, shift }: Resplit,
  text: string,
  convention: Convention,
): Reuse {
  for (let index = to; index < old.length; index++) old[index].start += shift;
  const replaced = old.slice(from, to);

  if (
    replaced.length === pieces.length &&
    replaced.every((item, index) => hasSameHead(item, pieces[index], text))
  ) {
    const changed = replaced.filter((item, index) => item.text !== textOf(pieces[index], text));
    if (changed.length <= 1) {
      const rewritten = changed.at(0);
      rewritten?.rewrite(textOf(pieces[replaced.indexOf(rewritten)], text));
      replaced.forEach((item, index) => moved(item, pieces[index]));
      return { items: old, rewritten };
    }
  }

  const byText = new Map<string, Item[]>();
  for (const item of replaced.toReversed()) addTo(byText, item.text, item);
  const items = pieces.map((piece) => {
    const own = textOf(piece, text);
    const kept = byText.get(own)?.pop();
    return kept?.kind === piece.kind ? moved(kept, piece) : new Item(own, piece, convention);
  });
  return { items: [...old.slice(0, from), ...items, ...old.slice(to)] };
}
