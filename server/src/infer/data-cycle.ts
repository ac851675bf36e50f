/**
 * Finds the cycle that leaves a term with quantifiers without depths. It is told by what each function does to the depths
 * of its arguments and its result, since the arrows inside a `Nat` mean nothing to the user. The constraints must have
 * been built with `traced`.
 */
import { addTo } from '../base/collections';
import { Digraph, lengthen } from '../base/digraph';
import { ints } from '../base/ints';
import type { Binder, Term, Variable } from '../term/term';
import { type Head, type Type, typeVariableNamer } from '../term/type';
import type { Opening } from './cells';
import type { Constraints } from './constraints';
import { type CycleStep, stepOfEdge } from './cycle';
import type { Cell } from './type-graph';
import { NO_NODE, type NodeId } from './variables';

/** A place in the type of a function: an argument by its index, or something inside that. */
export interface Role {
  readonly of: number | 'result' | 'itself';
  /** The first two are of a function that stands there. */
  readonly part?: 'argument' | 'result' | 'other';
}

export type Link =
  | Extract<CycleStep, { kind: 'contraction' | 'scope' }>
  /** In the type of `node`, which takes `arity` arguments, `to` lies at least `by` boxes deeper than `from`. */
  | {
      readonly kind: 'type';
      readonly node: Term;
      readonly arity: number;
      readonly from: Role;
      readonly to: Role;
      readonly by: number;
    }
  /** `node` is generalised, so its quantified type fixes the depths inside it. */
  | { readonly kind: 'generalised'; readonly node: Term; readonly type: Type }
  /** The copy of a definition that `node` stands for has no depths at the type that is wanted there. */
  | { readonly kind: 'copy'; readonly node: Term };

export interface DataCycle {
  /** The first needs a box. */
  readonly links: readonly Link[];
  /** Data, such as a number or a list, that repeats a function on values that the cycle runs through. */
  readonly repeater?: Term;
  /** A variable that the cycle enters by one use and leaves by another. */
  readonly variable?: Variable;
  /** The uses of variables and the calls that have a quantified type on the cycle. A coercion there could break it. */
  readonly values: readonly { readonly node: Term; readonly head: Head }[];
}

interface Edge {
  readonly from: Cell;
  readonly to: Cell;
  readonly by: number;
  /** The node that unified the two cells, or the place of the edge in the graph's own list. */
  readonly cause?: NodeId;
  readonly at?: number;
}

/** Edges in a row that lie in one opening or one scheme, or any other edge alone. */
interface Stretch extends Edge {
  /** The body of the opening, or the type of the scheme. */
  readonly whole?: Cell;
}

export function findDataCycle(constraints: Constraints): DataCycle {
  const cycle = stretchesOf(constraints, positiveCycle(constraints));
  const onCycle = new Set(cycle.map(({ from }) => constraints.graph.find(from)));
  const links = cycle.flatMap(
    (stretch, index) =>
      linkOf(
        constraints,
        stretch,
        (cycle.at(index - 1) as Edge).from,
        cycle[(index + 1) % cycle.length].to,
      ) ?? [],
  );
  const first = Math.max(
    0,
    links.findIndex((link) => link.kind === 'contraction' || (link.kind === 'type' && link.by > 0)),
  );
  const passed = new Set(cycle.map(({ cause }) => constraints.terms[cause ?? NO_NODE] as Term | undefined));
  const uses = new Map<Binder, Variable[]>();
  for (const term of passed) if (term?.kind === 'variable') addTo(uses, term.binder, term);
  return {
    links: [...links.slice(first), ...links.slice(0, first)],
    repeater: findRepeater(constraints, onCycle),
    variable: [...uses.values()].find(({ length }) => length > 1)?.[0],
    values: valuesOn(constraints, onCycle),
  };
}

function valuesOn(
  { graph, terms, types, openings }: Constraints,
  onCycle: ReadonlySet<Cell>,
): DataCycle['values'] {
  return terms.flatMap((node, id) => {
    const first = openings.get(id)?.at(-1);
    const own = first ? first.kind === 'instantiate' && first.quantified : types[id];
    const isValue = own !== false && (node.kind === 'variable' || node.kind === 'apply');
    const head = isValue && onCycle.has(graph.find(own)) && graph.constructorOf(graph.find(own))?.head;
    return head ? { node, head } : [];
  });
}

function openingOf({ graph, openings }: Constraints, cell: Cell): Opening | undefined {
  return openings.get(graph.owner[cell])?.find(({ end }) => cell < end);
}

function stretchesOf(constraints: Constraints, edges: readonly Edge[]): Stretch[] {
  const { graph, instances } = constraints;
  const stretches: Stretch[] = [];
  for (const edge of edges) {
    const { from, to, by, cause } = edge;
    const whole =
      cause === undefined
        ? (openingOf(constraints, from)?.body ?? instances.get(graph.owner[from])?.base)
        : undefined;
    const last = stretches.at(-1);
    if (last && whole !== undefined && last.whole === whole)
      stretches[stretches.length - 1] = { ...last, to, by: last.by + by };
    else stretches.push({ ...edge, whole });
  }
  return stretches;
}

/** None for a step that goes without saying. `before` and `after` are its neighbours on the cycle. */
function linkOf(
  constraints: Constraints,
  { from, to, by, at, whole }: Stretch,
  before: Cell,
  after: Cell,
): Link | undefined {
  if (whole === undefined) {
    const step = at === undefined ? undefined : stepOfEdge(constraints, at);
    return step?.kind === 'contraction' || step?.kind === 'scope' ? step : undefined;
  }
  const { graph, terms } = constraints;
  const [node, opening] = [terms[graph.owner[from]], openingOf(constraints, from)];
  if (opening?.kind === 'generalise')
    return {
      kind: 'generalised',
      node,
      type: graph.unfold(opening.quantified, () => 0, typeVariableNamer()),
    };
  if (from === to) return { kind: 'copy', node };
  const { arity, roleOf } = placesIn(constraints, whole, graph.owner[from]);
  const [entry, exit] = [roleOf(from, before, to), roleOf(to, after, from)];
  return by === 0 && entry.of === exit.of
    ? undefined
    : { kind: 'type', node, by, arity, from: entry, to: exit };
}

/** Over cells and not classes, so that each edge has a place in the term. It starts with a unification, if it has one. */
function positiveCycle({ graph, unions }: Constraints): Edge[] {
  const edges: Edge[] = [];
  const forEach = (
    triples: ArrayLike<number>,
    add: (from: Cell, to: Cell, third: number, at: number) => void,
  ): void => {
    for (let at = 0; at < triples.length; at += 3)
      add(triples[at] as Cell, triples[at + 1] as Cell, triples[at + 2], at);
  };
  forEach(unions?.triples ?? [], (from, to, cause) =>
    edges.push({ from, to, by: 0, cause }, { from: to, to: from, by: 0, cause }),
  );
  forEach(graph.edges, (from, to, by, at) => edges.push({ from, to, by, at }));
  for (let from = 0 as Cell; from < graph.size; from++)
    graph
      .partsOf(from)
      .forEach((to, index) =>
        edges.push({ from, to, by: graph.constructorOf(from)?.head?.places[index] ?? 0 }),
      );

  const digraphOf = (weight: (edge: Edge, index: number) => number): Digraph =>
    new Digraph(
      graph.size,
      edges.flatMap((edge, index) => [edge.from, edge.to, weight(edge, index)]),
    );
  const indices = digraphOf((_, index) => index).weight;
  const cycle = (
    lengthen(
      digraphOf(({ by }) => by),
      ints(graph.size),
    ) ?? []
  ).map((slot) => edges[indices[slot]]);
  const start = Math.max(
    0,
    cycle.findIndex(({ cause }) => cause !== undefined),
  );
  return [...cycle.slice(start), ...cycle.slice(0, start)];
}

/** What data repeats a function on, it instantiates inside a box. */
function findRepeater({ graph, openings, terms }: Constraints, onCycle: ReadonlySet<Cell>): Term | undefined {
  const { edges } = graph;
  for (let at = 0; at < edges.length; at += 3) {
    const [variable, depth] = [edges[at + 1] as Cell, edges[at + 2]];
    const node = graph.owner[variable];
    const isRepeated =
      depth > 0 &&
      openings
        .get(node)
        ?.some(({ kind, variables }) => kind === 'instantiate' && variables.includes(variable));
    if (isRepeated && graph.reachable([variable]).classes.some((cell) => onCycle.has(cell as Cell)))
      return terms[node];
  }
  return undefined;
}

/** For the type of a node. One cell may be at several places, which are told apart by its `neighbour` on the cycle, or by the `other` end of the link. */
function placesIn(
  { graph, parents, arrows }: Constraints,
  whole: Cell,
  node: NodeId,
): { arity: number; roleOf: (cell: Cell, neighbour: Cell, other: Cell) => Role } {
  const spine = new Set<Cell>();
  const places: { cell: Cell; given?: Cell }[] = [];
  let [rest, call] = [whole, node];
  for (; graph.isArrow(rest) && !spine.has(rest); rest = graph.codomain[rest]) {
    spine.add(rest);
    // The function of an application is the node right after it.
    call = call !== NO_NODE && parents[call] === call - 1 ? call - 1 : NO_NODE;
    places.push({
      cell: graph.domain[rest],
      given: call === NO_NODE ? undefined : graph.domain[arrows[call]],
    });
  }
  const arity = places.length;
  if (arity > 0) places.push({ cell: rest });
  const contains = (place: Cell, cell: Cell): boolean => {
    const inside = new Set([place]);
    for (const part of inside) for (const inner of graph.partsOf(part)) inside.add(inner);
    return inside.has(cell);
  };
  const roleOf = (cell: Cell, neighbour: Cell, other: Cell): Role => {
    if (cell !== whole && spine.has(cell)) return { of: 'result', part: 'other' };
    const index = [
      places.findIndex((place) => place.cell === cell && place.given === neighbour),
      places.findLastIndex((place) => place.cell === cell),
      places.findIndex((place) => contains(place.cell, cell) && contains(place.cell, other)),
      places.findLastIndex((place) => contains(place.cell, cell)),
    ].find((found) => found >= 0);
    if (index === undefined || cell === whole)
      return { of: 'itself', part: cell !== whole && contains(whole, cell) ? 'other' : undefined };
    const [of, place] = [index === arity ? 'result' : index, places[index].cell] as const;
    if (place === cell) return { of };
    return {
      of,
      part: cell === graph.domain[place] ? 'argument' : cell === graph.codomain[place] ? 'result' : 'other',
    };
  };
  return { arity, roleOf };
}
