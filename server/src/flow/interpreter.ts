/**
 * A call-by-name machine on sets of values, which runs until they stop growing. A call binds the parameter to
 * the set of its argument. If that is a variable, it is the set which the variable already has, and that
 * keeps the branches of Scott and Church data apart:
 *
 *     true = λt f. t      true a b  has the values of a alone, however many other calls true gets
 */
import { remember } from '../base/collections';
import { areMixed, SHORT_CIRCUITS, tagOf } from '../term/data';
import { type Abstraction, type Application, type Construct, type Expression, hasFan } from '../term/program';
import type { FirstRun } from './first-run';
import { type FlowSet, kindOf, StandIn, State, StateTable, type Value } from './flow-set';
import { type Fuel, Propagator } from './propagator';
import type { Subject } from './subject';

export interface Precision {
  /** The set of an argument is one for its place; one for the places of its variables' sets too; or one for each environment. */
  readonly arguments: 'site' | 'deep' | 'exact';
  /** Past this many environments for one expression, the further ones are merged. */
  readonly width: number;
  /** All constructors of one name are one value. Long lists then cost little. */
  readonly mergesConstructors?: boolean;
}

/** An expression of such a kind is its own value. */
const VALUE_KINDS = new Set(['abstraction', 'number', 'constructor', 'match', 'strict', 'free']);

const NO_SETS: readonly FlowSet[] = [];

export abstract class Interpreter extends Propagator {
  protected abstract readonly first: FirstRun;
  readonly states = new StateTable();
  private readonly widths = new Map<number, number>();
  private readonly constructors = new Map<string, State>();
  private readonly summaries = new Map<string, FlowSet>();

  constructor(
    subject: Subject,
    readonly precision: Precision,
    fuel: Fuel,
  ) {
    super(subject, fuel);
  }

  /** Hears that a variable with several uses is bound to a set, in a call. */
  protected abstract share(binder: Abstraction, set: FlowSet, call: State | undefined): void;

  /** Hears that a set is copied, since it is beside a `sup`. The first run has no `sup`. */
  protected copy?(set: FlowSet): void;

  /** Hears that a match tests a number against a name. */
  protected mix?(match: Expression): void;

  /** Hears that `λ{f}` gets a `sup`. */
  protected forceSup?(strict: Expression): void;

  /** `===` goes through these two sets. */
  protected abstract compare(equation: State, sides: readonly FlowSet[]): void;

  protected override fill(set: FlowSet): void {
    super.fill(set);
    if (!(set instanceof State)) return;
    const { expression } = set;
    if (expression.kind === 'call') this.watch(this.inside(set, expression.fn), (fn) => this.call(set, fn));
    else if (expression.kind === 'either')
      for (const side of [expression.left, expression.right]) this.pour(this.inside(set, side), set);
    else if (expression.kind === 'reference')
      this.pour(this.valuesOf(expression.to.expression, NO_SETS, set.caller), set);
    else if (expression.kind === 'data' && expression.form.kind === 'operator')
      this.operate(set, expression.form.symbol, expression.parts);
    else if (this.isMerged(set)) this.mergeConstructor(set);
  }

  /** A call, a match or an operator meets a stand-in, with these parts beside it. This gives `state` its value. */
  protected meetStandIn(standIn: StandIn, state: State, beside: () => readonly FlowSet[]): void {
    if (standIn.isSup) for (const part of beside()) this.copy?.(part);
    this.give(state, standIn.kind === 'variable' ? state : standIn);
  }

  private call(call: State, fn: Value): void {
    if (fn instanceof StandIn) return this.meetStandIn(fn, call, () => [this.argumentOf(call)]);
    if (fn.kind === 'abstraction') this.pour(this.enter(fn, this.argumentOf(call), call), call);
    else if (fn.isStuck) this.give(call, this.stuckOn(fn, call));
    else if (fn.kind === 'match') this.watch(this.argumentOf(call), (value) => this.match(call, fn, value));
    else if (fn.kind === 'strict') this.watch(this.argumentOf(call), (value) => this.force(call, fn, value));
    // A call of a number or a constructor ends the run.
  }

  /**
   * The default gets each value that no case takes. Only two names settle a case. Otherwise the value goes both ways,
   * since it or the pattern is a number, and HVM4 stores a name as a number too, which differs between its versions.
   */
  private match(call: State, match: State, value: Value): void {
    if (this.isInput(value)) return this.matchInput(call, match);
    if (value instanceof StandIn) return this.meetStandIn(value, call, () => [match]);
    const tag = value.expression.kind === 'data' ? tagOf(value.expression.form) : undefined;
    if (tag === undefined) return this.give(call, this.stuckOn(value, call));
    const { cases, fallback } = this.subject.casesOf(match.expression);
    for (const { pattern, at } of cases) {
      const areNames = typeof pattern === 'string' && typeof tag === 'string';
      if (areNames && pattern !== tag) continue;
      if (areMixed(pattern, tag)) this.mix?.(at);
      this.callBranch(call, match, at, this.fieldsOf(value));
      if (areNames) return;
    }
    this.callDefault(call, match, fallback, value);
  }

  /** Asked of each value that a match or an operator needs. */
  protected isInput(value: Value): boolean {
    return (
      this.subject.inputs !== undefined &&
      (value instanceof StandIn ? value.kind === 'variable' : value.isStuck)
    );
  }

  /** An input takes every branch. */
  private matchInput(call: State, match: State): void {
    const { unknown } = this.first;
    const { cases, fallback } = this.subject.casesOf(match.expression);
    for (const { pattern, at } of cases) {
      const arity = this.subject.arityOf(pattern, at.parts[0]);
      this.callBranch(call, match, at, new Array<FlowSet>(arity).fill(unknown));
    }
    this.callDefault(call, match, fallback, unknown);
  }

  private callBranch(call: State, match: State, taken: Construct, fields: readonly FlowSet[]): void {
    const result = fields.reduce(
      (fn, field, index) => this.valuesOf(this.subject.implicitCall(taken, index), [fn, field], call),
      this.inside(match, taken.parts[0]),
    );
    this.pour(result, call);
  }

  /**
   * A match that meets a function is stuck, and so is an operator that meets no number. Merged sets are full of such
   * terms that never arise, so there `illTyped` stands for them all, and certify/short-run.ts looks for a real one.
   */
  private stuckOn(value: State, stuck: State): State {
    const { isExact, illTyped } = this.first;
    return isExact || (value.isStuck && value !== illTyped) ? stuck : illTyped;
  }

  private force(call: State, strict: State, value: Value): void {
    if (value instanceof StandIn && value.isSup) this.forceSup?.(strict.expression);
    if (value instanceof StandIn && value.kind !== 'variable') this.meetStandIn(value, call, () => [strict]);
    else this.callDefault(call, strict, (strict.expression as Construct).parts[0], this.argumentOf(call));
  }

  private callDefault(call: State, owner: State, fn: Expression, argument: FlowSet): void {
    const implicit = this.subject.implicitCall(owner.expression as Construct, 'default');
    const result = this.valuesOf(implicit, [this.inside(owner, fn), argument], call);
    if (call.isNewSource(result)) this.pour(result, call);
  }

  /** The right side is needed once the left is a number. */
  private operate(state: State, symbol: string, [left, right]: readonly Expression[]): void {
    const sides = [this.inside(state, left), this.inside(state, right)];
    if (symbol === '===') {
      this.give(state, this.first.number);
      return this.compare(state, sides);
    }
    const need = (side: FlowSet, beside: FlowSet[], onNumber: () => void): void =>
      this.watch(side, (value) => {
        if (value === this.first.number || this.isInput(value)) onNumber();
        else if (value instanceof StandIn) this.meetStandIn(value, state, () => beside);
        else this.give(state, this.stuckOn(value, state));
      });
    need(sides[0], [sides[1]], () => {
      if (!(symbol in SHORT_CIRCUITS)) return need(sides[1], [], () => this.give(state, this.first.number));
      this.give(state, this.first.number);
      this.pour(sides[1], state);
    });
  }

  /** The values of the body of an abstraction, with this set for its variable. */
  protected enter(closure: State, argument: FlowSet, call: State | undefined): FlowSet {
    const binder = closure.expression as Abstraction;
    if (closure.run === this) closure.isEntered = true;
    if (hasFan(binder)) this.share(binder, argument, call);
    // The variables are sorted from the outside in, so the new one comes last.
    const environment = binder.uses > 0 ? [...closure.environment, argument] : closure.environment;
    return this.valuesOf(binder.body, environment, call);
  }

  /** The sets that printing or copying a value goes on into. `standIn` is for the variable of an abstraction. */
  protected insidesOf(value: State, standIn: FlowSet): readonly FlowSet[] {
    const { expression } = value;
    if (expression.kind === 'free') return NO_SETS;
    if (expression.kind === 'call') return [this.argumentOf(value)];
    if (expression.kind !== 'data') return [this.enter(value, standIn, undefined)];
    if (value.kind === 'constructor') return this.fieldsOf(value);
    if (value.kind !== 'match') return expression.parts.map((part) => this.inside(value, part));
    // The cases of a match are one value: a run has no state for the rest of them.
    const { cases, fallback } = this.subject.casesOf(expression);
    return [...cases.map(({ at }) => at.parts[0]), fallback].map((branch) => this.inside(value, branch));
  }

  /** Hears of the stuck terms and the matches that a stuck application has as its function. */
  protected watchSpine(stuck: State, watcher: (fn: State) => void): void {
    this.watch(this.inside(stuck, (stuck.expression as Application).fn), (fn) => {
      if (fn instanceof State && (fn.isStuck || fn.kind === 'match')) watcher(fn);
    });
  }

  protected argumentOf(call: State): FlowSet {
    // What a finished run has not passed on is never needed.
    if (call.argument || call.run !== this) return call.argument ?? this.newSet();
    return (call.argument = this.passed(call, (call.expression as Application).argument));
  }

  private fieldsOf(value: State): readonly FlowSet[] {
    if (value.fields || value.run !== this) return value.fields ?? NO_SETS;
    const { id, form, parts } = value.expression as Construct;
    const fields = parts.map((part) => this.passed(value, part));
    if (form.kind !== 'constructor' || form.count === 1) return (value.fields = fields);
    // A large number such as `1000n` stands for any that is not zero.
    const predecessors = this.newSet(value.dependsOnSup, id);
    for (const source of [value, ...fields]) this.pour(source, predecessors);
    return (value.fields = [predecessors]);
  }

  private isMerged({ kind }: State): boolean {
    return kind === 'constructor' && this.precision.mergesConstructors === true;
  }

  /** The first of its name stands for it, and gets its fields. */
  private mergeConstructor(state: State): void {
    const { id, form, parts } = state.expression as Construct;
    const key = `${tagOf(form)} ${parts.length} ${state.dependsOnSup}`;
    const first = remember(this.constructors, key, () => state);
    first.fields ??= parts.map(() => this.newSet(state.dependsOnSup, id));
    first.fields.forEach((field, index) => {
      this.pour(this.inside(state, parts[index]), field);
      if (form.kind === 'constructor' && form.count > 1) this.pour(first, field);
    });
    this.give(state, first);
  }

  /** The set for an argument or a field. */
  private passed(owner: State, argument: Expression): FlowSet {
    const exact = this.inside(owner, argument);
    if (
      this.precision.arguments === 'exact' ||
      argument.kind === 'occurrence' ||
      !(exact instanceof State) ||
      exact.run !== this
    )
      return exact;
    const sites = this.precision.arguments === 'deep' ? exact.environment.map(({ site }) => site).join() : '';
    const set = this.summary(`${argument.id} ${sites}`, exact.dependsOnSup, argument.id);
    this.pour(exact, set);
    return set;
  }

  private summary(key: string, dependsOnSup: boolean, site: number): FlowSet {
    return remember(this.summaries, dependsOnSup ? `${key}'` : key, () => this.newSet(dependsOnSup, site));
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
    if (expression.kind === 'free' && !expression.isUndefined) return this.first.unknown;
    if (kindOf(expression) === 'number') return this.first.number;
    const known = this.states.find(expression, environment);
    if (known) return known;
    this.fuel.left -= 1 + (environment.length >> 2);
    if (this.precision.width < Infinity) {
      const key = 2 * expression.id + Number(environment.some(({ dependsOnSup }) => dependsOnSup));
      const width = this.widths.get(key) ?? 0;
      this.widths.set(key, width + 1);
      if (width >= this.precision.width) environment = this.merge(expression, environment);
    }
    return this.states.find(expression, environment) ?? this.create(expression, environment, caller);
  }

  private merge({ id }: Expression, environment: readonly FlowSet[]): FlowSet[] {
    return environment.map((set, index) => {
      const merged = this.summary(`${id}:${index}`, set.dependsOnSup, -1);
      if (merged.isNewSource(set)) this.pour(set, merged);
      return merged;
    });
  }

  protected create(
    expression: Expression,
    environment: readonly FlowSet[],
    caller: State | undefined,
  ): State {
    const state = this.states.add(new State(this.subject.sets++, this, expression, environment, caller));
    if (VALUE_KINDS.has(state.kind) && !this.isMerged(state)) state.add(state);
    return state;
  }
}
