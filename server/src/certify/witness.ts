/** Runs a term as HVM4 does, beside an evaluator that is always right. */
import { limitOf } from '../base/limits';
import { printMessage } from '../base/message';
import { type HvmRun, runOnHvm } from '../hvm/run';
import { FailedRun } from '../hvm/runtime';
import type { Item } from '../model/item';
import { isTyped } from '../model/types/check';
import { type Budget, TRIAL_STEPS } from '../reduce/budget';
import { normaliseByDepths, normaliseByLabels, type Normalised, normaliseLazily } from '../reduce/normalise';
import { printHvm4 } from '../syntax/hvm4/print';
import { RunError } from '../term/data';
import { type Labelling, link, linkForRun } from '../term/program';
import { targetWith } from '../term/runtimes';
import type { Term } from '../term/term';
import { areEquivalent, subterms } from '../term/walk';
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

/** A safe term gives the same on the faster machine, which also reuses its memory. It may throw `FailedRun`. */
export function runUnguarded(
  item: Item,
  labels: Labelling,
  limits: Partial<Budget>,
  rightSize?: number,
): HvmRun | Normalised {
  const isSafe = !item.document.isHvm4 && certificateOf(item, [targetWith(labels)], 'quick');
  return isSafe
    ? normaliseByLabels(link(item), labels, limits)
    : runOnHvm(linkForRun(item), labels, limits, rightSize);
}

export function witnessOf(item: Item, labels: Labelling = 'unique', limits: Partial<Budget> = {}): Witness {
  const limitsOfRun = { ...LIMITS_OF_RUN, ...limits };
  let expected = attempt(() => normaliseLazily(item, limits));
  // Sharing reaches some results that are out of the lazy evaluator's reach.
  if ('failure' in expected && isTyped(item) && !item.document.isHvm4)
    expected = attempt(() => normaliseByDepths(item, limitsOfRun));
  const right = 'term' in expected ? expected.term : undefined;
  let actual: RunResult;
  try {
    actual = attempt(() => runUnguarded(item, labels, limitsOfRun, right && sizeOf(right)));
  } catch (error) {
    if (!(error instanceof FailedRun)) throw error;
    // A term without a normal form has no right result to miss.
    return { run: right ? 'wrong' : 'unknown', expected, actual: { failure: error.message } };
  }
  if (item.document.isHvm4) {
    // An eraser anywhere erases the whole result.
    const value =
      right && (subterms(right).find((part) => part.kind === 'data' && part.form.kind === 'eraser') ?? right);
    return { run: compareValues(value, actual), expected: value ? { term: value } : expected, actual };
  }
  if ('garbage' in actual) return { run: 'wrong', expected, actual };
  if (!right || 'failure' in actual) return { run: 'unknown', expected, actual };
  return { run: areEquivalent(right, actual.term) ? 'right' : 'wrong', expected, actual };
}

function sizeOf(term: Term): number {
  const nodesOf = (part: Term): number =>
    part.kind === 'data' && 'count' in part.form ? part.form.count : 1;
  return subterms(term).reduce((sum, part) => sum + nodesOf(part), 0);
}

function compareValues(right: Term | undefined, actual: RunResult): Witness['run'] {
  if ('failure' in actual) return right && actual.isError ? 'wrong' : 'unknown';
  if (!right) return 'unknown';
  // The model copies a name that is not defined, and HVM4 does not.
  if (subterms(right).some(({ kind }) => kind === 'name')) return 'unknown';
  return 'term' in actual && printHvm4(actual.term) === printHvm4(right) ? 'right' : 'wrong';
}

function attempt(run: () => HvmRun | Normalised): RunResult {
  try {
    const result = run();
    return result.term ? { term: result.term } : { garbage: (result as HvmRun).text };
  } catch (error) {
    if (error instanceof RunError) return { failure: error.wording.headline, isError: true };
    return { failure: printMessage(limitOf(error).wording, ' ') };
  }
}
