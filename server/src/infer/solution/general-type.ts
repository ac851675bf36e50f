/**
 * All the decorations of a term's principal type at once, in the paper's form. For Church's two:
 *
 *     0 ──n1──▶ λf ──n2──▶ λx ──n3──▶ type of f ──n4──▶ a
 *
 *     !^{n1}(!^{n2+n3}(!^{n4}a ⊸ !^{n4}a) ⊸ !^{n2}(!^{n3+n4}a ⊸ !^{n3+n4}a))    where n2+n3 ≥ 1
 *
 * Each edge of the order's transitive reduction is an unknown, and an exponent is the sum along a path.
 * With quantifiers a depth can have an upper bound too, and positions.ts chooses the unknowns.
 */
import { ELLIPSIS, type Type, typeVariableNamer } from '../../term/type';
import type { Inference } from '../infer';
import type { Level } from '../order';
import { Distances, project } from '../project';
import type { Cell } from '../type-graph';
import type { Condition, Unknowns } from './condition';
import { Positions } from './positions';
import type { Typing } from './typing';

export interface GeneralType {
  readonly type: Type<Unknowns>;
  readonly basis: ReadonlyMap<string, Type<Unknowns>>;
  readonly conditions: readonly Condition[];
  readonly hasQuantifiers?: boolean;
  /** The values of the unknowns that give a typing of the same term. */
  valuesIn(typing: Typing): Map<string, number>;
}

interface Edge {
  readonly from: number;
  readonly to: number;
  /** From 1, in the order in which the type first mentions them. */
  number?: number;
}

const TOO_LARGE: GeneralType = {
  type: { kind: 'variable', bangs: [], name: ELLIPSIS },
  basis: new Map(),
  conditions: [],
  valuesIn: () => new Map(),
};

/** The inference must be stratified, and of a plain term. */
export function generalise(inference: Inference): GeneralType {
  const { constraints, order } = inference;
  const { graph, basisNames, interface: roots } = constraints;
  const levels = new Set<Level>();
  for (const cell of graph.reachable(roots).classes) {
    if (levels.add(order.levelOf(cell as Cell)).size > Distances.MOST_VERTICES) return TOO_LARGE;
  }

  const projection = project(order, levels);
  if (projection.levels.length > Distances.MOST_VERTICES) return TOO_LARGE;
  const vertexOf = (cell: Cell): number => projection.vertexOf(order.levelOf(cell));
  const zero = projection.levels.length;
  const floors = projection.levels.flatMap((level, vertex) => [zero, vertex, order.least[level]]);
  const distances = new Distances(zero + 1, [...Array.from(projection.edges), ...floors]);
  const vertices = [zero, ...Array(levels.size).keys()]; // without the projection's hubs
  const hasQuantifiers = constraints.options.sites !== undefined;
  const exponents = hasQuantifiers
    ? new Positions(distances, vertices)
    : new Paths(gapsBetween(distances, vertices), distances, zero);

  const name = typeVariableNamer<Cell>();
  const bangs = (cell: Cell, enclosing: Cell | undefined, place: number): Unknowns =>
    exponents.between(enclosing === undefined ? zero : vertexOf(enclosing), vertexOf(cell), place);
  const [type, ...basis] = roots.map((root) => graph.unfold(root, bangs, name));
  return {
    type,
    basis: new Map(basisNames.map((variable, index) => [variable, basis[index]])),
    conditions: exponents.conditions(),
    hasQuantifiers,
    valuesIn(typing) {
      const depths = new Map([[zero, 0]]);
      for (const [cell, partner] of partnersIn(typing, inference))
        depths.set(vertexOf(cell), typing.depthOfCell(partner));
      return exponents.values((vertex) => depths.get(vertex) ?? 0);
    },
  };
}

function gapsBetween(distances: Distances, vertices: readonly number[]): LevelGap[] {
  const gaps: LevelGap[] = [];
  for (const from of vertices) {
    for (const to of vertices) {
      const distance = distances.between(from, to);
      if (distance < 0) continue;
      const detour = distances.detour(from, to, vertices);
      if (distance > detour) gaps.push({ from, to, distance, isEdge: detour < 0 });
    }
  }
  return gaps;
}

/** Two levels whose distance no level between them explains. Two that are adjacent are an edge of the transitive reduction. */
interface LevelGap extends Edge {
  readonly distance: number;
  readonly isEdge: boolean;
}

class Paths {
  private readonly edges: Edge[];
  private numbered = 0;

  constructor(
    private readonly gaps: readonly LevelGap[],
    private readonly distances: Distances,
    private readonly zero: number,
  ) {
    this.edges = gaps.filter((gap) => gap.isEdge);
  }

  between(from: number, to: number): Unknowns {
    return this.sum(this.path(from, to));
  }

  conditions(): Condition[] {
    return [...this.inequalities(), ...this.equations()];
  }

  /** Always the same path for the same ends. */
  private path(from: number, to: number): Edge[] {
    const path: Edge[] = [];
    while (to !== from) {
      const last = this.edges.find(
        (edge) => edge.to === to && (edge.from === from || this.distances.between(from, edge.from) >= 0),
      ) as Edge;
      path.unshift(last);
      to = last.from;
    }
    return path;
  }

  private sum(path: readonly Edge[]): Unknowns {
    return path
      .map((edge) => (edge.number ??= ++this.numbered))
      .sort((a, b) => a - b)
      .map((number) => `n${number}`);
  }

  private inequalities(): Condition[] {
    return this.gaps
      .filter((gap) => gap.distance > 0)
      .map(({ from, to, distance }) => ({
        left: this.between(from, to),
        relation: '>=',
        right: [],
        constant: distance,
      }));
  }

  /** One for each further edge into a level: the way through it and the usual way, from where they part. */
  private equations(): Condition[] {
    return this.edges.flatMap((edge) => {
      const usual = this.edges.find(({ to }) => to === edge.to) as Edge;
      if (usual === edge) return [];
      const [left, right] = [usual, edge].map((last) => [...this.path(this.zero, last.from), last]);
      const only = (path: Edge[], other: Edge[]): Unknowns =>
        this.sum(path.filter((step) => !other.includes(step)));
      return [{ left: only(left, right), relation: '=', right: only(right, left), constant: 0 }];
    });
  }

  values(depthOf: (vertex: number) => number): Map<string, number> {
    const shown = this.edges
      .filter((edge) => edge.number)
      .sort((a, b) => Number(a.number) - Number(b.number));
    return new Map(shown.map((edge) => [`n${edge.number}`, depthOf(edge.to) - depthOf(edge.from)]));
  }
}

/** For each class of the principal type and basis, the class at its position in a typing, which may be an instance. */
function partnersIn(typing: Typing, { constraints }: Inference): Map<Cell, Cell> {
  const other = typing.constraints;
  const partners = new Map<Cell, Cell>();
  const pair = (cell: Cell, partner: Cell | undefined): void => {
    if (partner !== undefined) partners.set(constraints.graph.find(cell), other.graph.find(partner));
  };
  pair(constraints.types[0], other.types[0]);
  for (const [name, { type }] of constraints.basis) pair(type, other.basis.get(name)?.type);
  for (const [cell, partner] of partners) {
    constraints.graph.partsOf(cell).forEach((part, index) => pair(part, other.graph.partsOf(partner)[index]));
  }
  return partners;
}
