/**
 * A signature holds when it is an instance of the principal type and its `!`s are a solution.
 * It becomes fresh cells with pinned depths, one for each position, unified with the term's type.
 */
import { LimitError, withinLimits } from '../base/limits';
import { LinearProgram, sumOf } from '../base/solver';
import { mapSides, namesIn, partsOf, placeOf, sidesOf, type Type, typeVariableNamer } from '../term/type';
import { addType } from './cells';
import { Constraints } from './constraints';
import { decide, type Inference, type Problem } from './infer';
import type { Order } from './order';
import { project, type Projection } from './project';
import type { Cell, TypeGraph } from './type-graph';
import { NO_NODE } from './variables';

/** The term's constraints under a signature that holds. */
export interface Signed {
  readonly inference: Inference;
  /** The signature's type variables, by class. */
  readonly names?: ReadonlyMap<Cell, string>;
}

export interface SignatureFault {
  /** `function`: a variable where the term needs an arrow. `unequal`: differs from `twin`, which it must equal. */
  readonly kind: 'function' | 'unequal' | 'bangs';
  readonly part: Type;
  readonly twin?: Type;
  /** For `bangs`, how many the nearest type has there. */
  readonly bangs?: number;
  /** The type that holds with the fewest changes, if there is one that a signature can say. */
  readonly nearest?: Type;
}

const MOST_REPAIRED_PARTS = 2000;
const SOLVER_SECONDS = 2;

/** The term must have depths. */
export function underSignature(problem: Problem, signature: Type): Signed | undefined {
  const constraints = new Constraints(problem.term, problem);
  const cells = attach(constraints, signature, true);
  const inference = decide(constraints);
  if (!inference.hasDepths) return undefined;
  const names = new Map<Cell, string>();
  for (const [part, cell] of cells)
    if (part.kind === 'variable' && constraints.graph.constructorOf(cell))
      names.set(constraints.graph.find(cell), part.name);
  return { inference, names };
}

/** Why a signature of arrows and variables, which `underSignature` refused, does not hold. It needs the solver. */
export function blameSignature(problem: Problem, signature: Type): SignatureFault {
  const constraints = new Constraints(problem.term, problem);
  const shape = new Shape(constraints, signature);
  const wanted = shape.fault ? shape.repair() : signature;
  const nearest = wanted && nearestDecoration(constraints, wanted);
  return shape.fault ? { ...shape.fault, nearest } : faultOfBangs(signature, nearest);
}

/** Blames the first part that has other `!`s in the nearest type. */
export function faultOfBangs(signature: Type, nearest: Type | undefined): SignatureFault {
  const [written, right] = [partsOf(signature), partsOf(nearest ?? signature)];
  const changed = written.findIndex((part, at) => part.bangs !== right[at].bangs);
  const index = Math.max(0, changed);
  return { kind: 'bangs', part: written[index], bangs: right[index].bangs, nearest };
}

function attach({ graph, types }: Constraints, signature: Type, pinned: boolean): Map<Type, Cell> {
  const cells = new Map<Type, Cell>();
  const root = addType(graph, signature, NO_NODE, {
    variable: (name) => graph.addRigid(NO_NODE, name),
    placed(part, cell, depth) {
      if (pinned) graph.pin(cell, depth);
      cells.set(part, cell);
    },
  });
  graph.unify(types[0], root, NO_NODE);
  return cells;
}

/** The type with the `!`s that put each part at its depth. */
function decorated(part: Type, depthOf: (part: Type) => number, above = 0): Type {
  const depth = depthOf(part);
  return mapSides({ ...part, bangs: depth - above }, (side, index) =>
    decorated(side, depthOf, depth + placeOf(part, index)),
  );
}

/**
 * The signature's shape at its least depths, or with at least the `!`s that it has, whichever changes fewer. Data should be
 * as shallow as it can: fewer `!`s may do if they box a partial application, but nobody writes `Nat ⊸ !(Nat ⊸ Nat)`.
 */
export function leastDecoration(problem: Problem, signature: Type): Type | undefined {
  const solve = (keepsBangs: boolean): Type[] => {
    const constraints = new Constraints(problem.term, problem);
    const { graph } = constraints;
    const cells = attach(constraints, signature, false);
    const cellOf = (part: Type): Cell => cells.get(part) as Cell;
    if (keepsBangs) {
      graph.atLeast(cellOf(signature), signature.bangs);
      for (const [part, cell] of cells)
        sidesOf(part).forEach((side, index) =>
          graph.deeper(cell, cellOf(side), side.bangs + placeOf(part, index)),
        );
    }
    const { order, hasDepths } = decide(constraints);
    return hasDepths ? [decorated(signature, (part) => order.least[order.levelOf(cellOf(part))])] : [];
  };
  const written = partsOf(signature);
  const changes = (type: Type): number =>
    partsOf(type).reduce((sum, { bangs }, index) => sum + Math.abs(bangs - written[index].bangs), 0);
  return [...solve(true), ...solve(false)].sort((a, b) => changes(a) - changes(b)).at(0);
}

/** The decoration of a fitting shape that adds and removes the fewest `!`s, and then has the least depths. */
function nearestDecoration(constraints: Constraints, wanted: Type): Type | undefined {
  const cells = attach(constraints, wanted, false);
  const { order } = decide(constraints);
  const kept = [...cells.values(), ...constraints.graph.pins.map((pin) => pin.cell)];
  const levels = kept.map((cell) => order.levelOf(cell));
  const projection = project(order, levels);
  const columnOf = (part: Type): number => projection.vertexOf(order.levelOf(cells.get(part) as Cell));

  const program = depthProgram(order, projection);
  const costOfChange = projection.levels.length + 1;
  const penalise = (part: Type, enclosing?: Type): void => {
    const [added, removed] = [program.column(costOfChange), program.column(costOfChange)];
    const above = enclosing ? [columnOf(enclosing)] : [];
    program.require(sumOf([columnOf(part), removed], [...above, added]), part.bangs, part.bangs);
    if (part.kind === 'arrow') for (const side of [part.from, part.to]) penalise(side, part);
  };
  penalise(wanted);

  const { values } = program.solve(SOLVER_SECONDS);
  return values && decorated(wanted, (part) => values[columnOf(part)]);
}

function haveSameShape(a: Type, b: Type): boolean {
  if (a.kind === 'variable' || b.kind === 'variable')
    return a.kind === 'variable' && b.kind === 'variable' && a.name === b.name;
  return sidesOf(a).every((side, index) => haveSameShape(side, sidesOf(b)[index]));
}

/** Matches the principal type against a signature, with the `!`s left aside. */
class Shape {
  fault?: Pick<SignatureFault, 'kind' | 'part' | 'twin'>;
  private readonly graph: TypeGraph;
  private readonly root: Cell;
  /** What the signature first says for each type variable of the term. */
  private readonly chosen = new Map<Cell, Type>();

  constructor(
    { graph, types }: Constraints,
    private readonly signature: Type,
  ) {
    this.graph = graph;
    this.root = graph.find(types[0]);
    this.match(this.root, signature);
  }

  private match(cell: Cell, part: Type): void {
    const sides = this.graph.sides(cell);
    const twin = this.chosen.get(cell);
    if (sides && part.kind === 'arrow') {
      this.match(sides[0], part.from);
      this.match(sides[1], part.to);
    } else if (sides) {
      this.fault ??= { kind: 'function', part };
    } else if (!twin) {
      this.chosen.set(cell, part);
    } else if (!haveSameShape(twin, part)) {
      this.fault ??= { kind: 'unequal', part, twin };
    }
  }

  /** An instance of the principal type that keeps the signature's first choices, and its `!`s where it can. */
  repair(): Type | undefined {
    const name = typeVariableNamer<Cell>(namesIn(this.signature));
    let parts = 0;
    const merge = (shape: Cell | Type, written: Type | undefined): Type => {
      if (++parts > MOST_REPAIRED_PARTS) throw new LimitError('The nearest type is too large to show.');
      const bangs = written?.bangs ?? 0;
      const known = typeof shape === 'number' ? (this.chosen.get(shape) ?? shape) : shape;
      if (typeof known !== 'number' && known.kind === 'variable')
        return { kind: 'variable', bangs, name: known.name };
      const sides = typeof known === 'number' ? this.graph.sides(known) : sidesOf(known);
      if (!sides) return { kind: 'variable', bangs, name: name(known as Cell) };
      const arrow = written?.kind === 'arrow' ? written : undefined;
      return { kind: 'arrow', bangs, from: merge(sides[0], arrow?.from), to: merge(sides[1], arrow?.to) };
    };
    return withinLimits(() => merge(this.root, this.signature)); // none for a recursive or huge type
  }
}

/** A program whose column `v` is the depth of vertex `v`, at cost 1, within the order and its pins. */
function depthProgram(order: Order, { levels, edges }: Projection): LinearProgram {
  const pinned = new Map(order.graph.pins.map(({ cell, depth }) => [order.levelOf(cell), depth]));
  const program = new LinearProgram('linear');
  for (const level of levels) program.column(1, order.least[level], pinned.get(level));
  for (let at = 0; at < edges.length; at += 3)
    program.require(sumOf([edges[at + 1]], [edges[at]]), edges[at + 2]);
  return program;
}
