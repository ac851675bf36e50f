/** Weighted directed graphs on flat arrays, their strongly connected components, and their paths. */
import type { Edges } from './edge-list';
import { enlarged, ints } from './ints';

export class Digraph {
  /** The edges out of `v` are those from `first[v]` up to `first[v + 1]`. */
  readonly first: Int32Array;
  readonly target: Int32Array;
  readonly weight: Int32Array;

  constructor(
    readonly size: number,
    edges: Edges,
  ) {
    const first = (this.first = ints(size + 1));
    this.target = ints(edges.length / 3);
    this.weight = ints(edges.length / 3);
    for (let at = 0; at < edges.length; at += 3) first[edges[at]]++;
    for (let vertex = 0; vertex < size; vertex++) first[vertex + 1] += first[vertex];
    for (let at = edges.length - 3; at >= 0; at -= 3) {
      const slot = --first[edges[at]];
      this.target[slot] = edges[at + 1];
      this.weight[slot] = edges[at + 2];
    }
  }
}

export interface Components {
  readonly count: number;
  /** Numbered so that every edge between two components leads to the lower number. */
  readonly of: Int32Array;
}

/** Tarjan's algorithm, with its own stack in place of recursion. */
export function componentsOf({ size, first, target }: Digraph): Components {
  const UNASSIGNED = -1;
  const of = ints(size).fill(UNASSIGNED);
  const visitedAt = ints(size);
  const lowest = ints(size);
  const nextEdge = enlarged(first, size + 1);
  const path: number[] = [];
  const unassigned: number[] = [];
  let clock = 0;
  let count = 0;

  for (let root = 0; root < size; root++) {
    if (visitedAt[root] === 0) path.push(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      if (visitedAt[vertex] === 0) {
        visitedAt[vertex] = lowest[vertex] = ++clock;
        unassigned.push(vertex);
      }
      if (nextEdge[vertex] < first[vertex + 1]) {
        const next = target[nextEdge[vertex]];
        if (visitedAt[next] === 0) {
          path.push(next);
        } else {
          if (of[next] === UNASSIGNED) lowest[vertex] = Math.min(lowest[vertex], lowest[next]);
          nextEdge[vertex]++;
        }
        continue;
      }
      path.pop();
      if (lowest[vertex] < visitedAt[vertex]) continue;
      while (of[vertex] === UNASSIGNED) of[unassigned.pop() as number] = count;
      count++;
    }
  }
  return { count, of };
}

/** The edges of a path with the fewest edges, as indices into `graph.target`; none if the ends are equal. */
export function shortestPath(graph: Digraph, from: number, to: number): number[] | undefined {
  const arrivals = new Map<number, { edge: number; source: number } | undefined>([[from, undefined]]);
  for (const source of arrivals.keys()) {
    if (source === to) break;
    for (let edge = graph.first[source]; edge < graph.first[source + 1]; edge++) {
      if (!arrivals.has(graph.target[edge])) arrivals.set(graph.target[edge], { edge, source });
    }
  }
  if (!arrivals.has(to)) return undefined;
  const path: number[] = [];
  for (let step = arrivals.get(to); step; step = arrivals.get(step.source)) path.push(step.edge);
  return path.reverse();
}

/** The length of a path that does not exist. */
export const UNREACHED = -(2 ** 30);

/**
 * Bellman–Ford for longest paths: raises `lengths`, in place and by as little as possible, until every edge holds. If a
 * cycle of positive weight would raise them for ever, it gives that cycle's edges, as indices into `graph.target`.
 */
export function lengthen(
  { size, first, target, weight }: Digraph,
  lengths: Int32Array,
): number[] | undefined {
  const [arrivedBy, cameFrom, isQueued] = [ints(size), ints(size).fill(-1), ints(size)];
  let queue: number[] = [];
  for (let vertex = size - 1; vertex >= 0; vertex--)
    if (lengths[vertex] !== UNREACHED) isQueued[vertex] = queue.push(vertex);
  for (let raises = 0; queue.length > 0;) {
    const next: number[] = [];
    for (const source of queue) {
      isQueued[source] = 0;
      for (let edge = first[source]; edge < first[source + 1]; edge++) {
        const to = target[edge];
        if (lengths[source] + weight[edge] <= lengths[to]) continue;
        lengths[to] = lengths[source] + weight[edge];
        arrivedBy[to] = edge;
        cameFrom[to] = source;
        isQueued[to] ||= next.push(to);
        const cycle = ++raises % size === 0 && cycleAmong(cameFrom);
        if (cycle) return cycle.map((vertex) => arrivedBy[vertex]);
      }
    }
    queue = next;
  }
  return undefined;
}

/** Each vertex of the cycle comes after its predecessor. */
function cycleAmong(predecessors: Int32Array): number[] | undefined {
  const walkOf = ints(predecessors.length).fill(-1);
  for (let walk = 0; walk < predecessors.length; walk++) {
    let vertex = walk;
    for (; vertex >= 0 && walkOf[vertex] < 0; vertex = predecessors[vertex]) walkOf[vertex] = walk;
    if (vertex < 0 || walkOf[vertex] !== walk) continue;
    const cycle = [vertex];
    for (let before = predecessors[vertex]; before !== vertex; before = predecessors[before])
      cycle.push(before);
    return cycle.reverse();
  }
  return undefined;
}
