/** The lazy evaluator's rules for matches and operators. Each says what to evaluate next, so none needs a stack of its own. */
import {
  areComparable,
  compute,
  constructorForm,
  type Form,
  matches,
  numberForm,
  operatorForm,
  RunError,
  SHORT_CIRCUITS,
  tagOf,
} from '../../term/data';
import type { HvmVersion } from '../../term/runtimes';
import { named } from '../../term/term';
import { evaluated, type Thunk, type Value } from './thunk';

type DataValue = Extract<Value, { kind: 'data' }>;

export type Continuation = (value: Value) => Control;

/** Evaluate `head`, applied to `operands`. Without `next`, that is the result. */
export interface Control {
  readonly head: Thunk;
  readonly operands?: readonly Thunk[];
  readonly next?: Continuation;
}

const done = (value: Value): Control => ({ head: evaluated(value) });
const node = (form: Form, ...parts: Thunk[]): Value => ({ kind: 'data', form, parts });
const number = (value: number): Control => done(node(numberForm(value)));
const formOf = (value: Value): Form | undefined => (value.kind === 'data' ? value.form : undefined);

/** An eraser swallows whatever needs it. */
function after({ head, operands, next: first }: Control, next: Continuation): Control {
  return {
    head,
    operands,
    next: (value) =>
      first ? after(first(value), next) : formOf(value)?.kind === 'eraser' ? done(value) : next(value),
  };
}

function fieldsOf({ form, parts }: DataValue): readonly Thunk[] {
  const isRepeated = form.kind === 'constructor' && form.count > 1;
  return isRepeated ? [evaluated(node(constructorForm(form.name, form.count - 1), ...parts))] : parts;
}

export function callData(fn: DataValue, argument: Thunk, hvm?: HvmVersion): Control {
  const { form, parts } = fn;
  const stuck: Value = { kind: 'stuck', fn, argument };
  switch (form.kind) {
    case 'eraser':
      return done(fn);
    case 'operator':
      return done(stuck);
    case 'strict':
      return after({ head: argument }, () => ({ head: parts[0], operands: [argument] }));
    case 'match':
      return after({ head: argument }, (value) => {
        const tag = value.kind === 'data' ? tagOf(value.form) : undefined;
        if (tag === undefined) return done(stuck);
        return matches(form.pattern, tag, hvm)
          ? { head: parts[0], operands: fieldsOf(value as DataValue) }
          : { head: parts[1], operands: [argument] };
      });
    default:
      throw new RunError(form);
  }
}

export function operate(symbol: string, [left, right]: readonly Thunk[]): Control {
  if (symbol === '===') return equate({ head: left }, { head: right });
  const withNumber = (head: Thunk, next: (value: number) => Control): Control =>
    after({ head }, (value) => {
      const form = formOf(value);
      return form?.kind === 'number' ? next(form.value) : done(node(operatorForm(symbol), left, right));
    });
  return withNumber(left, (first) => {
    const shortCircuit = SHORT_CIRCUITS[symbol];
    if (!shortCircuit) return withNumber(right, (second) => number(compute(symbol, first, second)));
    const settled = shortCircuit(first);
    return settled === undefined ? { head: right } : number(settled);
  });
}

function equate(left: Control, right: Control): Control {
  return after(left, (first) => after(right, (second) => compare(first, second)));
}

function compare(first: Value, second: Value): Control {
  if (first.kind === 'closure' && second.kind === 'closure') {
    const operands = [evaluated({ kind: 'head', leaf: () => named(''), isBound: true })];
    return equate({ head: evaluated(first), operands }, { head: evaluated(second), operands });
  }
  if (first.kind === 'data' && second.kind === 'data' && areComparable(first.form, second.form))
    return equateAll(fieldsOf(first), fieldsOf(second));
  if (!waitsForVariable(first) || !waitsForVariable(second)) return number(0);
  return first.kind === 'stuck' && second.kind === 'stuck'
    ? equateAll([evaluated(first.fn), first.argument], [evaluated(second.fn), second.argument])
    : number(Number(first === second));
}

/** Any other stuck term is equal to nothing. */
function waitsForVariable(value: Value): boolean {
  if (value.kind !== 'stuck') return value.kind === 'head' && value.isBound;
  return waitsForVariable(formOf(value.fn)?.kind === 'match' ? (value.argument.value as Value) : value.fn);
}

function equateAll(ours: readonly Thunk[], theirs: readonly Thunk[]): Control {
  if (ours.length !== theirs.length || ours.length === 0)
    return number(Number(ours.length === theirs.length));
  const first = equate({ head: ours[0] }, { head: theirs[0] });
  if (ours.length === 1) return first;
  return after(first, (value) =>
    tagOf(formOf(value) as Form) === 0 ? number(0) : equateAll(ours.slice(1), theirs.slice(1)),
  );
}
