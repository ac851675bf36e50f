/**
 * Projects an order onto some of its levels: an edge for each longest path between two of them that
 * passes through the others. This is exact. Any depths of the kept levels that respect the projection
 * extend to a solution of the whole.
 */
import { EdgeList, type Edges } from '../base/edge-list';
import { ints } from '../base/ints';
import type { Level, Order } from './order';

export interface Projection {
  /** By vertex: the levels asked for, in their order, and then the hubs. */
  readonly levels: readonly Level[];
  readonly edges: Edges;
  /** The vertex of a level that was asked for. */
  vertexOf(level: Level): number;
}

/**
 * An inner level that reaches more kept ones than this stays as a hub, so that the work stays linear.
 * A projection onto fewer levels has no hubs, and so cannot grow along a chain of definitions.
 */
const WIDEST_FRONTIER = 64;

const DROPPED = -1;
const NOTHING: readonly number[] = [];

export function project({ levels: graph }: Order, kept: Iterable<Level>): Projection {
  const { size, first, target, weight } = graph;
  const levels: Level[] = [];
  const vertexOf = ints(size).fill(DROPPED);
  const isReached = ints(size);
  for (const level of kept) {
    if (vertexOf[level] === DROPPED) vertexOf[level] = levels.push(level) - 1;
    isReached[level] = 1;
  }
  for (let level = size - 1; level >= 0; level--) {
    if (isReached[level])
      for (let edge = first[level]; edge < first[level + 1]; edge++) isReached[target[edge]] = 1;
  }

  // The frontier of a level: each vertex that it reaches first, followed by the longest distance to it.
  const frontiers = new Array<readonly number[]>(size).fill(NOTHING);
  const slotOf = ints(size);
  const edges = new EdgeList(target.length);
  const extend = (frontier: number[], vertex: number, distance: number): void => {
    const slot = slotOf[vertex];
    if (slot < frontier.length && frontier[slot] === vertex)
      frontier[slot + 1] = Math.max(frontier[slot + 1], distance);
    else slotOf[vertex] = frontier.push(vertex, distance) - 2;
  };
  for (let level = 0 as Level; level < size; level++) {
    if (!isReached[level] || first[level] === first[level + 1]) continue;
    const frontier: number[] = [];
    for (let edge = first[level]; edge < first[level + 1]; edge++) {
      const beyond = frontiers[target[edge]];
      if (vertexOf[target[edge]] !== DROPPED) extend(frontier, vertexOf[target[edge]], weight[edge]);
      for (let at = 0; at < beyond.length; at += 2)
        extend(frontier, beyond[at], beyond[at + 1] + weight[edge]);
    }
    if (vertexOf[level] === DROPPED && frontier.length > 2 * WIDEST_FRONTIER)
      vertexOf[level] = levels.push(level) - 1;
    if (vertexOf[level] === DROPPED) frontiers[level] = frontier;
    else
      for (let at = 0; at < frontier.length; at += 2)
        edges.add(vertexOf[level], frontier[at], frontier[at + 1]);
  }
  return { levels, edges: edges.triples, vertexOf: (level) => vertexOf[level] };
}

/** All the longest paths of a small projection. It takes space quadratic in the vertices. */
export class Distances {
  static readonly MOST_VERTICES = 200;

  readonly size: number;
  private readonly table: number[];

  /** The edges must be in the order that `project` gives: those out of a vertex before those into it. */
  constructor(size: number, edges: Edges) {
    this.size = size;
    const table = (this.table = new Array<number>(size * size).fill(-1));
    for (let at = 0; at < edges.length; at += 3) {
      const row = edges[at] * size;
      const via = edges[at + 1];
      table[row + via] = Math.max(table[row + via], edges[at + 2]);
      for (let to = 0; to < size; to++) {
        const rest = table[via * size + to];
        if (rest >= 0) table[row + to] = Math.max(table[row + to], edges[at + 2] + rest);
      }
    }
  }

  /** -1 where no path leads. */
  between(from: number, to: number): number {
    return this.table[from * this.size + to];
  }

  /** The longest path that passes through a third vertex among the first `count`, or -1. */
  detour(from: number, to: number, count = this.size): number {
    let longest = -1;
    for (let via = 0; via < count; via++) {
      const before = this.between(from, via);
      const after = this.between(via, to);
      if (before >= 0 && after >= 0) longest = Math.max(longest, before + after);
    }
    return longest;
  }

  /** The edges that no others imply, sorted. Equivalent graphs give the same list. */
  essentialEdges(): Edges {
    const edges: number[] = [];
    for (let from = 0; from < this.size; from++) {
      for (let to = 0; to < this.size; to++) {
        const distance = this.between(from, to);
        if (distance >= 0 && distance > this.detour(from, to)) edges.push(from, to, distance);
      }
    }
    return edges;
  }
}
