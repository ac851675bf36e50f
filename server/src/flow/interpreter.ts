import { remember } from '../base/collections';
import {
  type Abstraction,
  type Application,
  type Expression,
  freeVariablesIn,
  type Program,
} from '../term/program';
import { Bag, StandIn, State, StateTable, type Value, type Watcher } from './bags';

/**
 * A call-by-name machine on sets of values, which runs until they stop growing. A call binds the parameter to
 * the bag of its argument. If that is a variable, it is the bag which the variable already has, and that
 * keeps the branches of Scott and Church data apart:
 *
 *     true = λt f. t      true a b  has the values of a alone, however many other calls true gets
 */

export interface Precision {
  /** The bag of an argument is one for its place; one for the places of its variables' bags too; or one for each environment. */
  readonly arguments: 'site' | 'deep' | 'exact';
  /** Past this many environments for one expression, the further ones are merged. */
  readonly width: number;
}

/** Counts work, not time, so that a verdict is the same on every machine. */
export class Fuel {
  constructor(public left: number) {}
}

export class OutOfFuel extends Error {}

/** What all runs over a program share. */
export class Analysed {
  readonly free: readonly (readonly Abstraction[])[];
  bags = 0;

  constructor(readonly program: Program) {
    this.free = freeVariablesIn(program);
  }
}

const NO_BAGS: readonly Bag[] = [];
const NO_VALUE = undefined;

export abstract class Interpreter {
  readonly states = new StateTable();
  private readonly widths = new Map<number, number>();
  private readonly summaries = new Map<number | string, Bag>();
  /** Watchers, each followed by the value that it has yet to hear of. */
  private agenda: (Watcher | Value | undefined)[] = [];

  constructor(
    readonly subject: Analysed,
    readonly precision: Precision,
    private readonly fuel: Fuel,
  ) {}

  /** Hears that a variable with several uses is bound to a bag, in a call. */
  protected abstract share(binder: Abstraction, bag: Bag, call: State | undefined): void;

  /** A stand-in is applied. This gives the value of the call. */
  protected abstract applyStandIn(standIn: StandIn, call: State): Value;

  /** The value of a free name. */
  protected abstract get unknown(): Bag;

  /** To the fixed point, or until `isDone`. */
  protected finish(isDone: () => boolean = () => false): void {
    while (this.agenda.length > 0 && !isDone()) {
      const { agenda } = this;
      this.agenda = [];
      if ((this.fuel.left -= agenda.length / 2) < 0) throw new OutOfFuel();
      for (let at = 0; at < agenda.length; at += 2) (agenda[at] as Watcher)(agenda[at + 1] as Value);
    }
  }

  protected bagOf(...values: Value[]): Bag {
    const bag = new Bag(
      this.subject.bags++,
      this,
      values.some((value) => value instanceof StandIn && value.isHole),
      -1,
    );
    for (const value of values) bag.add(value);
    return bag;
  }

  protected watch(bag: Bag, watcher: Watcher): void {
    for (const value of bag.values) this.schedule(watcher, value);
    if (bag.run !== this) return;
    if (bag.watchers) return void bag.watchers.push(watcher);
    bag.watchers = [watcher];
    this.schedule(() => this.fill(bag), NO_VALUE);
  }

  private schedule(watcher: Watcher, value: Value | undefined): void {
    if (this.agenda.push(watcher, value) > 2 * this.fuel.left) throw new OutOfFuel();
  }

  private give(bag: Bag, value: Value): void {
    if (bag.add(value)) for (const watcher of bag.watchers ?? []) this.schedule(watcher, value);
  }

  private pour(from: Bag, into: Bag): void {
    if (from === into) return;
    if (into.watchers && !into.sources) this.watch(from, (value) => this.give(into, value));
    else (into.sources ??= []).push(from);
  }

  /** Starts the work that a bag has waited with. */
  protected fill(bag: Bag): void {
    const { sources = NO_BAGS } = bag;
    bag.sources = undefined;
    for (const source of sources) this.pour(source, bag);
    if (!(bag instanceof State)) return;
    const { expression } = bag;
    if (expression.kind === 'call') this.watch(this.inside(bag, expression.fn), (fn) => this.call(bag, fn));
    else if (expression.kind === 'either')
      for (const side of [expression.left, expression.right]) this.pour(this.inside(bag, side), bag);
    else if (expression.kind === 'reference')
      this.pour(this.valuesOf(expression.to.expression, NO_BAGS, bag.caller), bag);
  }

  private call(call: State, fn: Value): void {
    if (fn instanceof StandIn) this.give(call, this.applyStandIn(fn, call));
    else if (fn.expression.kind === 'call') this.give(call, call);
    else this.pour(this.enter(fn, this.argumentOf(call), call), call);
  }

  /** The values of the body of an abstraction, with this bag for its variable. */
  protected enter(closure: State, argument: Bag, call: State | undefined): Bag {
    const binder = closure.expression as Abstraction;
    if (closure.run === this) closure.isEntered = true;
    if (binder.uses > 1) this.share(binder, argument, call);
    // The variables are sorted from the outside in, so the new one comes last.
    return this.valuesOf(
      binder.body,
      binder.uses > 0 ? [...closure.environment, argument] : closure.environment,
      call,
    );
  }

  /** The bags that printing or copying a value goes on into. `standIn` is for the variable of an abstraction. */
  protected insidesOf(value: State, standIn: Bag): Bag[] {
    return value.expression.kind === 'call'
      ? [this.argumentOf(value)]
      : [this.enter(value, standIn, undefined)];
  }

  /** Hears of the stuck applications that a stuck application has as its function. */
  protected watchSpine(stuck: State, watcher: (fn: State) => void): void {
    this.watch(this.inside(stuck, (stuck.expression as Application).fn), (fn) => {
      if (fn instanceof State && fn.expression.kind === 'call') watcher(fn);
    });
  }

  protected argumentOf(call: State): Bag {
    // What a finished run has not passed on is never needed.
    if (call.argument || call.run !== this) return call.argument ?? this.bagOf();
    const { argument } = call.expression as Application;
    const exact = this.inside(call, argument);
    if (
      this.precision.arguments === 'exact' ||
      argument.kind === 'occurrence' ||
      !(exact instanceof State) ||
      exact.run !== this
    )
      return (call.argument = exact);
    const sites = this.precision.arguments === 'deep' ? exact.environment.map(({ site }) => site).join() : '';
    const bag = this.summary(`${argument.id} ${sites}`, exact.isMarked, argument.id);
    this.pour(exact, bag);
    return (call.argument = bag);
  }

  private summary(key: string, isMarked: boolean, site: number): Bag {
    return remember(
      this.summaries,
      isMarked ? `${key}'` : key,
      () => new Bag(this.subject.bags++, this, isMarked, site),
    );
  }

  /** The values of a part of a state's expression. */
  private inside(state: State, part: Expression): Bag {
    const { free } = this.subject;
    const [outer, inner] = [free[state.expression.id], free[part.id]];
    let at = 0;
    const environment =
      outer.length === inner.length
        ? state.environment
        : inner.map((variable) => state.environment[(at = outer.indexOf(variable, at))]);
    return this.valuesOf(part, environment, state.caller);
  }

  protected valuesOf(expression: Expression, environment: readonly Bag[], caller: State | undefined): Bag {
    if (expression.kind === 'occurrence') return environment[0];
    if (expression.kind === 'free') return this.unknown;
    const known = this.states.find(expression, environment);
    if (known) return known;
    this.fuel.left -= 1 + (environment.length >> 2);
    if (this.precision.width < Infinity) {
      const key = 2 * expression.id + Number(environment.some(({ isMarked }) => isMarked));
      const width = this.widths.get(key) ?? 0;
      this.widths.set(key, width + 1);
      if (width >= this.precision.width) environment = this.merge(expression, environment);
    }
    return this.states.find(expression, environment) ?? this.create(expression, environment, caller);
  }

  private merge({ id }: Expression, environment: readonly Bag[]): Bag[] {
    return environment.map((bag, index) => {
      const merged = this.summary(`${id}:${index}`, bag.isMarked, -1);
      if (merged.isNewSource(bag)) this.pour(bag, merged);
      return merged;
    });
  }

  private create(expression: Expression, environment: readonly Bag[], caller: State | undefined): State {
    const state = this.states.add(new State(this.subject.bags++, this, expression, environment, caller));
    if (expression.kind === 'abstraction') state.add(state);
    return state;
  }
}
