/** HVM4's interactions of matches and operators. */
import {
  areComparable,
  areMixed,
  compute,
  type Defect,
  type Form,
  getsPriority,
  matches,
  numberForm,
  operatorForm,
  type Pattern,
  RunError,
  SHORT_CIRCUITS,
  tagOf,
} from '../term/data';
import {
  copiesOf,
  type DataNode,
  isEraser,
  isPriority,
  nodeOf,
  priorityOf,
  substitute,
  supOf,
  type Value,
} from './value';

/** Without `isReducible`, the value is as far as it gets. With `waiting`, it goes to that once it is reduced. */
export interface Transition {
  readonly value: Value;
  readonly isReducible?: boolean;
  readonly waiting?: Waiting;
}

/** A node that needs the value of one of its two parts. */
export interface Waiting {
  readonly kind: 'waiting';
  readonly other: Value;
  readonly rebuild: (part: Value, other: Value) => Value;
  readonly meet: (value: Value) => Transition;
  /** The defect of the newer versions that it meets in this value. */
  readonly defectWith?: (value: Value) => Defect | undefined;
}

const callOf = (left: Value, right: Value): Value => ({ kind: 'call', pair: { left, right } });
const onward = (value: Value): Transition => ({ value, isReducible: true });
const patternOf = (value: Value): Pattern | undefined =>
  value.kind === 'data' && value.form.kind === 'match' ? value.form.pattern : undefined;
const number = (value: number): Transition => ({ value: nodeOf(numberForm(value)) });

/** The newer versions store a name as a number below this. */
export const MOST_NAMES = 2 ** 16;

function mayConfuse(first: Pattern | undefined, second: Pattern | undefined): boolean {
  return areMixed(first, second) && Number(typeof first === 'number' ? first : second) < MOST_NAMES;
}

function need(part: Value, waiting: Omit<Waiting, 'kind'>): Transition {
  return { ...onward(part), waiting: { kind: 'waiting', ...waiting } };
}

/** Every such node treats an eraser, a `↑` and a sup alike. */
export function resume({ other, rebuild, meet }: Waiting, value: Value): Transition {
  if (isEraser(value)) return { value };
  if (isPriority(value)) return { value: priorityOf(rebuild(value.parts[0], other)) };
  if (value.kind !== 'sup') return meet(value);
  const [first, second] = copiesOf(other, value.label);
  return { value: supOf(value.label, rebuild(value.pair.left, first), rebuild(value.pair.right, second)) };
}

export function callData(fn: DataNode, argument: Value): Transition {
  const { form, parts } = fn;
  const defectWith = (value: Value): Defect | undefined => {
    if (form.kind === 'strict') return value.kind === 'sup' ? 'copied strictness' : undefined;
    return value.kind === 'data' && mayConfuse(patternOf(fn), tagOf(value.form)) ? 'mixed match' : undefined;
  };
  const scrutinise = (meet: Waiting['meet']): Transition =>
    need(argument, { other: fn, rebuild: (part, other) => callOf(other, part), meet, defectWith });
  if (form.kind === 'number' || form.kind === 'constructor') throw new RunError(form);
  if (form.kind === 'strict') return scrutinise((value) => onward(callOf(parts[0], value)));
  if (form.kind !== 'match') {
    const meet = (value: Value): Transition => ({ value: callOf(value, argument) });
    return resume({ kind: 'waiting', other: argument, rebuild: callOf, meet }, fn);
  }
  return scrutinise((value) => {
    const tag = value.kind === 'data' ? tagOf(value.form) : undefined;
    if (tag !== undefined)
      return onward(
        matches(form.pattern, tag)
          ? (value as DataNode).parts.reduce(callOf, parts[0])
          : callOf(parts[1], value),
      );
    const isStuck = value.kind === 'name' || value.kind === 'stuck';
    return { value: { kind: isStuck ? 'stuck' : 'call', pair: { left: fn, right: value } } };
  });
}

const numberIn = (value: Value): number | undefined =>
  value.kind === 'data' && value.form.kind === 'number' ? value.form.value : undefined;

/** `freshName` gives what `===` puts for the variables of two λs. */
export function operate(symbol: string, [left, right]: readonly Value[], freshName: () => Value): Transition {
  const rebuild = (first: Value, second: Value): Value => nodeOf(operatorForm(symbol), first, second);
  const needRight = (first: Value, meet: Waiting['meet'], defectWith?: Waiting['defectWith']): Transition =>
    need(right, { other: first, rebuild: (part, other) => rebuild(other, part), meet, defectWith });
  const meet = (first: Value): Transition => {
    if (symbol === '===')
      return needRight(
        first,
        (second) => compare(first, second, freshName),
        (second) => defectOfEquation(first, second),
      );
    const [a, shortCircuit] = [numberIn(first), SHORT_CIRCUITS[symbol]];
    if (a === undefined) return { value: rebuild(first, right) };
    const settled = shortCircuit?.(a);
    if (shortCircuit) return settled === undefined ? onward(right) : number(settled);
    return needRight(first, (second) => {
      const b = numberIn(second);
      return b === undefined ? { value: rebuild(first, second) } : number(compute(symbol, a, b));
    });
  };
  return need(left, { other: right, rebuild, meet });
}

const equation = (left: Value, right: Value): Value => nodeOf(operatorForm('==='), left, right);
const both = (left: Value, right: Value): Value => nodeOf(operatorForm('.&.'), left, right);

function defectOfEquation(first: Value, second: Value): Defect | undefined {
  if (second.kind === 'sup') return 'copied equation';
  return mayConfuse(patternOf(first), patternOf(second)) ? 'mixed match' : undefined;
}

function compare(first: Value, second: Value, freshName: () => Value): Transition {
  if (first.kind === 'lambda' && second.kind === 'lambda') {
    const [bodies, name] = [equation(first.cell.value, second.cell.value), freshName()];
    for (const { cell } of [first, second]) substitute(cell, name);
    return onward(bodies);
  }
  if (first.kind === 'stuck' && second.kind === 'stuck')
    return onward(
      both(equation(first.pair.left, second.pair.left), equation(first.pair.right, second.pair.right)),
    );
  if (first.kind === 'name' && second.kind === 'name')
    return number(Number(first.name === second.name && typeof first.name === 'number'));
  if (first.kind !== 'data' || second.kind !== 'data') return number(0);
  if (!areComparable(first.form, second.form) || first.parts.length !== second.parts.length) return number(0);
  const equations = first.parts.map((part, index) => equation(part, second.parts[index]));
  return equations.length === 0 ? number(1) : onward(conjunction(first.form, equations));
}

function conjunction(form: Form, equations: readonly Value[]): Value {
  const [head, tail] = equations;
  if (!getsPriority(form, equations.length)) return equations.reduce(both);
  return priorityOf(equations.length === 1 ? head : both(head, priorityOf(tail)));
}
