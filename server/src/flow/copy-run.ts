/**
 * Follows the fans of some variables into the values that they copy. Each abstraction on the way is entered
 * with a stand-in for the `sup` that the fan leaves in the place of its variable. A `sup` that is applied
 * gives a `sup`, and its argument is copied too; what the program really passes lies outside the copy. So it is
 * with a match or an operator that meets a `sup`, and with its other parts.
 *
 * If a value that depends on a `sup` reaches a second fan with the same label, that fan is followed in
 * turn. Where it meets the first fan's `sup`, it would take that for its own. That is a capture.
 *
 * Reduction is lazy, so nothing is evaluated here that the first run never needed.
 */
import { addIfNew, remember } from '../base/collections';
import type { Defect } from '../term/data';
import type { Abstraction, Expression } from '../term/program';
import type { FirstRun } from './first-run';
import { type FlowSet, kindOf, StandIn, State } from './flow-set';
import { Interpreter, type Precision } from './interpreter';
import type { Fuel } from './propagator';

export interface Capture {
  /** The variable whose fan meets the `sup`. */
  readonly by: Abstraction;
  /** The abstraction whose variable the `sup` replaces, if those are told apart. */
  readonly opened: Expression | undefined;
  /** The call that binds `by`. None if that is itself the abstraction being copied. */
  readonly call: State | undefined;
}

export type Fault = Capture | { readonly defect: Defect; readonly at: Expression };

/** A set or a value that a second fan copies. */
interface Trail {
  sup?: StandIn;
  /** What to do once it leads to a `sup`. */
  readonly listeners: ((sup: StandIn) => void)[];
}

export class CopyRun extends Interpreter {
  /** The first for each label. */
  private readonly captures = new Map<number, Capture>();
  /** The first. It is held against all the labels that are followed. */
  private defect: Fault | undefined;
  private readonly nothing = this.newSet();
  /** For the variables that a second fan opens. It is not the first run's, whose states know nothing of that fan. */
  private readonly secondStandIn = this.setOf(new StandIn('variable'));
  private readonly watched: ReadonlySet<number>;
  private readonly sups = new Map<Abstraction | undefined, FlowSet>();
  private readonly copiedSets = new Set<FlowSet>();
  private readonly copiedValues = new Set<State>();
  private readonly setTrails = new Map<FlowSet, Trail>();
  private readonly valueTrails = new Map<State, Trail>();

  /** With `namesSups`, each abstraction gets a `sup` of its own, which costs more and tells the story. */
  constructor(
    protected readonly first: FirstRun,
    private readonly copiers: readonly Abstraction[],
    precision: Precision,
    fuel: Fuel,
    private readonly namesSups = false,
  ) {
    super(first.subject, precision, fuel);
    this.watched = new Set(copiers.map(({ id }) => first.subject.labels[id]));
  }

  run(): this {
    for (const copier of this.copiers)
      for (const set of this.first.received.get(copier) ?? []) this.copy(set);
    this.finish(() => this.captures.size === this.watched.size);
    return this;
  }

  /** A capture comes first, since it may have a repair. */
  faultOf({ id }: Abstraction): Fault | undefined {
    return this.captures.get(this.subject.labels[id]) ?? this.defect;
  }

  protected override valuesOf(
    expression: Expression,
    environment: readonly FlowSet[],
    caller: State | undefined,
  ): FlowSet {
    const { first } = this;
    const kind = kindOf(expression);
    if (kind === 'occurrence' || kind === 'free' || kind === 'number')
      return super.valuesOf(expression, environment, caller);
    if (kind !== 'abstraction' && !first.reached.has(expression)) return this.nothing;
    if (first.isExact && environment.every((set) => set.run === first))
      return first.states.find(expression, environment) ?? this.nothing;
    return super.valuesOf(expression, environment, caller);
  }

  /** It goes the way of a second fan, and so may meet a `sup` at any depth. */
  protected compare(equation: State, sides: readonly FlowSet[]): void {
    for (const side of sides)
      this.onSup(this.follow(side), (sup) => this.meetStandIn(sup, equation, () => sides));
    if (this.subject.isNewer)
      this.onSup(this.follow(sides[1]), () => this.meetDefect('copied equation', equation.expression));
  }

  protected override forceSup(strict: Expression): void {
    if (this.subject.isNewer) this.meetDefect('copied strictness', strict);
  }

  private meetDefect(defect: Defect, at: Expression): void {
    this.defect ??= { defect, at };
  }

  private isEverEntered(value: State): boolean {
    const { first } = this;
    if (value.kind !== 'abstraction') return true;
    return value.run === first ? value.isEntered : first.reached.has(value.expression);
  }

  protected override copy(set: FlowSet): void {
    if (!addIfNew(this.copiedSets, set)) return;
    this.watch(set, (value) => value instanceof State && this.copyValue(value));
  }

  private copyValue(value: State): void {
    if (!this.isEverEntered(value) || !addIfNew(this.copiedValues, value)) return;
    const { expression } = value;
    if (this.first.uncopyable.has(expression)) this.meetDefect('copied stuck term', expression);
    const of = this.namesSups && expression.kind === 'abstraction' ? expression : undefined;
    const sup = remember(this.sups, of, () => this.setOf(new StandIn('sup', of)));
    for (const inside of this.insidesOf(value, sup)) this.copy(inside);
    if (expression.kind === 'call') this.watchSpine(value, (fn) => this.copyValue(fn));
  }

  protected share(by: Abstraction, set: FlowSet, call: State | undefined): void {
    const label = this.subject.labels[by.id];
    if (!set.dependsOnSup || !this.watched.has(label) || this.captures.has(label)) return;
    this.onSup(this.follow(set), ({ of: opened }) =>
      remember(this.captures, label, () => ({ by, opened, call })),
    );
  }

  /** The way of a second fan through a set. */
  private follow(set: FlowSet): Trail {
    return remember(this.setTrails, set, () => {
      const trail: Trail = { listeners: [] };
      if (!set.dependsOnSup) return trail;
      this.watch(set, (value) => {
        if (value instanceof State) this.join(trail, this.followValue(value));
        else if (value.isSup) this.reach(trail, value);
      });
      return trail;
    });
  }

  private followValue(value: State): Trail {
    const known = this.valueTrails.get(value);
    if (known) return known;
    const trail: Trail = { listeners: [] };
    this.valueTrails.set(value, trail);
    if (!value.dependsOnSup || !this.isEverEntered(value)) return trail;
    for (const inside of this.insidesOf(value, this.secondStandIn)) this.join(trail, this.follow(inside));
    if (value.expression.kind === 'call')
      this.watchSpine(value, (fn) => this.join(trail, this.followValue(fn)));
    return trail;
  }

  private join(outer: Trail, inner: Trail): void {
    this.onSup(inner, (sup) => this.reach(outer, sup));
  }

  private onSup(trail: Trail, listener: (sup: StandIn) => void): void {
    if (trail.sup) listener(trail.sup);
    else trail.listeners.push(listener);
  }

  private reach(trail: Trail, sup: StandIn): void {
    if (trail.sup) return;
    trail.sup = sup;
    for (const listener of trail.listeners.splice(0)) listener(sup);
  }
}
