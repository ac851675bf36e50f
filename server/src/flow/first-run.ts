/** Runs the program and prints its result, to learn what each copying variable receives and what is ever needed. */
import { remember } from '../base/collections';
import type { Abstraction } from '../term/program';
import { type FlowSet, StandIn, State, type Value } from './flow-set';
import { Interpreter } from './interpreter';

const UNKNOWN = new StandIn(false);

export class FirstRun extends Interpreter {
  readonly unknown = this.setOf(UNKNOWN);
  /** For each variable with several uses, the sets that it is bound to. */
  readonly received = new Map<Abstraction, Set<FlowSet>>();
  /** By id: whether an expression is ever evaluated. */
  readonly isReached = new Uint8Array(this.subject.program.size);
  private readonly printed = new Set<FlowSet | Value>();
  private readonly opened = new Set<State>();

  run(): this {
    this.print(this.valuesOf(this.subject.program.bodies[0].expression, [], undefined));
    this.finish();
    return this;
  }

  /** Nothing was merged, so a real evaluation has just one state, with the sets that it really has. */
  get isExact(): boolean {
    return this.precision.arguments === 'exact' && this.precision.width === Infinity;
  }

  protected share(binder: Abstraction, set: FlowSet): void {
    remember(this.received, binder, () => new Set()).add(set);
  }

  protected applyStandIn(_: StandIn, call: State): Value {
    return call;
  }

  protected override fill(set: FlowSet): void {
    if (set instanceof State && set.expression.kind !== 'abstraction') this.isReached[set.expression.id] = 1;
    super.fill(set);
  }

  protected override enter(closure: State, argument: FlowSet, call: State | undefined): FlowSet {
    this.isReached[closure.expression.id] = 1;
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
