/** The parser is faster on many items in a row than when it takes turns with the inference, which pushes it out of the processor's caches. */
import type { Item } from './item';

/** In characters. The whole file is not parsed first, since the trees of a very long one would not fit in memory. */
const AHEAD = 4_000;

export function* parsedAhead(items: readonly Item[]): Generator<Item> {
  let next = 0;
  for (const [index, item] of items.entries()) {
    if (next === index)
      for (let length = 0; next < items.length && length < AHEAD; length += items[next++].text.length)
        void items[next].parsed;
    yield item;
  }
}
