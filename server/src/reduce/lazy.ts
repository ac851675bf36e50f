/** An ordinary call-by-need normaliser, for the terms that are not certified. It allows recursion. */
import { LimitError } from '../base/limits';
import { formatCount } from '../base/text';
import type { Linked } from '../term/paste';
import {
  apply,
  binder,
  lambda,
  named,
  variable,
  type Binder,
  type Lambda,
  type Leaf,
  type Term,
} from '../term/term';
import { outOfRoom, outOfSteps, type Budget } from './budget';

const MOST_FRAMES = 1_000_000;
/** Looking this many binders up the scope counts as a step. */
const BINDERS_PER_STEP = 64;

interface Scope {
  readonly source: Linked;
  readonly binder?: Binder;
  readonly thunk?: Thunk;
  readonly outer?: Scope;
}

type Value =
  | { readonly kind: 'closure'; readonly fn: Lambda; readonly scope: Scope }
  | { readonly kind: 'head'; readonly leaf: () => Leaf }
  | { readonly kind: 'stuck'; readonly fn: Value; readonly argument: Thunk };

/** It gives up its scope when it is entered, so one without a scope or a value is being evaluated. */
interface Thunk {
  readonly term: Term;
  scope: Scope | undefined;
  value: Value | undefined;
}

export class LazyMachine {
  betaSteps = 0;
  private steps = 0;
  private size = 0;
  private readonly definitions = new Map<Linked, Thunk>();

  constructor(private readonly budget: Budget) {}

  normalise(source: Linked): Term {
    return this.quote(this.force(this.thunkOf(source)));
  }

  private quote(value: Value): Term {
    if (++this.size > this.budget.output) throw outOfRoom(this.budget);
    if (value.kind === 'head') return value.leaf();
    if (value.kind === 'stuck') return apply(this.quote(value.fn), this.quote(this.force(value.argument)));
    const { fn, scope } = value;
    const fresh = binder(fn.binder.name);
    const inner = bind(scope, fn.binder, {
      term: fn,
      scope: undefined,
      value: { kind: 'head', leaf: () => variable(fresh) },
    });
    return lambda(fresh, this.quote(this.force(delay(fn.body, inner))));
  }

  private thunkOf(source: Linked): Thunk {
    let thunk = this.definitions.get(source);
    if (!thunk) this.definitions.set(source, (thunk = delay(source.term, { source })));
    return thunk;
  }

  /** A variable or a name shares the thunk that it refers to. */
  private argument(term: Term, scope: Scope): Thunk {
    if (term.kind === 'name') {
      const definition = scope.source.resolve(term.name);
      return definition
        ? this.thunkOf(definition)
        : { term, scope: undefined, value: { kind: 'head', leaf: () => named(term.name) } };
    }
    if (term.kind !== 'variable') return delay(term, scope);
    for (; scope.binder !== term.binder; scope = scope.outer as Scope) this.steps += 1 / BINDERS_PER_STEP;
    return scope.thunk as Thunk;
  }

  /** To weak head normal form. A frame is an argument to apply, or a thunk to update. */
  private force(root: Thunk): Value {
    if (root.value) return root.value;
    const frames: Thunk[] = [];
    const isUpdate: boolean[] = [];
    let term = root.term;
    let scope = root.scope as Scope;
    const push = (thunk: Thunk, updates: boolean): void => {
      if (frames.push(thunk) > MOST_FRAMES) {
        throw new LimitError(
          `No normal form was reached: the evaluation nests deeper than the limit of ${formatCount(MOST_FRAMES)}.`,
        );
      }
      isUpdate.push(updates);
    };
    const enter = (thunk: Thunk): void => {
      if (!thunk.scope) throw new LimitError('The term has no normal form: a value in it depends on itself.');
      push(thunk, true);
      term = thunk.term;
      scope = thunk.scope;
      thunk.scope = undefined;
    };

    enter(root);
    for (;;) {
      if (++this.steps > this.budget.steps) throw outOfSteps(this.budget);
      let value: Value | undefined;
      if (term.kind === 'apply') {
        push(this.argument(term.argument, scope), false);
        term = term.fn;
      } else if (term.kind === 'let') {
        const thunk = delay(term.value, scope);
        scope = thunk.scope = bind(scope, term.binder, thunk);
        term = term.body;
        this.betaSteps++;
      } else if (term.kind === 'lambda') {
        value = { kind: 'closure', fn: term, scope };
      } else {
        const thunk = this.argument(term, scope);
        value = thunk.value;
        if (!value) enter(thunk);
      }

      while (value) {
        const frame = frames.pop();
        if (!frame) return value;
        if (isUpdate.pop()) {
          frame.value = value;
        } else if (value.kind !== 'closure') {
          value = { kind: 'stuck', fn: value, argument: frame };
        } else {
          scope = bind(value.scope, value.fn.binder, frame);
          term = value.fn.body;
          value = undefined;
          this.betaSteps++;
        }
      }
    }
  }
}

function delay(term: Term, scope: Scope): Thunk {
  return { term, scope, value: undefined };
}

function bind(outer: Scope, bound: Binder, thunk: Thunk): Scope {
  return { source: outer.source, binder: bound, thunk, outer };
}
