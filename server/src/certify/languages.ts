/** How the programs of each language are run, compared and repaired. */
import type { LanguageName } from '../base/languages';
import { runByDepths, runByLabels } from '../reduce/normalise';
import { printHvm4 } from '../syntax/hvm4/print';
import type { Term } from '../term/term';
import { areEquivalent, subterms } from '../term/walk';
import { findRepairs } from './repair-search';
import type { RunResult, Witness } from './witness';

interface Methods {
  /** For a safe term, it gives the same as the model of HVM4. It is faster, and reuses its memory. */
  readonly runSafe?: typeof runByLabels;
  /** Sharing reaches some results that are out of the lazy evaluator's reach. */
  readonly runTyped?: typeof runByDepths;
  readonly compare: (right: Term | undefined, actual: RunResult) => Witness['run'];
  readonly findRepairs?: typeof findRepairs;
}

export const METHODS: Record<LanguageName, Methods> = {
  lam: { runSafe: runByLabels, runTyped: runByDepths, compare: compareTerms },
  hvm4: { compare: compareValues, findRepairs },
};

function compareTerms(right: Term | undefined, actual: RunResult): Witness['run'] {
  if ('garbage' in actual) return 'wrong';
  if (!right || 'failure' in actual) return 'unknown';
  return areEquivalent(right, actual.term) ? 'right' : 'wrong';
}

function compareValues(right: Term | undefined, actual: RunResult): Witness['run'] {
  if ('failure' in actual) return right && actual.isError ? 'wrong' : 'unknown';
  if (!right) return 'unknown';
  // The model copies a name that is not defined, and HVM4 does not.
  if (subterms(right).some(({ kind }) => kind === 'name')) return 'unknown';
  return 'term' in actual && printHvm4(actual.term) === printHvm4(right) ? 'right' : 'wrong';
}
