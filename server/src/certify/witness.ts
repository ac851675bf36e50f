/** Runs a term as HVM4 does, beside the engines that are right. */
import { limitOf } from '../base/limits';
import { printMessage } from '../base/message';
import { runAsHvm } from '../hvm/quick-run';
import type { HvmRun } from '../hvm/run';
import { FailedRun, UnmodelledStep } from '../hvm/runtime';
import type { Item } from '../model/item';
import { isPure } from '../model/obstacles';
import { isTyped } from '../model/types/check';
import { linkTyped } from '../model/types/solution';
import { type Budget, LAZY_BUDGET, NoNormalForm, TRIAL_STEPS } from '../reduce/budget';
import { type Run, runByDepths, runChecked, runLazily } from '../reduce/normalise';
import { type Participant, Turns } from '../reduce/turns';
import { RunError } from '../term/data';
import { type Labelling, link, linkForRun } from '../term/program';
import type { Term } from '../term/term';
import { subterms } from '../term/walk';
import { METHODS } from './languages';

/** A normal form, what HVM4 prints in place of one, or a sentence that says why there is neither. */
export type RunResult =
  | { readonly term: Term; readonly hasReentered?: boolean }
  | { readonly garbage: string }
  | { readonly failure: string; readonly isError?: boolean };

export interface Witness {
  readonly run: 'right' | 'wrong' | 'unknown';
  readonly expected: RunResult;
  readonly actual: RunResult;
}

/** A run that has gone wrong often never ends. */
const LIMITS_OF_RUN: Partial<Budget> = { steps: TRIAL_STEPS, megabytes: 512 };

export function witnessOf(item: Item, labels: Labelling = 'unique', limits: Partial<Budget> = {}): Witness {
  return witnessAgainst(rightResultOf(item, limits), item, labels, limits);
}

/** The lazy evaluator has the first turn, since it has the least in common with HVM4. No engine here needs the solver. */
export function rightResultOf(item: Item, given: Partial<Budget>): RunResult {
  const limits = { ...LIMITS_OF_RUN, ...given };
  const steps = given.steps ?? LAZY_BUDGET.steps;
  const lazy: Participant<Run> = { machine: 'lazy', start: () => runLazily(item, { ...limits, steps }) };
  const graphs: Participant<Run>[] = [
    { machine: 'labels', start: () => runChecked(link(item), limits) },
    {
      machine: 'net',
      start: () => (isTyped(item) ? runByDepths(linkTyped(item), limits) : undefined),
    },
  ];
  return attempt(() => new Turns([lazy, ...(isPure(item) ? graphs : [])], limits).play() as Run);
}

export function witnessAgainst(
  expected: RunResult,
  item: Item,
  labels: Labelling,
  limits: Partial<Budget>,
): Witness {
  const { compare } = METHODS[item.document.language.name];
  const right = 'term' in expected ? expected.term : undefined;
  let actual: RunResult;
  try {
    actual = attempt(
      () => runAsHvm(linkForRun(item), labels, { ...LIMITS_OF_RUN, ...limits }, right && sizeOf(right)),
      right !== undefined,
    );
  } catch (error) {
    if (!(error instanceof FailedRun)) throw error;
    // A term without a normal form has no right result to miss.
    return { run: right ? 'wrong' : 'unknown', expected, actual: { failure: error.message } };
  }
  const value = right && unlessErased(right);
  return { run: compare(value, actual), expected: value ? { term: value } : expected, actual };
}

/** An eraser anywhere erases the whole result. */
function unlessErased(result: Term): Term {
  return subterms(result).find((part) => part.kind === 'data' && part.form.kind === 'eraser') ?? result;
}

function sizeOf(term: Term): number {
  const nodesOf = (part: Term): number =>
    part.kind === 'data' && 'count' in part.form ? part.form.count : 1;
  return subterms(term).reduce((sum, part) => sum + nodesOf(part), 0);
}

/** Where the term is known to have a normal form, a limit is no sign of a loop in it. */
function attempt(run: () => HvmRun | Run, hasNormalForm = false): RunResult {
  try {
    const result = run();
    const { text, hasReentered } = result as HvmRun;
    return result.term ? { term: result.term, ...(hasReentered && { hasReentered }) } : { garbage: text };
  } catch (error) {
    if (error instanceof UnmodelledStep) return { failure: error.message };
    if (error instanceof RunError) return { failure: error.wording.headline, isError: true };
    if (hasNormalForm && error instanceof NoNormalForm)
      return { failure: `The run stopped at the limit of ${error.limit}.` };
    return { failure: printMessage(limitOf(error).wording, ' ') };
  }
}
