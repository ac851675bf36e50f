/** The sets of the flow analysis. They only grow, and one is filled only once something needs its value. */
import { addIfNew, haveSameEntries } from '../base/collections';
import type { Form } from '../term/data';
import type { Expression } from '../term/program';

/** A value is an abstraction, a piece of data or a stuck term with its environment, or else a stand-in. */
export type Value = State | StandIn;

/**
 * The `variable` of an abstraction that is being printed, a `sup` for that of one which is being copied, or the
 * `priority`, `↑`, that HVM4 puts around the answer of `===` for two lists. The last two pass through whatever needs them.
 */
export class StandIn {
  constructor(
    readonly kind: 'variable' | 'sup' | 'priority',
    /** The abstraction, or the `===`. */
    readonly of?: Expression,
  ) {}

  get isSup(): boolean {
    return this.kind === 'sup';
  }
}

export type Watcher = (value: Value) => void;

/** Sets with up to this many values are searched, which saves a table for nearly all. */
const MOST_SEARCHED = 8;

export class FlowSet {
  readonly values: Value[] = [];
  /** Those that hear of each value. There are none until the set is needed. */
  watchers: Watcher[] | undefined;
  /** The sets that are poured into this one. */
  sources: FlowSet[] | undefined;
  private index: Set<Value> | undefined;
  private merged: Set<FlowSet> | undefined;

  constructor(
    readonly id: number,
    /** The run that fills it. To any other it is finished. */
    readonly run: object,
    /** It depends on a `sup`. */
    readonly dependsOnSup: boolean,
    /** Stands for it where sets are told apart by their place in the program. */
    readonly site: number,
  ) {}

  isNewSource(source: FlowSet): boolean {
    return addIfNew((this.merged ??= new Set()), source);
  }

  /** Whether it is new. */
  add(value: Value): boolean {
    const { values } = this;
    if (values.length > MOST_SEARCHED) this.index ??= new Set(values);
    if (this.index ? this.index.has(value) : values.includes(value)) return false;
    this.index?.add(value);
    values.push(value);
    return true;
  }
}

export function kindOf(expression: Expression): Exclude<Expression['kind'], 'data'> | Form['kind'] {
  return expression.kind === 'data' ? expression.form.kind : expression.kind;
}

/** The values of an expression, with a set for each of its free variables. */
export class State extends FlowSet {
  /** The next with the same hash. */
  next: State | undefined;
  /** For an application: the set that it passes. */
  argument: FlowSet | undefined;
  /** For a constructor: the sets of its fields, once something has looked at them. */
  fields: readonly FlowSet[] | undefined;
  /** For an abstraction: it has been called, printed or copied. */
  isEntered = false;

  constructor(
    id: number,
    run: object,
    readonly expression: Expression,
    readonly environment: readonly FlowSet[],
    /** The call in which it was first met. */
    readonly caller: State | undefined,
  ) {
    const dependsOnSup = environment.some((set) => set.dependsOnSup);
    super(id, run, dependsOnSup, expression.id);
  }

  get kind(): ReturnType<typeof kindOf> {
    return kindOf(this.expression);
  }

  /** For a state that is a value. */
  get isStuck(): boolean {
    return this.kind === 'call' || this.kind === 'operator' || this.kind === 'free';
  }
}

/** One state for each expression and environment. */
export class StateTable {
  private readonly byHash = new Map<number, State>();

  find(expression: Expression, environment: readonly FlowSet[]): State | undefined {
    let state = this.byHash.get(hashOf(expression, environment));
    while (state && !(state.expression === expression && haveSameEntries(state.environment, environment)))
      state = state.next;
    return state;
  }

  add(state: State): State {
    const hash = hashOf(state.expression, state.environment);
    state.next = this.byHash.get(hash);
    this.byHash.set(hash, state);
    return state;
  }
}

function hashOf({ id }: Expression, environment: readonly FlowSet[]): number {
  let hash = id;
  for (const set of environment) hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + set.id;
  return hash & 0x3fffffff;
}
