/** Weighted directed graphs on flat arrays, and their strongly connected components. */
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
