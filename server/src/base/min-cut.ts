/** Minimum cuts, by augmenting paths. Capacities here are small and paths short, so nothing cleverer pays. */
import type { Edges } from './edge-list';
import { ints } from './ints';

export const UNCUTTABLE = 1 << 29;

/**
 * The smallest set of vertices whose cost is least. A vertex in the set costs its `price`, which may be
 * negative, and an edge that leaves the set costs its weight. There is none if the search passes `budget.steps`.
 */
export function cheapestSet(
  prices: Int32Array,
  edges: Edges,
  budget: { steps: number },
): number[] | undefined {
  // Arc 2i is edge i, and arc 2i + 1 its reverse. The arcs out of a vertex are chained.
  const arcs = (2 * edges.length) / 3;
  const [head, room, next, first] = [ints(arcs), ints(arcs), ints(arcs), ints(prices.length).fill(-1)];
  for (let arc = 0; arc < arcs; arc++) {
    const [at, isReverse] = [3 * (arc >> 1), arc & 1];
    const tail = edges[at + isReverse];
    head[arc] = edges[at + 1 - isReverse];
    room[arc] = isReverse ? 0 : edges[at + 2];
    next[arc] = first[tail];
    first[tail] = arc;
  }

  // A gain flows to a price that cancels it. What it reaches without finding one belongs to the set, for good.
  const IN_SET = -1;
  const [seenIn, arrivedBy] = [ints(prices.length), ints(prices.length)];
  const set: number[] = [];
  let search = 0;
  for (let source = 0; source < prices.length; source++) {
    while (prices[source] < 0 && seenIn[source] !== IN_SET) {
      const reached = [source];
      seenIn[source] = ++search;
      let sink = -1;
      for (let index = 0; index < reached.length && sink < 0; index++) {
        for (let arc = first[reached[index]]; arc >= 0 && sink < 0; arc = next[arc]) {
          const vertex = head[arc];
          if (--budget.steps < 0) return undefined;
          if (room[arc] === 0 || seenIn[vertex] === search || seenIn[vertex] === IN_SET) continue;
          seenIn[vertex] = search;
          arrivedBy[vertex] = arc;
          reached.push(vertex);
          if (prices[vertex] > 0) sink = vertex;
        }
      }
      if (sink < 0) {
        for (const vertex of reached) {
          seenIn[vertex] = IN_SET;
          set.push(vertex);
        }
        continue;
      }
      prices[source]++;
      prices[sink]--;
      for (let vertex = sink; vertex !== source; vertex = head[arrivedBy[vertex] ^ 1]) {
        room[arrivedBy[vertex]]--;
        room[arrivedBy[vertex] ^ 1]++;
      }
    }
  }
  return set;
}
