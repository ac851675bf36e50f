/**
 * Projects an order onto some of its levels: an edge for each longest path between two of them that
 * passes through the others. This is exact. Any depths of the kept levels that respect the projection
 * extend to a solution of the whole.
 */
import { Digraph, lengthen, UNREACHED } from '../base/digraph';
import { EdgeList, type Edges } from '../base/edge-list';
import { ints } from '../base/ints';
import type { Level, Order } from './order';

export interface Projection {
  /** By vertex: the levels asked for, in their order, and then the hubs. */
  readonly levels: readonly Level[];
  readonly edges: Edges;
  /** The vertex of a level that was asked for. */
  readonly vertexOf: (level: Level) => number;
}

/**
 * An inner level that reaches more kept ones than this stays as a hub, so that the work stays linear.
 * A projection onto fewer levels has no hubs, and so cannot grow along a chain of definitions.
 */
const WIDEST_FRONTIER = 64;

const DROPPED = -1;
const NOTHING: readonly number[] = [];

export function project({ levels: graph, hasNegativeEdges }: Order, kept: Iterable<Level>): Projection {
  if (!hasNegativeEdges) return projectAcyclic(graph, kept);
  // The ends of the negative edges are hubs at first, so that those edges can be put back as they are.
  const asked = new Set(kept);
  const negative: [source: Level, target: Level, weight: number][] = [];
  const { size, first, target, weight } = graph;
  for (let level = 0 as Level; level < size; level++)
    for (let edge = first[level]; edge < first[level + 1]; edge++)
      if (weight[edge] < 0) negative.push([level, target[edge] as Level, weight[edge]]);
  const { levels, edges, vertexOf } = projectAcyclic(graph, [
    ...asked,
    ...negative.flatMap(([from, to]) => [from, to]),
  ]);
  const all = Array.from(edges).concat(
    negative.flatMap(([from, to, by]) => [vertexOf(from), vertexOf(to), by]),
  );
  if (asked.size > Distances.MOST_VERTICES) return { levels, edges: all, vertexOf };
  return { levels: [...asked], edges: pathsAmong(asked.size, new Digraph(levels.length, all)), vertexOf };
}

/** An edge for the longest path between each two of the first `count` vertices. */
function pathsAmong(count: number, graph: Digraph): Edges {
  const edges = new EdgeList();
  for (let from = 0; from < count; from++) {
    const lengths = ints(graph.size).fill(UNREACHED);
    lengths[from] = 0;
    lengthen(graph, lengths);
    for (let to = 0; to < count; to++)
      if (to !== from && lengths[to] !== UNREACHED) edges.add(from, to, lengths[to]);
  }
  return edges.triples;
}

/** It leaves out the edges of negative weight. */
function projectAcyclic({ size, first, target, weight }: Digraph, kept: Iterable<Level>): Projection {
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
      if (weight[edge] < 0) continue;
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

  /** The edges must be in the order that `project` gives: those out of a vertex before those into it, or one for each path. */
  constructor(size: number, edges: Edges) {
    this.size = size;
    const table = (this.table = new Array<number>(size * size).fill(-Infinity));
    for (let at = 0; at < edges.length; at += 3) {
      const row = edges[at] * size;
      const via = edges[at + 1];
      table[row + via] = Math.max(table[row + via], edges[at + 2]);
      for (let to = 0; to < size; to++)
        if (to !== edges[at])
          table[row + to] = Math.max(table[row + to], edges[at + 2] + table[via * size + to]);
    }
  }

  /** -Infinity where no path leads, and from a vertex to itself. */
  between(from: number, to: number): number {
    return this.table[from * this.size + to];
  }

  /** The longest path that passes through a third vertex among these. */
  detour(from: number, to: number, vertices: readonly number[]): number {
    let longest = -Infinity;
    for (const via of vertices) longest = Math.max(longest, this.between(from, via) + this.between(via, to));
    return longest;
  }

  /** The edges among these vertices that no others imply. Equivalent graphs give the same list. */
  essentialEdges(vertices: Iterable<number> = Array(this.size).keys()): Edges {
    const edges: number[] = [];
    // Vertices at fixed distances would each imply the edges of the others, so the first stands for all.
    const leaders: number[] = [];
    for (const vertex of vertices) {
      const leader = leaders.find((other) => this.between(other, vertex) + this.between(vertex, other) === 0);
      if (leader === undefined) leaders.push(vertex);
      else
        edges.push(
          leader,
          vertex,
          this.between(leader, vertex),
          vertex,
          leader,
          this.between(vertex, leader),
        );
    }
    for (const from of leaders)
      for (const to of leaders) {
        const distance = this.between(from, to);
        if (distance > -Infinity && distance > this.detour(from, to, leaders)) edges.push(from, to, distance);
      }
    return edges;
  }
}
