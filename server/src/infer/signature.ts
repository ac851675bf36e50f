/**
 * A signature holds when it is an instance of the principal type and its `!`s are a solution.
 * It becomes fresh cells with pinned depths, one for each position, unified with the term's type.
 */
import { LimitError, withinLimits } from '../base/limits';
import { LinearProgram, sumOf } from '../base/solver';
import { partsOf, sidesOf, type Type, typeVariableNamer } from '../term/type';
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
  readonly names: ReadonlyMap<Cell, string>;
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
  if (new Shape(constraints, signature).fault) return undefined;
  const cells = attach(constraints, signature, true);
  const inference = decide(constraints);
  if (!inference.hasDepths) return undefined;
  const names = new Map<Cell, string>();
  for (const [part, cell] of cells)
    if (part.kind === 'variable') names.set(constraints.graph.find(cell), part.name);
  return { inference, names };
}

/** Why a signature that `underSignature` refused does not hold. It needs the solver. */
export function blameSignature(problem: Problem, signature: Type): SignatureFault {
  const constraints = new Constraints(problem.term, problem);
  const shape = new Shape(constraints, signature);
  const wanted = shape.fault ? shape.repair() : signature;
  const nearest = wanted && nearestDecoration(constraints, wanted);
  if (shape.fault) return { ...shape.fault, nearest };
  const [written, right] = [partsOf(signature), partsOf(nearest ?? signature)];
  const changed = written.findIndex((part, at) => part.bangs !== right[at].bangs);
  const index = Math.max(0, changed);
  return { kind: 'bangs', part: written[index], bangs: right[index].bangs, nearest };
}

function attach({ graph, types }: Constraints, signature: Type, pinned: boolean): Map<Type, Cell> {
  const cells = new Map<Type, Cell>();
  const add = (part: Type, above: number): Cell => {
    const depth = above + part.bangs;
    const cell =
      part.kind === 'arrow'
        ? graph.add(NO_NODE, add(part.from, depth), add(part.to, depth))
        : graph.add(NO_NODE);
    if (pinned) graph.pin(cell, depth);
    cells.set(part, cell);
    return cell;
  };
  graph.unify(types[0], add(signature, 0), NO_NODE);
  return cells;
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
  if (!values) return undefined;
  const decorate = (part: Type, above: number): Type => {
    const depth = values[columnOf(part)];
    const bangs = depth - above;
    return part.kind === 'arrow'
      ? { kind: 'arrow', bangs, from: decorate(part.from, depth), to: decorate(part.to, depth) }
      : { ...part, bangs };
  };
  return decorate(wanted, 0);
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
    const name = typeVariableNamer<Cell>(
      new Set(partsOf(this.signature).flatMap((part) => (part.kind === 'variable' ? [part.name] : []))),
    );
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
