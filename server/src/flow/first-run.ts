import { remember } from '../base/collections';
import type { Abstraction } from '../term/program';
import { type Bag, StandIn, State, type Value } from './bags';
import { Interpreter } from './interpreter';

/** Runs the program and prints its result, to learn what each copying variable receives and what is ever needed. */

const UNKNOWN = new StandIn(false);

export class FirstRun extends Interpreter {
  readonly unknown = this.bagOf(UNKNOWN);
  /** For each variable with several uses, the bags that it is bound to. */
  readonly received = new Map<Abstraction, Set<Bag>>();
  /** By id: whether an expression is ever evaluated. */
  readonly isReached = new Uint8Array(this.subject.program.size);
  private readonly printed = new Set<Bag | Value>();
  private readonly opened = new Set<State>();

  run(): this {
    this.print(this.valuesOf(this.subject.program.bodies[0].expression, [], undefined));
    this.finish();
    return this;
  }

  /** Nothing was merged, so a real evaluation has just one state, with the bags that it really has. */
  get isExact(): boolean {
    return this.precision.arguments === 'exact' && this.precision.width === Infinity;
  }

  protected share(binder: Abstraction, bag: Bag): void {
    remember(this.received, binder, () => new Set()).add(bag);
  }

  protected applyStandIn(_: StandIn, call: State): Value {
    return call;
  }

  protected override fill(bag: Bag): void {
    if (bag instanceof State && bag.expression.kind !== 'abstraction') this.isReached[bag.expression.id] = 1;
    super.fill(bag);
  }

  protected override enter(closure: State, argument: Bag, call: State | undefined): Bag {
    this.isReached[closure.expression.id] = 1;
    return super.enter(closure, argument, call);
  }

  private print(bag: Bag): void {
    if (this.printed.has(bag)) return;
    this.printed.add(bag);
    this.watch(bag, (value) => value instanceof State && this.open(value));
  }

  private open(value: State): void {
    if (this.opened.has(value)) return;
    this.opened.add(value);
    for (const inside of this.insidesOf(value, this.unknown)) this.print(inside);
    if (value.expression.kind === 'call') this.watchSpine(value, (fn) => this.open(fn));
  }
}
