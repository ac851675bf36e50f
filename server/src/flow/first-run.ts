/** Runs the program and prints its result, to learn what each copying variable receives and what is ever needed. */
import { remember } from '../base/collections';
import type { Abstraction, Expression } from '../term/program';
import { type FlowSet, StandIn, State, type Value } from './flow-set';
import { type Baseline, Interpreter } from './interpreter';

const UNKNOWN = new StandIn(false);

export class FirstRun extends Interpreter {
  readonly unknown = this.setOf(UNKNOWN);
  readonly number = this.create(this.subject.number, [], undefined);
  readonly illTyped = this.create(this.subject.illTyped, [], undefined);
  /** For each variable with a fan, the sets that it is bound to. */
  readonly received = new Map<Abstraction, Set<FlowSet>>();
  /** The expressions that are ever evaluated, and the abstractions that are entered. */
  readonly reached = new Set<Expression>();
  private readonly printed = new Set<FlowSet | Value>();
  private readonly opened = new Set<State>();

  run(): this {
    this.print(this.valuesOf(this.subject.program.bodies[0].expression, [], undefined));
    this.finish();
    return this;
  }

  get isExact(): boolean {
    return this.precision.arguments === 'exact' && this.precision.width === Infinity;
  }

  protected get first(): Baseline {
    return this;
  }

  protected share(binder: Abstraction, set: FlowSet): void {
    remember(this.received, binder, () => new Set()).add(set);
  }

  protected meetStandIn(_: StandIn, stuck: State): Value {
    return stuck;
  }

  protected compare(_: State, sides: readonly FlowSet[]): void {
    for (const side of sides) this.print(side);
  }

  protected override fill(set: FlowSet): void {
    if (set instanceof State && set.expression.kind !== 'abstraction') this.reached.add(set.expression);
    super.fill(set);
  }

  protected override enter(closure: State, argument: FlowSet, call: State | undefined): FlowSet {
    this.reached.add(closure.expression);
    return super.enter(closure, argument, call);
  }

  private print(set: FlowSet): void {
    if (this.printed.has(set)) return;
    this.printed.add(set);
    this.watch(set, (value) => value instanceof State && this.open(value));
  }

  private open(value: State): void {
    if (this.opened.has(value)) return;
    this.opened.add(value);
    for (const inside of this.insidesOf(value, this.unknown)) this.print(inside);
    if (value.expression.kind === 'call') this.watchSpine(value, (fn) => this.open(fn));
  }
}
