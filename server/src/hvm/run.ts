/** Runs a program as `hvm4 -C1` does: it reads the result back, lifts any sups to the top, and prints the first branch. */
import { ABSTRACT_BUDGET, type Budget, NormalFormTooLarge } from '../reduce/budget';
import type { Labelling, Program } from '../term/program';
import { coreOf, referenceTo } from './core';
import { type Printed, Printer } from './print';
import { FailedRun, HvmRuntime } from './runtime';
import {
  type CallNode,
  cellOf,
  copiesOf,
  type DataNode,
  isEraser,
  isPriority,
  type LambdaNode,
  nodeOf,
  priorityOf,
  substitute,
  supOf,
  type Value,
} from './value';

export interface HvmRun extends Printed {
  readonly betaSteps: number;
  readonly interactions: number;
  readonly hasReentered: boolean;
}

/** A wrong result is followed this much deeper than the right one has nodes, in the hope of an end that can be shown. */
export const SPARE_DEPTH = 1_000;

/** It may throw `FailedRun` or `UnmodelledStep`. `rightSize` is that of the term's normal form, if that is known. */
export function runOnHvmModel(
  program: Program,
  labelling: Labelling,
  limits: Partial<Budget> = {},
  rightSize = Infinity,
): HvmRun {
  const budget = { ...ABSTRACT_BUDGET, ...limits };
  const runtime = new HvmRuntime(coreOf(program, labelling), budget, program.hvm);
  const branches: Value[] = [{ kind: 'code', code: referenceTo(0) }];
  for (let index = 0; ; index++) {
    const room = index === 0 ? rightSize + SPARE_DEPTH : Infinity;
    const value = new ReadBack(runtime, budget).of(branches[index], 0, room);
    const { betaSteps, interactions, hasReentered } = runtime;
    if (value.kind === 'sup') branches.push(value.pair.left, value.pair.right);
    else if (isPriority(value)) branches.splice(index + 1, 0, value.parts[0]);
    else if (!isEraser(value) || index === branches.length - 1)
      return { ...new Printer(budget).whole(value), betaSteps, interactions, hasReentered };
  }
}

class ReadBack {
  private nodes = 0;

  constructor(
    private readonly runtime: HvmRuntime,
    private readonly budget: Budget,
  ) {}

  /**
   * The result has a sup at its top, or else none at all. A λ, a stuck call or a piece of data stays in whatever is printed, so
   * more of them inside one another than `room` show that the run is wrong, even if it has no end.
   */
  of(start: Value, binders: number, room: number): Value {
    if (++this.nodes > this.budget.output) throw new NormalFormTooLarge(this.budget);
    if (room < 0)
      throw new FailedRun("HVM4's result nests far deeper than the right one, and may have no end.");
    const value = this.runtime.reduce(start);
    if (value.kind === 'lambda') return this.lambda(value, binders + 1, room - 1);
    if (value.kind === 'stuck') return this.call(value, binders, room - 1);
    if (value.kind === 'data' && !isPriority(value)) return this.node(value, binders, room - 1);
    return value.kind === 'call' ? this.call(value, binders, Infinity) : value;
  }

  private lambda({ cell, name }: LambdaNode, level: number, room: number): Value {
    const inner = cell.value;
    substitute(cell, { kind: 'name', name: level });
    const body = this.of(inner, level, room);
    const around = (part: Value): Value => ({ kind: 'lambda', name, cell: cellOf(part), isErasing: false });
    if (isEraser(body)) return body;
    if (isPriority(body)) return priorityOf(around(body.parts[0]));
    return body.kind === 'sup'
      ? supOf(body.label, around(body.pair.left), around(body.pair.right))
      : around(body);
  }

  private node(node: DataNode, binders: number, room: number): Value {
    const { form, parts } = node;
    for (const [index, part] of parts.entries())
      if (isEraser((parts[index] = this.of(part, binders, room)))) return parts[index];
    const sup = parts.find((part) => part.kind === 'sup');
    if (!sup) return node;
    const pairs = parts.map((part) =>
      part === sup ? [sup.pair.left, sup.pair.right] : copiesOf(part, sup.label),
    );
    const [left, right] = [0, 1].map((side) => nodeOf(form, ...pairs.map((pair) => pair[side])));
    return supOf(sup.label, left, right);
  }

  private call(call: CallNode, binders: number, room: number): Value {
    const { kind, pair } = call;
    const fn = (pair.left = this.of(pair.left, binders, room));
    if (isEraser(fn)) return fn;
    const argument = (pair.right = this.of(pair.right, binders, room));
    if (isEraser(argument)) return argument;
    const sup = fn.kind === 'sup' ? fn : argument;
    if (sup.kind !== 'sup') return call;
    const branches = [sup.pair.left, sup.pair.right];
    const [fns, operands] =
      sup === fn ? [branches, copiesOf(argument, sup.label)] : [copiesOf(fn, sup.label), branches];
    [pair.left, pair.right] = [fns[0], operands[0]];
    return supOf(sup.label, { kind, pair }, { kind, pair: { left: fns[1], right: operands[1] } });
  }
}
