/** How the programs of each language are compared, printed and repaired. */
import type { LanguageName } from '../base/languages';
import { printHvm4 } from '../syntax/hvm4/print';
import { printBareTerm } from '../syntax/print/print';
import { withoutRepeats } from '../term/names';
import type { Term } from '../term/term';
import { areEquivalent, subterms } from '../term/walk';
import type { RunResult, Witness } from './witness';

interface Methods {
  readonly compare: (right: Term | undefined, actual: RunResult) => Witness['run'];
  /** A result, for a verdict. That outlives any edit of other definitions, so it has none of their names. */
  readonly print: (result: Term) => string;
  readonly hasRepairs?: boolean;
}

export const METHODS: Record<LanguageName, Methods> = {
  lam: { compare: compareTerms, print: (result) => printBareTerm(withoutRepeats(result)) },
  hvm4: { compare: compareValues, print: printHvm4, hasRepairs: true },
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
