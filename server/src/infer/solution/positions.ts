/**
 * The unknowns of a general type with quantifiers: one for the `!`s at each position, with conditions that compare the
 * sums down to two positions. For powers of two:
 *
 *     !^{n1}(!^{n2}Nat ⊸ !^{n3}Nat)    where n3 ≥ n2 + 1
 */
import { remember } from '../../base/collections';
import type { Distances } from '../project';
import { type Condition, simplified, type Unknowns } from './condition';

/** A depth: the sum of some unknowns, and of the `!`s in the heads on the way. */
interface Depth {
  readonly unknowns: Unknowns;
  readonly constant: number;
}

/** From a type to one of its parts. */
interface Step {
  readonly unknown: string;
  readonly from: number;
  readonly to: number;
  readonly place: number;
}

export class Positions {
  private readonly steps = new Map<string, Step>();
  /** For each vertex, by the first way that leads to it. */
  private readonly depths = new Map<number, Depth>();
  private readonly equations: Condition[] = [];

  /** The first of `vertices` is depth 0. */
  constructor(
    private readonly distances: Distances,
    private readonly vertices: readonly number[],
  ) {
    this.depths.set(vertices[0], { unknowns: [], constant: 0 });
  }

  /** An enclosing type must come before its parts. */
  between(enclosing: number, part: number, place: number): Unknowns {
    const { steps, depths, distances } = this;
    const isLevelWith = (a: number, b: number): boolean =>
      distances.between(a, b) === 0 && distances.between(b, a) === 0;
    const [from, to] = [enclosing, part].map(
      (vertex) => this.vertices.find((other) => other === vertex || isLevelWith(other, vertex)) as number,
    );
    const isFixed = from === to || distances.between(to, from) === -place;
    const step = (): Step => ({ unknown: `n${steps.size + 1}`, from, to, place });
    const unknowns = isFixed ? [] : [remember(steps, `${from} ${to} ${place}`, step).unknown];
    const above = depths.get(from) as Depth;
    const depth = { unknowns: [...above.unknowns, ...unknowns], constant: above.constant + place };
    this.equations.push(
      compare(
        depth,
        '=',
        remember(depths, to, () => depth),
        0,
      ),
    );
    return unknowns;
  }

  conditions(): Condition[] {
    const { distances, depths } = this;
    // A part that is too deep to be printed has no unknown.
    const edges = distances.essentialEdges(this.vertices.filter((vertex) => depths.has(vertex)));
    const all = [...this.equations];
    for (let at = 0; at < edges.length; at += 3) {
      const [from, to, distance] = [edges[at], edges[at + 1], edges[at + 2]];
      const relation = distances.between(to, from) === -distance ? '=' : '>=';
      if (relation === '>=' || from < to)
        all.push(compare(depths.get(to) as Depth, relation, depths.get(from) as Depth, distance));
    }
    const distinct = new Map(
      all
        .flatMap((condition) => simplified(condition) ?? [])
        .map((condition) => [JSON.stringify(condition), condition]),
    );
    return [...distinct.values()];
  }

  values(depthOf: (vertex: number) => number): Map<string, number> {
    return new Map(
      Array.from(this.steps.values(), ({ unknown, from, to, place }) => [
        unknown,
        depthOf(to) - depthOf(from) - place,
      ]),
    );
  }
}

function compare(left: Depth, relation: Condition['relation'], right: Depth, distance: number): Condition {
  return {
    left: left.unknowns,
    relation,
    right: right.unknowns,
    constant: right.constant + distance - left.constant,
  };
}
