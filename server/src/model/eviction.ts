/** Graphs, and the trees of a long file, take too much room to keep for every item. Only a file's most recently used item keeps them. */
import { query, untracked } from '../base/query';
import { type Item, parseSlotOf } from './item';

/** Trees take about fifty times the room of their text. */
const LONGEST_WITH_TREES = 2_000_000;

/** Emptying it leaves its query valid. The value is then computed again on demand. */
export interface CacheSlot<Value> {
  value: Value | undefined;
}

export function evictableQuery<Value>(compute: (item: Item) => Value): (item: Item) => Value {
  const fill = (item: Item, slot: CacheSlot<Value>): CacheSlot<Value> => {
    slot.value = compute(item);
    keepForNow(item, slot, compute);
    return slot;
  };
  const slotOf = query((item: Item) => fill(item, { value: undefined }));
  return (item) => slotOf(item).value ?? (fill(item, slotOf(item)).value as Value);
}

/** Nothing points into this item's tree, so it may go with the item's graphs. */
export function allowTreeEviction(item: Item): void {
  if (untracked(() => item.document.text.length) > LONGEST_WITH_TREES)
    keepForNow(item, parseSlotOf(item), parseSlotOf);
}

function keepForNow(item: Item, slot: CacheSlot<unknown>, key: object): void {
  const { recent } = item.document;
  if (recent.item !== item) {
    for (const old of recent.slots.values()) old.value = undefined;
    recent.slots.clear();
  }
  recent.item = item;
  recent.slots.set(key, slot);
}
