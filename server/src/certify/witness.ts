import { limitOf } from '../base/limits';
import { outcomeOf } from '../model/check';
import type { Item } from '../model/document';
import type { Budget } from '../reduce/budget';
import { Derailed } from '../reduce/machine';
import {
  normaliseCertified,
  type Normalised,
  normaliseLazily,
  normaliseUnguarded,
} from '../reduce/normalise';
import { type Labelling, link } from '../term/program';
import type { Term } from '../term/term';
import { areEquivalent } from '../term/walk';

/** Runs a term as HVM would, beside an evaluator that is always right. */

export interface Witness {
  readonly run: 'right' | 'wrong' | 'unknown';
  /** A normal form, or why there is none. */
  readonly expected: Term | string;
  readonly actual: Term | string;
}

/** A run that has gone wrong often never ends. */
const LIMITS_OF_RUN: Partial<Budget> = { steps: 50_000_000, megabytes: 512 };

export function witnessOf(item: Item, labels: Labelling = 'unique', limits: Partial<Budget> = {}): Witness {
  let hasDerailed = false;
  const attempt = (normalise: () => Normalised): Term | string => {
    try {
      return normalise().term;
    } catch (error) {
      hasDerailed ||= error instanceof Derailed;
      return error instanceof Derailed ? `The run ${error.message}.` : limitOf(error).message;
    }
  };
  const actual = attempt(() => normaliseUnguarded(link(item), labels, { ...LIMITS_OF_RUN, ...limits }));
  let expected = attempt(() => normaliseLazily(item, limits));
  // Sharing reaches some results that are out of the lazy evaluator's reach.
  if (typeof expected === 'string' && outcomeOf(item).typed)
    expected = attempt(() => normaliseCertified(item, { ...LIMITS_OF_RUN, ...limits }));
  if (hasDerailed) return { run: 'wrong', expected, actual };
  if (typeof expected === 'string' || typeof actual === 'string') return { run: 'unknown', expected, actual };
  return { run: areEquivalent(expected, actual) ? 'right' : 'wrong', expected, actual };
}
