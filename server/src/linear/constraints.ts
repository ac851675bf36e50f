/**
 * Decorations in linear logic (section 4.1), where dereliction ε takes a `!` off and digging δ doubles one.
 * They break the invariance of depths, so this counts `!`s instead. Each arrow has a count on its domain
 * and on its codomain. A wire leaves its producer with k of them and must reach its consumer with m:
 *
 *     m = k + δ − ε + depth(producer) − depth(consumer)        ε ≤ k + δ        δ > 0 needs k ≥ 1
 *
 * With recursive types every term has a solution, and its ε and δ are where the term needs the oracle.
 * A reference is closed, so it has a depth of its own, from which the depths in its body count.
 */
import { remember } from '../base/collections';
import { LinearProgram, sumOf } from '../base/solver';
import { type Cell, TypeGraph } from '../infer/index';
import { type Abstraction, type Expression, freeVariablesIn, type Program } from '../term/program';

/** A column of the linear program. */
export type Column = number;

/** A position in a type: a class of simple types, under a count of `!`. */
export interface Slot {
  readonly cell: Cell;
  readonly bangs: Column;
}

/** One that can have marks. An abstraction's has no `!`, so it cannot. */
export interface MarkableWire {
  readonly producer: Expression;
  readonly given: Column;
  readonly derelictions: Column;
  readonly diggings: Column;
}

/** All the rows but "digging needs a `!`", which is not linear. */
export class DecorationConstraints {
  readonly rows = new LinearProgram('integer');
  /** By the id of each expression. A variable has the depth of its binder. */
  readonly depths: Column[] = [];
  readonly wires: MarkableWire[] = [];
  readonly boxes: Column[] = [];
  readonly bangs: Column[] = [];
  /** The types of the bodies, and of the free variables. */
  readonly roots: readonly Slot[];
  readonly basis = new Map<string, Slot>();

  private readonly zero = this.rows.column(0, 0, 0);
  private readonly graph = new TypeGraph();
  /** By the id of each abstraction and each call: the type of the function. */
  private readonly arrows: Cell[] = [];
  private readonly sides = new Map<Cell, readonly [Slot, Slot]>();
  private readonly freeVariables: readonly (readonly Abstraction[])[];

  constructor(readonly program: Program) {
    const { bodies } = program;
    this.freeVariables = freeVariablesIn(program);
    this.roots = bodies.map(() => this.slot(this.graph.add(0)));
    for (const { index, expression } of bodies) this.unify(expression, this.roots[index].cell, index > 0);
    for (const { index, expression } of bodies) this.place(expression, this.zero, this.roots[index].bangs);
  }

  sidesOf(cell: Cell): readonly [Slot, Slot] | undefined {
    const root = this.classOf(cell);
    const sides = this.graph.sides(root);
    return sides && remember(this.sides, root, () => [this.slot(sides[0]), this.slot(sides[1])] as const);
  }

  classOf(cell: Cell): Cell {
    return this.graph.find(cell);
  }

  /** Gives an expression its simple type. One in a recursive body is repeated. */
  private unify(expression: Expression, type: Cell, isRepeated: boolean): void {
    const { graph, arrows } = this;
    const { id } = expression;
    switch (expression.kind) {
      case 'occurrence':
        return graph.unify(type, graph.domain[arrows[expression.of.id]], id);
      case 'reference':
        return graph.unify(type, this.roots[expression.to.index].cell, id);
      case 'free': {
        const isShared = isRepeated || this.basis.has(expression.name);
        const { cell, bangs } = remember(this.basis, expression.name, () => this.slot(type));
        if (isShared) this.rows.require(sumOf([bangs]), 1);
        return graph.unify(type, cell, id);
      }
      case 'abstraction':
        arrows[id] = graph.add(id, graph.add(id), graph.add(id));
        graph.unify(type, arrows[id], id);
        return this.unify(expression.body, graph.codomain[arrows[id]], isRepeated);
      case 'call':
        arrows[id] = graph.add(id, graph.add(id), type);
        this.unify(expression.fn, arrows[id], isRepeated);
        return this.unify(expression.argument, graph.domain[arrows[id]], isRepeated);
      case 'either':
        throw new Error('A choice cannot be decorated.');
    }
  }

  /** The expression's consumer has the depth `outer`, and wants that many `!`s on it. */
  private place(expression: Expression, outer: Column, wanted: Column): void {
    const { rows, zero } = this;
    const depth = (this.depths[expression.id] = this.depthFor(expression, outer));
    const wire = (given: Column): void => {
      const [derelictions, diggings] = [rows.column(), rows.column()];
      this.wires.push({ producer: expression, given, derelictions, diggings });
      rows.require(sumOf([given, diggings, depth], [derelictions, outer, wanted]), 0, 0);
      rows.require(sumOf([given, diggings], [derelictions]), 0);
    };
    switch (expression.kind) {
      case 'occurrence':
        return wire(this.sidesAt(expression.of)[0].bangs);
      case 'reference':
        return wire(this.roots[expression.to.index].bangs);
      case 'free':
        return wire((this.basis.get(expression.name) as Slot).bangs);
      case 'abstraction': {
        const [domain, codomain] = this.sidesAt(expression);
        rows.require(sumOf([depth], [outer, wanted]), 0, 0);
        if (expression.uses > 1) rows.require(sumOf([domain.bangs]), 1);
        return this.place(expression.body, depth, codomain.bangs);
      }
      case 'call': {
        const [domain, codomain] = this.sidesAt(expression);
        wire(codomain.bangs);
        this.place(expression.fn, depth, zero);
        return this.place(expression.argument, depth, domain.bangs);
      }
    }
  }

  private depthFor(expression: Expression, outer: Column): Column {
    if (expression.kind === 'occurrence') return this.depths[expression.of.id];
    if (expression.kind === 'free') return this.zero;
    const { rows } = this;
    const [depth, boxes] = [rows.column(), rows.column()];
    this.boxes.push(boxes);
    rows.require(sumOf([boxes, outer], [depth]), 0);
    // It stays in the boxes around the binders of its variables. The innermost binder is in those of the others.
    const binder = this.freeVariables[expression.id].at(-1);
    if (binder) rows.require(sumOf([depth], [this.depths[binder.id]]), 0);
    return depth;
  }

  private sidesAt({ id }: Expression): readonly [Slot, Slot] {
    return this.sidesOf(this.arrows[id]) as [Slot, Slot];
  }

  private slot(cell: Cell): Slot {
    const bangs = this.rows.column();
    this.bangs.push(bangs);
    return { cell, bangs };
  }
}
