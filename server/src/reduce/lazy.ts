/** An ordinary call-by-need normaliser, for the terms that are not known to be safe. It allows recursion. */
import { remember } from '../base/collections';
import { LimitError } from '../base/limits';
import { formatCount } from '../base/text';
import { Numeral } from '../term/numeral';
import type { Linked } from '../term/paste';
import {
  apply,
  binder,
  type Binder,
  lambda,
  type Lambda,
  type Leaf,
  named,
  type Term,
  variable,
} from '../term/term';
import { type Budget, checkpoint, NoNormalForm, outOfRoom } from './budget';

const MOST_FRAMES = 1_000_000;
/** Looking this many binders up the environment counts as a step. */
const BINDERS_PER_STEP = 64;

interface Environment {
  readonly source: Linked;
  readonly binder?: Binder;
  readonly thunk?: Thunk;
  readonly outer?: Environment;
}

type Value =
  | { readonly kind: 'closure'; readonly fn: Lambda; readonly environment: Environment }
  | { readonly kind: 'head'; readonly leaf: () => Leaf }
  | { readonly kind: 'stuck'; readonly fn: Value; readonly argument: Thunk };

/** It gives up its environment when it is entered, so one without an environment or a value is being evaluated. */
interface Thunk {
  readonly term: Term;
  environment: Environment | undefined;
  value: Value | undefined;
}

export class LazyMachine {
  betaSteps = 0;
  private steps = 0;
  private nextCheck = 0;
  private size = 0;
  private readonly definitions = new Map<Linked | number, Thunk>();

  constructor(private readonly budget: Budget) {}

  normalise(source: Linked): Term {
    return this.quote(this.force(this.thunkOf(source)));
  }

  private quote(value: Value): Term {
    if (++this.size > this.budget.output) throw outOfRoom(this.budget);
    if (value.kind === 'head') return value.leaf();
    if (value.kind === 'stuck') return apply(this.quote(value.fn), this.quote(this.force(value.argument)));
    const { fn, environment } = value;
    const fresh = binder(fn.binder.name);
    const inner = bind(environment, fn.binder, {
      term: fn,
      environment: undefined,
      value: { kind: 'head', leaf: () => variable(fresh) },
    });
    return lambda(fresh, this.quote(this.force(delay(fn.body, inner))));
  }

  private thunkOf(source: Linked): Thunk {
    const key = source instanceof Numeral ? source.value : source;
    return remember(this.definitions, key, () => delay(source.term, { source }));
  }

  /** A variable or a name shares the thunk that it refers to. */
  private argument(term: Term, environment: Environment): Thunk {
    if (term.kind === 'name') {
      const definition = environment.source.resolve(term.name);
      return definition
        ? this.thunkOf(definition)
        : { term, environment: undefined, value: { kind: 'head', leaf: () => named(term.name) } };
    }
    if (term.kind !== 'variable') return delay(term, environment);
    for (; environment.binder !== term.binder; environment = environment.outer as Environment)
      this.steps += 1 / BINDERS_PER_STEP;
    return environment.thunk as Thunk;
  }

  /** To weak head normal form. A frame is an argument to apply, or a thunk to update. */
  private force(root: Thunk): Value {
    if (root.value) return root.value;
    const frames: Thunk[] = [];
    const isUpdate: boolean[] = [];
    let term = root.term;
    let environment = root.environment as Environment;
    const push = (thunk: Thunk, updates: boolean): void => {
      if (frames.push(thunk) > MOST_FRAMES) {
        throw new NoNormalForm(`${formatCount(MOST_FRAMES)} nested calls`, 'it recurses deeper than that');
      }
      isUpdate.push(updates);
    };
    const enter = (thunk: Thunk): void => {
      if (!thunk.environment)
        throw new LimitError('The term has no normal form: a value in it depends on itself.');
      push(thunk, true);
      term = thunk.term;
      environment = thunk.environment;
      thunk.environment = undefined;
    };

    enter(root);
    for (;;) {
      if (++this.steps > this.nextCheck) this.nextCheck = checkpoint(this.budget, Math.ceil(this.steps));
      let value: Value | undefined;
      if (term.kind === 'apply') {
        push(this.argument(term.argument, environment), false);
        term = term.fn;
      } else if (term.kind === 'let') {
        const thunk = delay(term.value, environment);
        environment = thunk.environment = bind(environment, term.binder, thunk);
        term = term.body;
        this.betaSteps++;
      } else if (term.kind === 'lambda') {
        value = { kind: 'closure', fn: term, environment };
      } else {
        const thunk = this.argument(term, environment);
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
          environment = bind(value.environment, value.fn.binder, frame);
          term = value.fn.body;
          value = undefined;
          this.betaSteps++;
        }
      }
    }
  }
}

function delay(term: Term, environment: Environment): Thunk {
  return { term, environment, value: undefined };
}

function bind(outer: Environment, bound: Binder, thunk: Thunk): Environment {
  return { source: outer.source, binder: bound, thunk, outer };
}
