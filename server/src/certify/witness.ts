/** Runs a term as HVM4 does, beside an evaluator that is always right. */
import { limitOf } from '../base/limits';
import { printMessage } from '../base/message';
import { type HvmRun, runOnHvm } from '../hvm/run';
import { FailedRun } from '../hvm/runtime';
import type { Item } from '../model/item';
import { isTyped } from '../model/types/check';
import { linkTyped } from '../model/types/solution';
import { type Budget, TRIAL_STEPS } from '../reduce/budget';
import { normaliseLazily, type Run } from '../reduce/normalise';
import { finish } from '../reduce/turns';
import { RunError } from '../term/data';
import { type Labelling, link, linkForRun } from '../term/program';
import { targetWith } from '../term/runtimes';
import type { Term } from '../term/term';
import { subterms } from '../term/walk';
import { METHODS } from './languages';
import { certificateOf } from './safety';

/** A normal form, what HVM4 prints in place of one, or a sentence that says why there is neither. */
export type RunResult =
  | { readonly term: Term }
  | { readonly garbage: string }
  | { readonly failure: string; readonly isError?: boolean };

export interface Witness {
  readonly run: 'right' | 'wrong' | 'unknown';
  readonly expected: RunResult;
  readonly actual: RunResult;
}

/** A run that has gone wrong often never ends. */
const LIMITS_OF_RUN: Partial<Budget> = { steps: TRIAL_STEPS, megabytes: 512 };

/** It may throw `FailedRun`. */
export function runUnguarded(
  item: Item,
  labels: Labelling,
  limits: Partial<Budget>,
  rightSize?: number,
): HvmRun | Run {
  const { runSafe } = METHODS[item.document.language.name];
  return runSafe && certificateOf(item, [targetWith(labels)], 'quick')
    ? finish(runSafe(link(item), labels, limits), limits)
    : runOnHvm(linkForRun(item), labels, limits, rightSize);
}

export function witnessOf(item: Item, labels: Labelling = 'unique', limits: Partial<Budget> = {}): Witness {
  const { runTyped, compare } = METHODS[item.document.language.name];
  const limitsOfRun = { ...LIMITS_OF_RUN, ...limits };
  let expected = attempt(() => normaliseLazily(item, limits));
  if ('failure' in expected && runTyped && isTyped(item))
    expected = attempt(() => finish(runTyped(linkTyped(item), limitsOfRun), limitsOfRun));
  const right = 'term' in expected ? expected.term : undefined;
  let actual: RunResult;
  try {
    actual = attempt(() => runUnguarded(item, labels, limitsOfRun, right && sizeOf(right)));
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

function attempt(run: () => HvmRun | Run): RunResult {
  try {
    const result = run();
    return result.term ? { term: result.term } : { garbage: (result as HvmRun).text };
  } catch (error) {
    if (error instanceof RunError) return { failure: error.wording.headline, isError: true };
    return { failure: printMessage(limitOf(error).wording, ' ') };
  }
}
