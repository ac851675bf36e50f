/** Graphs, and the trees of a long file, take too much room to keep for every item. A file keeps them for the one in hand. */
import { parsedOf, type Document, type Item } from './document';
import { fact, untracked, type Compute, type Fact } from './memo';

/** Trees take about fifty times the room of their text. */
const LONGEST_WITH_TREES = 2_000_000;

const bulky: Fact<Item, unknown>[] = [];
const handOf = fact<Document, { item?: Item; isTreeSpare?: boolean }>(() => ({}));

export function bulkyFact<Value>(compute: Compute<Item, Value>): Fact<Item, Value> {
  const known = fact((item: Item, previous?: Value) => {
    const value = compute(item, previous);
    const hand = handOf(item.document);
    if (hand.item && hand.item !== item) {
      for (const other of bulky) other.forget(hand.item);
      if (hand.isTreeSpare) parsedOf.forget(hand.item);
      hand.isTreeSpare = false;
    }
    hand.item = item;
    return value;
  });
  bulky.push(known);
  return known;
}

/** Nothing points into this item's tree, so it may go when the next item is taken in hand. */
export function spareTree(item: Item): void {
  const { document } = item;
  const hand = handOf(document);
  if (hand.item === item)
    hand.isTreeSpare = document.isReadOnce || untracked(() => document.text.length) > LONGEST_WITH_TREES;
}
