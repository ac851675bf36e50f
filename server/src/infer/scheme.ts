/**
 * A scheme is all that the users of a definition need to know: its graph, projected onto the classes
 * of its type and basis. It has no source positions and a canonical form, so an edit that leaves it
 * equal stops there.
 */
import { churchNumeral } from '../syntax/paste';
import type { EdgeList } from './digraph';
import { infer, type Inference } from './infer';
import { Distances, project } from './project';
import type { Cell } from './type-graph';

/** Vertex 0 is the type. The classes come first, and then any hubs of the projection. */
export interface Scheme {
  /** For each vertex its domain and its codomain, or -1 twice. */
  readonly sides: readonly number[];
  /** For each vertex its least distance below the place where the definition is used. */
  readonly least: readonly number[];
  readonly edges: EdgeList;
  readonly basis: readonly (readonly [name: string, vertex: number])[];
  readonly isSimplyTyped: boolean;
}

/** The inference must be stratified, and of a plain term. */
export function schemeOf({ constraints, order, verdict }: Inference): Scheme {
  const { graph, basisNames, interface: roots } = constraints;
  const classes = graph.reachable(roots);
  const vertexOf = (cell: Cell): number => classes.get(graph.find(cell)) as number;
  const projection = project(
    order,
    Array.from(classes.keys(), (cell) => order.levelOf(cell)),
  );

  const sides: number[] = [];
  const least: number[] = [];
  const edges: EdgeList = [];
  // The first class of each level speaks for it, and the others are tied to that one.
  const speakers: number[] = [];
  for (const [cell, vertex] of classes) {
    if (graph.isArrow(cell)) sides.push(vertexOf(graph.domain[cell]), vertexOf(graph.codomain[cell]));
    else sides.push(-1, -1);
    least.push(order.least[order.levelOf(cell)]);
    const speaker = (speakers[projection.vertexOf(order.levelOf(cell))] ??= vertex);
    if (speaker !== vertex) edges.push(speaker, vertex, 0, vertex, speaker, 0);
  }
  for (const hub of projection.levels.slice(speakers.length)) {
    sides.push(-1, -1);
    speakers.push(least.push(order.least[hub]) - 1);
  }

  const isSmall = speakers.length <= Distances.MOST_VERTICES;
  const between = isSmall
    ? new Distances(speakers.length, projection.edges).essentialEdges()
    : projection.edges;
  for (let at = 0; at < between.length; at += 3) {
    const [source, target] = [speakers[between[at]], speakers[between[at + 1]]];
    const isNesting =
      between[at + 2] === 0 && (sides[2 * source] === target || sides[2 * source + 1] === target);
    if (!isNesting) edges.push(source, target, between[at + 2]);
  }
  const basis = basisNames.map((name, index) => [name, vertexOf(roots[index + 1])] as const);
  return { sides, least, edges, basis, isSimplyTyped: verdict === 'eal' };
}

export function areSameScheme(a: Scheme, b: Scheme): boolean {
  const same = <Entry>(first: readonly Entry[], second: readonly Entry[]): boolean =>
    first.length === second.length && first.every((entry, index) => entry === second[index]);
  return (
    a.isSimplyTyped === b.isSimplyTyped &&
    same(a.sides, b.sides) &&
    same(a.least, b.least) &&
    same(a.edges, b.edges) &&
    same(a.basis.flat(), b.basis.flat())
  );
}

const numeralSchemes: Scheme[] = [];

/** All numerals from 2 up have one scheme, so no large numeral is ever built. */
export function numeralScheme(value: number): Scheme {
  const model = Math.min(value, 2);
  return (numeralSchemes[model] ??= schemeOf(infer(churchNumeral(model))));
}
