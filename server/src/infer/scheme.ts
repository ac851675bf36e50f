/**
 * A scheme is all that the users of a definition need to know: its graph, projected onto the classes
 * of its type and basis. It has no source positions and a canonical form, so an edit that leaves it
 * equal stops there.
 */
import { EdgeList } from '../base/edge-list';
import { churchNumeral } from '../term/numeral';
import { NUMERAL } from '../term/quantifier';
import { infer, type Inference } from './infer';
import type { QuantifiedVertex, Scheme } from './meaning';
import type { Level } from './order';
import { Distances, project } from './project';
import type { Cell } from './type-graph';

/** For a plain term whose shapes fit. The edges mean something only if it has depths. */
export function schemeOf(
  { constraints, order, verdict, usesRecursion }: Inference,
  type = constraints.types[0],
): Scheme {
  const { graph, basisNames } = constraints;
  const roots = constraints.interface.with(0, type);
  const { classes, indexOf } = graph.reachable(roots);
  const levels = classes.map((cell) => order.levelOf(cell as Cell));
  const projection = project(order, levels as Iterable<Level>);
  const quantified: QuantifiedVertex[] = [];

  // The first class of each level speaks for it, and the others are tied to that one. A hub speaks for itself.
  const speakers = new Int32Array(projection.levels.length).fill(-1);
  const edges = new EdgeList();
  levels.forEach((level, vertex) => {
    const index = projection.vertexOf(level as Level);
    if (speakers[index] < 0) return void (speakers[index] = vertex);
    edges.add(speakers[index], vertex, 0);
    edges.add(vertex, speakers[index], 0);
  });
  let size = classes.length;
  speakers.forEach((speaker, index) => (speakers[index] = speaker < 0 ? size++ : speaker));

  const sides = new Int32Array(2 * size).fill(-1);
  const least = new Int32Array(size);
  projection.levels.forEach((level, index) => (least[speakers[index]] = order.least[level]));
  for (let vertex = 0; vertex < classes.length; vertex++) {
    least[vertex] = order.least[levels[vertex]];
    const { head, operands = [] } = graph.constructorOf(classes[vertex]) ?? {};
    if (head) quantified.push({ vertex, head, operands: operands.map(indexOf) });
    if (!graph.isArrow(classes[vertex])) continue;
    sides[2 * vertex] = indexOf(graph.domain[classes[vertex]]);
    sides[2 * vertex + 1] = indexOf(graph.codomain[classes[vertex]]);
  }

  const isSmall = speakers.length <= Distances.MOST_VERTICES;
  const between = isSmall
    ? new Distances(speakers.length, projection.edges).essentialEdges()
    : projection.edges;
  for (let at = 0; at < between.length; at += 3) {
    const source = speakers[between[at]];
    const target = speakers[between[at + 1]];
    const isNesting =
      between[at + 2] === 0 && (sides[2 * source] === target || sides[2 * source + 1] === target);
    if (!isNesting) edges.add(source, target, between[at + 2]);
  }
  const basis = basisNames.map((name, index) => [name, indexOf(roots[index + 1])] as const);
  const isSimplyTyped = verdict === 'eal';
  return {
    sides,
    quantified,
    least,
    edges: edges.triples.slice(),
    basis,
    isSimplyTyped,
    usesRecursion,
    isElaborated: constraints.options.sites !== undefined,
  };
}

const numeralSchemes: Scheme[] = [];

/** All numerals from 2 up have one scheme, so no large numeral is ever built. */
export function numeralScheme(value: number): Scheme {
  const model = Math.min(value, 2);
  return (numeralSchemes[model] ??= schemeOf(infer(churchNumeral(model))));
}

/** Of every numeral, in a term that reaches a quantifier. */
export const QUANTIFIED_NUMERAL: Scheme = {
  sides: Int32Array.of(-1, -1),
  quantified: [{ vertex: 0, head: NUMERAL, operands: [] }],
  least: Int32Array.of(0),
  edges: Int32Array.of(),
  basis: [],
  isSimplyTyped: true,
  usesRecursion: false,
  isElaborated: true,
};
