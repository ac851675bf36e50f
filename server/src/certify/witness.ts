/** Runs a term as HVM4 does, beside an evaluator that is always right. */
import { limitOf } from '../base/limits';
import { printMessage } from '../base/message';
import { type HvmRun, runOnHvm } from '../hvm/run';
import { FailedRun } from '../hvm/runtime';
import { isTyped } from '../model/check';
import type { Item } from '../model/document';
import { type Budget, TRIAL_STEPS } from '../reduce/budget';
import { normaliseByDepths, normaliseByLabels, type Normalised, normaliseLazily } from '../reduce/normalise';
import { type Labelling, link } from '../term/program';
import { targetWith } from '../term/runtimes';
import type { Term } from '../term/term';
import { areEquivalent, subterms } from '../term/walk';
import { certificateOf } from './safety';

/** A normal form, what HVM4 prints in place of one, or a sentence that says why there is neither. */
export type RunResult = { readonly term: Term } | { readonly garbage: string } | { readonly failure: string };

export interface Witness {
  readonly run: 'right' | 'wrong' | 'unknown';
  readonly expected: RunResult;
  readonly actual: RunResult;
}

/** A run that has gone wrong often never ends. */
const LIMITS_OF_RUN: Partial<Budget> = { steps: TRIAL_STEPS, megabytes: 512 };

/** A safe term gives the same on the faster machine, which also reuses its memory. It may throw `FailedRun`. */
export function runUnguarded(
  item: Item,
  labels: Labelling,
  limits: Partial<Budget>,
  rightSize?: number,
): HvmRun | Normalised {
  const isSafe = certificateOf(item, [targetWith(labels)], 'quick');
  return isSafe
    ? normaliseByLabels(link(item), labels, limits)
    : runOnHvm(link(item), labels, limits, rightSize);
}

export function witnessOf(item: Item, labels: Labelling = 'unique', limits: Partial<Budget> = {}): Witness {
  const limitsOfRun = { ...LIMITS_OF_RUN, ...limits };
  let expected = attempt(() => normaliseLazily(item, limits));
  // Sharing reaches some results that are out of the lazy evaluator's reach.
  if ('failure' in expected && isTyped(item)) expected = attempt(() => normaliseByDepths(item, limitsOfRun));
  const right = 'term' in expected ? expected.term : undefined;
  let actual: RunResult;
  try {
    actual = attempt(() => runUnguarded(item, labels, limitsOfRun, right && subterms(right).length));
  } catch (error) {
    if (!(error instanceof FailedRun)) throw error;
    // A term without a normal form has no right result to miss.
    return { run: right ? 'wrong' : 'unknown', expected, actual: { failure: error.message } };
  }
  if ('garbage' in actual) return { run: 'wrong', expected, actual };
  if (!right || 'failure' in actual) return { run: 'unknown', expected, actual };
  return { run: areEquivalent(right, actual.term) ? 'right' : 'wrong', expected, actual };
}

function attempt(run: () => HvmRun | Normalised): RunResult {
  try {
    const result = run();
    return result.term ? { term: result.term } : { garbage: (result as HvmRun).text };
  } catch (error) {
    return { failure: printMessage(limitOf(error).wording, ' ') };
  }
}
