/** Makes the cells for a type that is given: a signature, the body of a quantified type, or a scheme. */
import { remember } from '../base/collections';
import { requireBoxDepth } from '../base/limits';
import type { Conversion } from '../term/elaboration';
import { type Head, placeOf, SELF, sidesOf, type Type } from '../term/type';
import type { Scheme } from './meaning';
import { type Cell, type Constructor, NO_CELL, type TypeGraph } from './type-graph';

export interface Placing {
  /** The cell for an occurrence of a free variable. */
  variable(name: string, depth: number): Cell;
  /** It receives each part with its cell, and the number of `!`s down to it. */
  placed?(part: Type, cell: Cell, depth: number): void;
}

/** The type has no aliases and no written `∀`. */
export function addType(graph: TypeGraph, root: Type, owner: number, placing: Placing): Cell {
  const add = (part: Type, above: number, recursive: ReadonlyMap<string, Cell>): Cell => {
    const depth = above + part.bangs;
    requireBoxDepth(depth);
    let cell: Cell;
    if (part.kind === 'variable') {
      cell = recursive.get(part.name) ?? placing.variable(part.name, depth);
    } else if (part.kind === 'binder') {
      cell = graph.add(owner);
      graph.unify(cell, add(part.body, depth, new Map(recursive).set(part.variables[0], cell)), owner);
    } else {
      const sides = sidesOf(part).map((side, index) => add(side, depth + placeOf(part, index), recursive));
      cell =
        part.kind === 'arrow'
          ? graph.add(owner, sides[0], sides[1])
          : graph.quantify(graph.add(owner), part.head, sides);
    }
    placing.placed?.(part, cell, depth);
    return cell;
  };
  return add(root, 0, new Map());
}

/** A quantified type whose operands are unknown. */
export function addQuantified(graph: TypeGraph, head: Head, owner: number): Cell {
  const operands = head.places.map(() => graph.add(owner));
  return graph.quantify(graph.add(owner), head, operands);
}

export interface Opening {
  readonly kind: Conversion['kind'];
  readonly quantified: Cell;
  readonly body: Cell;
  /** What stands for each bound variable: an unknown type to instantiate, or a rigid variable to generalise. */
  readonly variables: readonly Cell[];
  /** The cells that were made for it lie before this one. */
  readonly end: number;
}

/** Builds the body of a quantified type. Each part is pinned at its distance from the whole, but an unknown may lie deeper. */
export function open(graph: TypeGraph, quantified: Cell, kind: Conversion['kind'], owner: number): Opening {
  const { head, operands } = graph.constructorOf(quantified) as Required<Constructor>;
  const pin = (cell: Cell, depth: number): Cell => {
    graph.deeper(quantified, cell, depth);
    graph.deeper(cell, quantified, -depth);
    return cell;
  };
  const addVariable = (depth: number): Cell => {
    if (kind === 'generalise') return pin(graph.addRigid(owner), depth);
    const unknown = graph.add(owner);
    graph.deeper(quantified, unknown, depth);
    return unknown;
  };
  const variables = new Map<string, Cell>();
  const body = addType(graph, head.body, owner, {
    variable: (name, depth) =>
      name === SELF
        ? quantified
        : (operands[Number(name)] ?? remember(variables, name, () => addVariable(depth))),
    placed: (part, cell, depth) => part.kind !== 'variable' && pin(cell, depth),
  });
  return { kind, quantified, body, variables: [...variables.values()], end: graph.size };
}

/** For a use inside `depth` boxes. Vertex `v` is the cell that it gives, plus `v`. */
export function addInstance(graph: TypeGraph, scheme: Scheme, owner: number, depth = 0): Cell {
  const { sides, least, edges, quantified } = scheme;
  const base = graph.size as Cell;
  const cell = (vertex: number): Cell => (vertex < 0 ? NO_CELL : ((base + vertex) as Cell));
  least.forEach((below, vertex) =>
    graph.atLeast(graph.add(owner, cell(sides[2 * vertex]), cell(sides[2 * vertex + 1])), depth + below),
  );
  for (const { vertex, head, operands } of quantified) graph.quantify(cell(vertex), head, operands.map(cell));
  for (let at = 0; at < edges.length; at += 3)
    graph.deeper(cell(edges[at]), cell(edges[at + 1]), edges[at + 2]);
  return base;
}
