/**
 * A call-by-name machine on sets of values, which runs until they stop growing. A call binds the parameter to
 * the set of its argument. If that is a variable, it is the set which the variable already has, and that
 * keeps the branches of Scott and Church data apart:
 *
 *     true = λt f. t      true a b  has the values of a alone, however many other calls true gets
 */
import { remember } from '../base/collections';
import {
  type Abstraction,
  type Application,
  type Expression,
  freeVariablesIn,
  type Program,
} from '../term/program';
import { FlowSet, StandIn, State, StateTable, type Value, type Watcher } from './flow-set';

export interface Precision {
  /** The set of an argument is one for its place; one for the places of its variables' sets too; or one for each environment. */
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
  sets = 0;

  constructor(readonly program: Program) {
    this.free = freeVariablesIn(program);
  }
}

const NO_SETS: readonly FlowSet[] = [];

export abstract class Interpreter {
  readonly states = new StateTable();
  private readonly widths = new Map<number, number>();
  private readonly summaries = new Map<number | string, FlowSet>();
  /** Watchers, each followed by the value that it has yet to hear of. */
  private agenda: (Watcher | Value | undefined)[] = [];

  constructor(
    readonly subject: Analysed,
    readonly precision: Precision,
    private readonly fuel: Fuel,
  ) {}

  /** Hears that a variable with several uses is bound to a set, in a call. */
  protected abstract share(binder: Abstraction, set: FlowSet, call: State | undefined): void;

  /** A stand-in is applied. This gives the value of the call. */
  protected abstract applyStandIn(standIn: StandIn, call: State): Value;

  /** The value of a free name. */
  protected abstract get unknown(): FlowSet;

  /** To the fixed point, or until `isDone`. */
  protected finish(isDone: () => boolean = () => false): void {
    while (this.agenda.length > 0 && !isDone()) {
      const { agenda } = this;
      this.agenda = [];
      if ((this.fuel.left -= agenda.length / 2) < 0) throw new OutOfFuel();
      for (let at = 0; at < agenda.length; at += 2) (agenda[at] as Watcher)(agenda[at + 1] as Value);
    }
  }

  protected setOf(...values: Value[]): FlowSet {
    const hasHole = values.some((value) => value instanceof StandIn && value.isHole);
    const set = new FlowSet(this.subject.sets++, this, hasHole, -1);
    for (const value of values) set.add(value);
    return set;
  }

  protected watch(set: FlowSet, watcher: Watcher): void {
    for (const value of set.values) this.schedule(watcher, value);
    if (set.run !== this) return;
    if (set.watchers) return void set.watchers.push(watcher);
    set.watchers = [watcher];
    this.schedule(() => this.fill(set), undefined);
  }

  private schedule(watcher: Watcher, value: Value | undefined): void {
    if (this.agenda.push(watcher, value) > 2 * this.fuel.left) throw new OutOfFuel();
  }

  private give(set: FlowSet, value: Value): void {
    if (set.add(value)) for (const watcher of set.watchers ?? []) this.schedule(watcher, value);
  }

  private pour(from: FlowSet, into: FlowSet): void {
    if (from === into) return;
    if (into.watchers && !into.sources) this.watch(from, (value) => this.give(into, value));
    else (into.sources ??= []).push(from);
  }

  /** Starts the work that a set has waited with. */
  protected fill(set: FlowSet): void {
    const { sources = NO_SETS } = set;
    set.sources = undefined;
    for (const source of sources) this.pour(source, set);
    if (!(set instanceof State)) return;
    const { expression } = set;
    if (expression.kind === 'call') this.watch(this.inside(set, expression.fn), (fn) => this.call(set, fn));
    else if (expression.kind === 'either')
      for (const side of [expression.left, expression.right]) this.pour(this.inside(set, side), set);
    else if (expression.kind === 'reference')
      this.pour(this.valuesOf(expression.to.expression, NO_SETS, set.caller), set);
  }

  private call(call: State, fn: Value): void {
    if (fn instanceof StandIn) this.give(call, this.applyStandIn(fn, call));
    else if (fn.expression.kind === 'call') this.give(call, call);
    else this.pour(this.enter(fn, this.argumentOf(call), call), call);
  }

  /** The values of the body of an abstraction, with this set for its variable. */
  protected enter(closure: State, argument: FlowSet, call: State | undefined): FlowSet {
    const binder = closure.expression as Abstraction;
    if (closure.run === this) closure.isEntered = true;
    if (binder.uses > 1) this.share(binder, argument, call);
    // The variables are sorted from the outside in, so the new one comes last.
    const environment = binder.uses > 0 ? [...closure.environment, argument] : closure.environment;
    return this.valuesOf(binder.body, environment, call);
  }

  /** The sets that printing or copying a value goes on into. `standIn` is for the variable of an abstraction. */
  protected insidesOf(value: State, standIn: FlowSet): FlowSet[] {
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

  protected argumentOf(call: State): FlowSet {
    // What a finished run has not passed on is never needed.
    if (call.argument || call.run !== this) return call.argument ?? this.setOf();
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
    const set = this.summary(`${argument.id} ${sites}`, exact.dependsOnHole, argument.id);
    this.pour(exact, set);
    return (call.argument = set);
  }

  private summary(key: string, dependsOnHole: boolean, site: number): FlowSet {
    return remember(
      this.summaries,
      dependsOnHole ? `${key}'` : key,
      () => new FlowSet(this.subject.sets++, this, dependsOnHole, site),
    );
  }

  /** The values of a part of a state's expression. */
  private inside(state: State, part: Expression): FlowSet {
    const { free } = this.subject;
    const [outer, inner] = [free[state.expression.id], free[part.id]];
    let at = 0;
    const environment =
      outer.length === inner.length
        ? state.environment
        : inner.map((variable) => state.environment[(at = outer.indexOf(variable, at))]);
    return this.valuesOf(part, environment, state.caller);
  }

  protected valuesOf(
    expression: Expression,
    environment: readonly FlowSet[],
    caller: State | undefined,
  ): FlowSet {
    if (expression.kind === 'occurrence') return environment[0];
    if (expression.kind === 'free') return this.unknown;
    const known = this.states.find(expression, environment);
    if (known) return known;
    this.fuel.left -= 1 + (environment.length >> 2);
    if (this.precision.width < Infinity) {
      const key = 2 * expression.id + Number(environment.some(({ dependsOnHole }) => dependsOnHole));
      const width = this.widths.get(key) ?? 0;
      this.widths.set(key, width + 1);
      if (width >= this.precision.width) environment = this.merge(expression, environment);
    }
    return this.states.find(expression, environment) ?? this.create(expression, environment, caller);
  }

  private merge({ id }: Expression, environment: readonly FlowSet[]): FlowSet[] {
    return environment.map((set, index) => {
      const merged = this.summary(`${id}:${index}`, set.dependsOnHole, -1);
      if (merged.isNewSource(set)) this.pour(set, merged);
      return merged;
    });
  }

  private create(expression: Expression, environment: readonly FlowSet[], caller: State | undefined): State {
    const state = this.states.add(new State(this.subject.sets++, this, expression, environment, caller));
    if (expression.kind === 'abstraction') state.add(state);
    return state;
  }
}
