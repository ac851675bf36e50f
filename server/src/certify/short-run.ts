/** What a run of the lazy evaluator shows, if it is short enough to go with the flow analysis. */
import { withinLimits } from '../base/limits';
import { normaliseLazily } from '../reduce/normalise';
import { type Form, RunError } from '../term/data';
import type { Linked } from '../term/paste';
import type { Term } from '../term/term';
import { areEquivalent, subterms } from '../term/walk';

const SHORT_RUN = { steps: 500_000, output: 50_000 };

/** The value, `error` if the run ends in one, or nothing if it does not end soon. */
function resultOfShortRun(main: Linked): Term | 'error' | undefined {
  try {
    return withinLimits(() => normaliseLazily(main, SHORT_RUN).term);
  } catch (error) {
    if (error instanceof RunError) return 'error';
    throw error;
  }
}

/**
 * Passing a variable on keeps the value, unless a number and a constructor with fields are taken for one, or `===` looks
 * into the match. A match in the value itself is printed as it is written, and so may differ.
 */
export function soonShowsChange(root: Linked, mended: Linked): boolean {
  const before = resultOfShortRun(root);
  if (typeof before !== 'object') return false;
  if (subterms(before).some((term) => term.kind === 'data' && term.form.kind === 'match')) return false;
  const after = resultOfShortRun(mended);
  return after === 'error' || (after !== undefined && !areEquivalent(before, after));
}

export const ILL_TYPED =
  'Its result holds a type error, such as `[] + 1`, for which HVM4 may print garbage. Evaluate the program to see that result.';

/**
 * With merged sets, the flow analysis does not speak for a result that holds a type error. Real programs seem
 * to have such errors too, where sets are merged, so only one that a short run shows costs the certificate.
 */
export function soonShowsTypeError(main: Linked): boolean {
  const result = resultOfShortRun(main);
  return typeof result === 'object' && subterms(result).some(isTypeError);
}

function kindOf(term: Term): Term['kind'] | Form['kind'] {
  return term.kind === 'data' ? term.form.kind : term.kind;
}

function isFunction(term: Term): boolean {
  return ['lambda', 'match', 'strict'].includes(kindOf(term));
}

/** A match on a function, or an operator on a function or a constructor. */
function isTypeError(term: Term): boolean {
  if (term.kind === 'apply') return kindOf(term.fn) === 'match' && isFunction(term.argument);
  if (term.kind !== 'data' || term.form.kind !== 'operator') return false;
  return term.parts.some((part) => isFunction(part) || kindOf(part) === 'constructor');
}
