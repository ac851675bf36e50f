/** An ordinary call-by-need normaliser, for the terms that are not known to be safe. It allows recursion. */
import { remember } from '../../base/collections';
import { LimitError } from '../../base/limits';
import { formatCount } from '../../base/text';
import { Numeral } from '../../term/numeral';
import type { Book, Linked } from '../../term/paste';
import { binder, type Binder, data, named, type Term, variable } from '../../term/term';
import { type Budget, checkpoint, NoNormalForm, outOfRoom } from '../budget';
import { type Around, enclosed } from '../enclose';
import { callData, type Continuation, type Control, operate } from './lazy-data';
import { type Environment, evaluated, type Thunk, type Value } from './thunk';

const MOST_FRAMES = 1_000_000;
/** Looking this many binders up the environment counts as a step. */
const BINDERS_PER_STEP = 64;

export class LazyMachine {
  betaSteps = 0;
  private steps = 0;
  private nextCheck = 0;
  private size = 0;
  private book: Book | undefined;
  private readonly definitions = new Map<Linked | number, Thunk>();

  constructor(private readonly budget: Budget) {}

  normalise(source: Linked): Term {
    this.book = source.book;
    return this.quote(this.force(this.thunkOf(source)));
  }

  private quote(value: Value): Term {
    const around: Around = [];
    for (;;) {
      if (++this.size > this.budget.output) throw outOfRoom(this.budget);
      if (value.kind === 'head') return enclosed(value.leaf(), around);
      if (value.kind === 'data') {
        const parts = value.parts.map((part) => this.quote(this.force(part)));
        return enclosed(data(value.form, parts), around);
      }
      if (value.kind === 'stuck') {
        around.push(this.quote(value.fn));
        value = this.force(value.argument);
      } else {
        const { fn, environment } = value;
        const fresh = binder(fn.binder.name);
        const bound = evaluated({ kind: 'head', leaf: () => variable(fresh), isBound: true });
        around.push(fresh);
        value = this.force(delay(fn.body, bind(environment, fn.binder, bound)));
      }
    }
  }

  private tick(): void {
    if (++this.steps > this.nextCheck) this.nextCheck = checkpoint(this.budget, Math.ceil(this.steps));
  }

  private thunkOf(source: Linked): Thunk {
    const key = source instanceof Numeral ? source.value : source;
    return remember(this.definitions, key, () => delay(source.term, { source }));
  }

  /** A variable or a name shares the thunk that it refers to. */
  private argument(term: Term, environment: Environment): Thunk {
    if (term.kind === 'name') {
      const definition = this.book ? this.book(term.name) : environment.source.resolve(term.name);
      return definition
        ? this.thunkOf(definition)
        : evaluated({ kind: 'head', leaf: () => named(term.name), isBound: false });
    }
    if (term.kind !== 'variable') return delay(term, environment);
    for (; environment.binder !== term.binder; environment = environment.outer as Environment)
      this.steps += 1 / BINDERS_PER_STEP;
    return environment.thunk as Thunk;
  }

  /** To weak head normal form. A frame is an argument to apply, a thunk to update, or a rule that waits for a value. */
  private force(root: Thunk): Value {
    if (root.value) return root.value;
    const frames: (Thunk | Continuation)[] = [];
    const isUpdate: boolean[] = [];
    let term = root.term as Term;
    let environment = root.environment as Environment;
    const push = (frame: Thunk | Continuation, updates: boolean): void => {
      if (frames.push(frame) > MOST_FRAMES) {
        throw new NoNormalForm(`${formatCount(MOST_FRAMES)} nested calls`, 'it recurses deeper than that');
      }
      isUpdate.push(updates);
    };
    const enter = (thunk: Thunk): void => {
      if (!thunk.environment)
        throw new LimitError('The term has no normal form: a value in it depends on itself.');
      push(thunk, true);
      term = thunk.term as Term;
      environment = thunk.environment;
      thunk.environment = undefined;
    };

    const take = ({ head, operands = [], next }: Control): Value | undefined => {
      this.tick();
      if (next) push(next, false);
      for (let index = operands.length - 1; index >= 0; index--) push(operands[index], false);
      return head.value ?? void enter(head);
    };

    enter(root);
    for (;;) {
      this.tick();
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
      } else if (term.kind === 'data') {
        const { form } = term;
        const parts = term.parts.map((part) => this.argument(part, environment));
        value = form.kind === 'operator' ? take(operate(form.symbol, parts)) : { kind: 'data', form, parts };
      } else {
        const thunk = this.argument(term, environment);
        value = thunk.value;
        if (!value) enter(thunk);
      }

      while (value) {
        const frame = frames.pop();
        if (!frame) return value;
        const updates = isUpdate.pop();
        if (typeof frame === 'function') {
          value = take(frame(value));
        } else if (updates) {
          frame.value = value;
        } else if (value.kind === 'data') {
          value = take(callData(value, frame));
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
