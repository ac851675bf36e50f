/**
 * Decorations in linear logic (section 4.1), where dereliction ε takes a `!` off and digging δ doubles one.
 * They break the invariance of depths, so this counts `!`s instead. Each arrow has a count on its domain
 * and on its codomain. A wire leaves its producer with k of them and must reach its consumer with m:
 *
 *     m = k + δ − ε + depth(producer) − depth(consumer)        ε ≤ k + δ        δ > 0 needs k ≥ 1
 *
 * With recursive types every term has a solution, and its ε and δ are where the term needs the oracle.
 */
import { LimitError } from '../base/limits';
import { LinearProgram } from '../base/solver';
import { formatCount } from '../base/text';
import { Constraints } from '../infer/constraints';
import { ALL_FREE } from '../infer/infer';
import { NO_CELL, type Cell } from '../infer/type-graph';
import { NO_NODE, type Binding, type NodeId } from '../infer/variables';
import { annotate } from '../neal/annotate';
import { apply, named, type Term } from '../term/term';
import { typeVariableNamer, unfold, type Type } from '../term/type';

export type Goal = 'oracle' | 'boxes';

export interface OracleMark {
  readonly node: Term;
  readonly derelictions: number;
  readonly diggings: number;
}

export interface Decoration {
  /** NEAL, in which the free names `ε` and `δ` are applied to what they mark. */
  readonly term: Term;
  readonly type: Type;
  readonly basis: ReadonlyMap<string, Type>;
  readonly marks: readonly OracleMark[];
  readonly boxes: number;
  /** False if time ran out before the solver proved it. */
  readonly isMinimal: boolean;
}

export const MOST_DECORATED_NODES = 5_000;

/** A column of the program. */
type Column = number;

/** A position in a type: a class of simple types, under a count of `!`. */
interface Slot {
  readonly cell: Cell;
  readonly bangs: Column;
}

class DecorationProgram {
  readonly program = new LinearProgram('integer');
  readonly depths: Column[];
  readonly derelictions: Column[] = [];
  readonly diggings: Column[] = [];
  readonly boxes: Column[] = [];
  readonly bangs: Column[] = [];
  readonly root: Slot;
  readonly free = new Map<Binding, Slot>();

  private readonly zero = this.program.column(0, 0, 0);
  private readonly arrows = new Map<Cell, readonly [Slot, Slot]>();

  constructor(private readonly constraints: Constraints) {
    const { graph, terms, arrows, types, bindings, basis } = constraints;
    this.depths = Array.from(arrows, (arrow) => (arrow === NO_CELL ? this.zero : this.program.column()));
    this.root = this.slot(types[0]);
    for (const binding of basis.values()) this.free.set(binding, this.slot(binding.type));

    for (let at = 0, { edges } = graph; at < edges.length; at += 3) {
      const [binder, inner, weight] = edges.slice(at, at + 3);
      if (weight === 0)
        this.program.deeper(this.depths[graph.owner[binder]], this.depths[graph.owner[inner]], 0);
    }
    for (const binding of [...bindings.values(), ...basis.values()]) {
      const { bangs } = this.free.get(binding) ?? this.sidesAt(binding.node)[0];
      if (binding.uses > 1) this.program.require([[bangs, 1]], 1);
      for (const occurrence of constraints.variables.occurrencesOf(binding))
        this.wire(occurrence, bangs, this.depthAt(binding.node));
    }
    terms.forEach((term, node) => {
      if (arrows[node] === NO_CELL) return;
      this.wire(node, term.kind === 'lambda' ? this.zero : this.sidesAt(node)[1].bangs, this.depths[node]);
      const boxes = this.program.column();
      this.boxes.push(boxes);
      this.program.require(
        [
          [boxes, 1],
          [this.depths[node], -1],
          [this.depthAt(constraints.parents[node]), 1],
        ],
        0,
      );
    });
  }

  sidesOf(cell: Cell): readonly [Slot, Slot] | undefined {
    const { graph } = this.constraints;
    const root = graph.find(cell);
    const sides = graph.sides(root);
    if (sides && !this.arrows.has(root)) this.arrows.set(root, [this.slot(sides[0]), this.slot(sides[1])]);
    return this.arrows.get(root);
  }

  private sidesAt(node: NodeId): readonly [Slot, Slot] {
    return this.sidesOf(this.constraints.arrows[node]) as [Slot, Slot];
  }

  private slot(cell: Cell): Slot {
    const bangs = this.program.column();
    this.bangs.push(bangs);
    return { cell: this.constraints.graph.find(cell), bangs };
  }

  private depthAt(node: NodeId): Column {
    return node === NO_NODE ? this.zero : this.depths[node];
  }

  /** The `!`s that the parent of `node` wants on it. */
  private wanted(node: NodeId): Column {
    const parent = this.constraints.parents[node];
    if (parent === NO_NODE) return this.root.bangs;
    const [domain, codomain] = this.sidesAt(parent);
    const { kind } = this.constraints.terms[parent];
    const isFirstChild = node === parent + 1;
    if (kind === 'apply') return isFirstChild ? this.zero : domain.bangs;
    return kind === 'let' && isFirstChild ? domain.bangs : codomain.bangs;
  }

  private wire(node: NodeId, given: Column, depth: Column): void {
    const { program } = this;
    const dereliction = (this.derelictions[node] = program.column());
    const digging = (this.diggings[node] = program.column());
    const leaving = [
      [given, 1],
      [digging, 1],
      [dereliction, -1],
    ] as const;
    program.require(
      [...leaving, [depth, 1], [this.depthAt(this.constraints.parents[node]), -1], [this.wanted(node), -1]],
      0,
      0,
    );
    program.require(leaving, 0);
    // No wire needs more diggings than the term has nodes.
    program.require(
      [
        [given, this.constraints.terms.length],
        [digging, -1],
      ],
      0,
    );
  }
}

/** The term must be plain, with its definitions pasted in. The other goal breaks ties. */
export function decorate(term: Term, goal: Goal, seconds: number): Decoration {
  const constraints = new Constraints(term, ALL_FREE);
  const { terms, arrows, basis, basisNames } = constraints;
  if (terms.length > MOST_DECORATED_NODES) {
    throw new LimitError(
      `A decoration is an integer program, and this term passes its limit of ${formatCount(MOST_DECORATED_NODES)} nodes.`,
    );
  }
  const model = new DecorationProgram(constraints);
  const sum = (columns: readonly Column[]): [Column, number][] => columns.map((column) => [column, 1]);
  const objectives = [sum([...model.derelictions, ...model.diggings]), sum(model.boxes)];
  const best = model.program.solveInTurn(goal === 'oracle' ? objectives : objectives.reverse(), seconds);
  if (!best.values) throw new LimitError(`No decoration was found within the limit of ${seconds} seconds.`);

  // With the decoration fixed, drop the `!`s that its types do not need.
  for (const column of [...model.depths, ...model.derelictions, ...model.diggings]) {
    model.program.require([[column, 1]], best.values[column], best.values[column]);
  }
  const values = model.program.solveInTurn([sum(model.bangs)], 2).values ?? best.values;

  const depths = new Map(
    terms.flatMap((node, id) => (arrows[id] === NO_CELL ? [] : [[node, values[model.depths[id]]] as const])),
  );
  const marks = terms
    .map((node, id) => ({
      node,
      derelictions: values[model.derelictions[id]],
      diggings: values[model.diggings[id]],
    }))
    .filter(({ derelictions, diggings }) => derelictions + diggings > 0);
  const decorated = annotate(term, depths, (source, written) => {
    const { derelictions = 0, diggings = 0 } = marks.find(({ node }) => node === source) ?? {};
    return [...'δ'.repeat(diggings), ...'ε'.repeat(derelictions)].reduce(
      (inner, rule) => apply(named(rule), inner),
      written,
    );
  });

  const nameOf = typeVariableNamer<Cell>();
  const display = (root: Slot): Type =>
    unfold(root, {
      sides: ({ cell }) => model.sidesOf(cell),
      bangs: ({ bangs }) => values.at(bangs) ?? 0,
      name: ({ cell }) => nameOf(cell),
      areAlike: (a, b) => a.cell === b.cell,
    });
  const depthAt = (id: NodeId): number => (id === NO_NODE ? 0 : values[model.depths[id]]);
  return {
    term: decorated,
    type: display(model.root),
    basis: new Map(
      basisNames.map((name) => [name, display(model.free.get(basis.get(name) as Binding) as Slot)]),
    ),
    marks,
    boxes: constraints.parents.reduce(
      (count, parent, id) => count + Math.max(0, depthAt(id) - depthAt(parent)),
      0,
    ),
    isMinimal: best.status === 'optimal',
  };
}
