/** An ordinary call-by-need normaliser, for the terms that are not known to be safe. It allows recursion. */
import { remember } from '../../base/collections';
import { formatCount } from '../../base/text';
import { Numeral } from '../../term/numeral';
import type { Book, Linked } from '../../term/paste';
import { binder, type Binder, named, type Term, variable } from '../../term/term';
import { type Budget, checkpoint, NoNormalForm, OutOfReach } from '../budget';
import { APPLICATION, type Head, readBack, type Reducer, type Resumable, type Usage } from '../read-back';
import { callData, type Continuation, type Control, operate } from './lazy-data';
import { type Environment, evaluated, type Thunk, type Value } from './thunk';

const MOST_FRAMES = 1_000_000;
/** Looking this many binders up the environment counts as a step. */
const BINDERS_PER_STEP = 64;

export class LazyMachine implements Reducer<Thunk> {
  betaSteps = 0;
  private steps = 0;
  private nextCheck = 0;
  private readonly book: Book | undefined;
  private readonly definitions = new Map<Linked | number, Thunk>();
  /** The term that is being evaluated. */
  private term: Term;
  private environment: Environment;
  /** A frame is an argument to apply, a thunk to update, or a rule that waits for a value. */
  private readonly frames: (Thunk | Continuation)[] = [];
  private readonly isUpdate: boolean[] = [];

  constructor(
    private readonly source: Linked,
    private readonly budget: Budget,
  ) {
    this.book = source.book;
    this.term = source.term;
    this.environment = { source };
  }

  get usage(): Usage {
    return { steps: this.steps, bytes: 0 };
  }

  normalise(): Resumable<Term> {
    return readBack(this, this.thunkOf(this.source), this.budget);
  }

  open(thunk: Thunk): [Head, ...Thunk[]] | undefined {
    const value = thunk.value ?? this.force(thunk);
    if (!value) return undefined;
    if (value.kind === 'head') return [value.leaf()];
    if (value.kind === 'stuck') return [APPLICATION, evaluated(value.fn), value.argument];
    if (value.kind === 'data')
      return [{ kind: 'data', form: value.form, arity: value.parts.length }, ...value.parts];
    const { fn, environment } = value;
    const fresh = binder(fn.binder.name);
    const bound = evaluated({ kind: 'head', leaf: () => variable(fresh), isBound: true });
    return [{ kind: 'lambda', binder: fresh }, delay(fn.body, bind(environment, fn.binder, bound))];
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

  private push(frame: Thunk | Continuation, updates: boolean): void {
    if (this.frames.push(frame) > MOST_FRAMES)
      throw new NoNormalForm(`${formatCount(MOST_FRAMES)} nested calls`, 'it recurses deeper than that');
    this.isUpdate.push(updates);
  }

  private enter(thunk: Thunk): void {
    if (!thunk.environment)
      throw new OutOfReach('The term has no normal form: a value in it depends on itself.');
    this.push(thunk, true);
    this.term = thunk.term as Term;
    this.environment = thunk.environment;
    thunk.environment = undefined;
  }

  private take({ head, operands = [], next }: Control): Value | undefined {
    this.tick();
    if (next) this.push(next, false);
    for (let index = operands.length - 1; index >= 0; index--) this.push(operands[index], false);
    return head.value ?? void this.enter(head);
  }

  /** To weak head normal form, or to the next pause. */
  private force(root: Thunk): Value | undefined {
    const { frames, isUpdate, nextCheck } = this;
    if (frames.length === 0) this.enter(root);
    while (this.nextCheck === nextCheck) {
      this.tick();
      const { term, environment } = this;
      let value: Value | undefined;
      if (term.kind === 'apply') {
        this.push(this.argument(term.argument, environment), false);
        this.term = term.fn;
      } else if (term.kind === 'let') {
        const thunk = delay(term.value, environment);
        this.environment = thunk.environment = bind(environment, term.binder, thunk);
        this.term = term.body;
        this.betaSteps++;
      } else if (term.kind === 'lambda') {
        value = { kind: 'closure', fn: term, environment };
      } else if (term.kind === 'data') {
        const { form } = term;
        const parts = term.parts.map((part) => this.argument(part, environment));
        value =
          form.kind === 'operator' ? this.take(operate(form.symbol, parts)) : { kind: 'data', form, parts };
      } else {
        const thunk = this.argument(term, environment);
        value = thunk.value;
        if (!value) this.enter(thunk);
      }

      while (value) {
        const frame = frames.pop();
        if (!frame) return value;
        const updates = isUpdate.pop();
        if (typeof frame === 'function') {
          value = this.take(frame(value));
        } else if (updates) {
          frame.value = value;
        } else if (value.kind === 'data') {
          value = this.take(callData(value, frame, this.source.hvm));
        } else if (value.kind !== 'closure') {
          value = { kind: 'stuck', fn: value, argument: frame };
        } else {
          this.environment = bind(value.environment, value.fn.binder, frame);
          this.term = value.fn.body;
          value = undefined;
          this.betaSteps++;
        }
      }
    }
    return undefined;
  }
}

function delay(term: Term, environment: Environment): Thunk {
  return { term, environment, value: undefined };
}

function bind(outer: Environment, bound: Binder, thunk: Thunk): Environment {
  return { source: outer.source, binder: bound, thunk, outer };
}
