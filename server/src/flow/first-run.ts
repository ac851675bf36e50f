/** Runs the program and prints its result, to learn what each copying variable receives and what is ever needed. */
import { addIfNew, remember } from '../base/collections';
import { type Defect, getsPriority, isShortCircuit } from '../term/data';
import type { Abstraction, Expression } from '../term/program';
import { type FlowSet, StandIn, State, type Value } from './flow-set';
import { Interpreter } from './interpreter';

/** A match takes a branch for such a value, or waits for the same variable as it does. */
const MATCHABLE = new Set(['number', 'constructor', 'call']);

function isComparedLater(value: Expression): boolean {
  return value.kind === 'data' && getsPriority(value.form, value.parts.length);
}

export class FirstRun extends Interpreter {
  /** The value of a free name. */
  readonly unknown = this.setOf(new StandIn('variable'));
  /** The one value of all numbers. */
  readonly number = this.create(this.subject.number, [], undefined);
  /** Stands for every ill-typed term, where sets are merged. */
  readonly illTyped = this.create(this.subject.illTyped, [], undefined);
  /** For each variable with a fan, the sets that it is bound to. */
  readonly received = new Map<Abstraction, Set<FlowSet>>();
  /** The expressions that are ever evaluated, and the abstractions that are entered. */
  readonly reached = new Set<Expression>();
  /** The first place of each defect that needs no fan. */
  readonly defects = new Map<Defect, Expression>();
  /** The stuck terms in the result that HVM4 has no rule to copy. It prints a dup that meets one. */
  readonly uncopyable = new Set<Expression>();
  /** The result may hold a type error, for all that merged sets can tell. */
  mayBeIllTyped = false;
  protected readonly first: FirstRun = this;
  private readonly priorities = new Map<Expression, StandIn>();

  run(): this {
    this.print(this.valuesOf(this.subject.program.bodies[0].expression, [], undefined));
    this.finish();
    return this;
  }

  protected print(result: FlowSet): void {
    this.traverse(result, (value, isPart) => {
      // HVM4 prints a part of the result that has a `↑` without evaluating it.
      if (isPart && value.kind === 'priority')
        remember(this.defects, 'equation', () => value.of as Expression);
      this.mayBeIllTyped ||= value === this.illTyped;
      if (value instanceof State && value.isStuck) this.noteIfUncopyable(value);
    });
  }

  /** Nothing was merged, so a real evaluation has just one state, with the sets that it really has. */
  get isExact(): boolean {
    return this.precision.arguments === 'exact' && this.precision.width === Infinity;
  }

  protected share(binder: Abstraction, set: FlowSet): void {
    remember(this.received, binder, () => new Set()).add(set);
  }

  protected override mix(match: Expression): void {
    remember(this.defects, 'mixed match', () => match);
  }

  protected compare(equation: State, sides: readonly FlowSet[]): void {
    const { expression } = equation;
    const priority = remember(this.priorities, expression, () => new StandIn('priority', expression));
    const hasList = [false, false];
    const hasFunction = [false, false];
    const patternTypes = new Set<string>();
    sides.forEach((side, index) =>
      this.traverse(side, (value) => {
        if (value.kind === 'priority') this.give(equation, value);
        hasList[index] ||= value instanceof State && isComparedLater(value.expression);
        if (hasList[0] && hasList[1]) this.give(equation, priority);
        hasFunction[index] ||= value.kind === 'abstraction';
        if (hasFunction[0] && hasFunction[1])
          remember(this.defects, 'equation of functions', () => expression);
        // The patterns of two matches are compared too.
        for (const { pattern } of value instanceof State ? this.subject.casesOf(value.expression).cases : [])
          if (patternTypes.add(typeof pattern).size > 1) this.mix(expression);
      }),
    );
  }

  protected override fill(set: FlowSet): void {
    if (set instanceof State && set.expression.kind !== 'abstraction') this.reached.add(set.expression);
    super.fill(set);
  }

  protected override enter(closure: State, argument: FlowSet, call: State | undefined): FlowSet {
    this.reached.add(closure.expression);
    return super.enter(closure, argument, call);
  }

  /** A dup goes through a stuck operator that is strict, and through calls and matches that wait for a variable. */
  private noteIfUncopyable(stuck: State): void {
    const { expression } = stuck;
    const note = (): void => void this.uncopyable.add(expression);
    if (expression.kind === 'free' || (expression.kind === 'data' && isShortCircuit(expression.form))) note();
    if (expression.kind !== 'call') return;
    this.watchSpine(stuck, (fn) => {
      if (fn.kind === 'operator') note();
      if (fn.kind === 'match')
        this.watch(
          this.argumentOf(stuck),
          (value) => value instanceof State && !MATCHABLE.has(value.kind) && note(),
        );
    });
  }

  /** Goes through the values of a set, and through all their parts. `isPart` is for any but the body of a λ. */
  private traverse(root: FlowSet, visit: (value: Value, isPart: boolean) => void): void {
    // What was met as the whole, or as the body of its λs, is gone through again if it is met as a part.
    const asWhole = { sets: new Set<FlowSet>(), values: new Set<State>() };
    const asPart = { sets: new Set<FlowSet>(), values: new Set<State>() };
    const enter = (set: FlowSet, isPart: boolean): void => {
      const seen = isPart ? asPart : asWhole;
      if (addIfNew(seen.sets, set)) this.watch(set, (value) => open(value, isPart));
    };
    const open = (value: Value, isPart: boolean): void => {
      visit(value, isPart);
      const seen = isPart ? asPart : asWhole;
      if (!(value instanceof State) || !addIfNew(seen.values, value)) return;
      for (const inside of this.insidesOf(value, this.unknown))
        enter(inside, isPart || value.kind !== 'abstraction');
      if (value.kind === 'call') this.watchSpine(value, (fn) => open(fn, true));
    };
    enter(root, false);
  }
}
