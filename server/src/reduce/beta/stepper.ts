/** β-reduction of a plain term, one step at a time, as it is done on paper. */
import { LimitError } from '../../base/limits';
import { formatCount, plural } from '../../base/text';
import { FreshNames, renameCapturers, shadowersIn, stemOf } from '../../term/names';
import type { Linked } from '../../term/paste';
import type { Strategy } from '../../term/strategy';
import type { Apply, Binder, Lambda, Term } from '../../term/term';
import { bindersIn, bindersOf, copy, replace, substitute, subterms } from '../../term/walk';
import { Folding, nameOfFolded } from './folding';
import { nextRedex, redexesIn } from './strategies';

/** Of a binder that would have captured a variable. */
export interface Renaming {
  readonly from: string;
  readonly to: string;
}

/** A term, and how it came from the one before. */
export interface ReductionStep {
  readonly term: Term;
  /** None at the start. */
  readonly rule?: 'β' | 'unfold';
  /** The definition that was unfolded. */
  readonly name?: string;
  readonly renamed?: readonly Renaming[];
  /** All that could be reduced in this term, parents first, and the index of the one that is. */
  readonly redexes: readonly Term[];
  readonly next?: number;
}

export type StopReason =
  /** `strategy` is for a term that has redexes left, which the strategy does not take. */
  | { readonly kind: 'normal-form' | 'strategy' }
  | { readonly kind: 'loop'; readonly backTo: number }
  | { readonly kind: 'limit'; readonly limit: LimitError };

export interface StepOptions {
  readonly strategy: Strategy;
  /** Indices into `redexes`, for the first steps. The strategy takes the rest. */
  readonly choices?: readonly number[];
  readonly mostSteps: number;
  readonly mostNodes: number;
  readonly usesPrimes?: boolean;
}

export function stepThrough(
  source: Linked,
  options: StepOptions,
): { steps: ReductionStep[]; stop: StopReason } {
  const { strategy, choices = [], mostSteps, mostNodes } = options;
  const folding = new Folding(source);
  const steps: ReductionStep[] = [];
  const seen = new Map<string, number>();

  for (let made: Omit<ReductionStep, 'redexes'> = { term: folding.start }; ;) {
    const { term } = made;
    if (subterms(term).length > mostNodes)
      return { steps, stop: { kind: 'limit', limit: tooManyToShow(mostNodes) } };
    const redexes = redexesIn(term, folding);
    const index = steps.push({ ...made, redexes }) - 1;
    const chosen = redexes.at(choices[index] ?? Infinity);
    const redex = chosen ?? nextRedex(term, strategy, folding);
    if (!redex) return { steps, stop: { kind: redexes.length > 0 ? 'strategy' : 'normal-form' } };

    // Only the strategy's own steps are sure to come round again.
    const key = nameless(term);
    if (chosen) seen.clear();
    else if (seen.has(key)) return { steps, stop: { kind: 'loop', backTo: seen.get(key) as number } };
    else seen.set(key, index);
    if (index >= mostSteps) return { steps, stop: { kind: 'limit', limit: tooManySteps(mostSteps) } };
    steps[index] = { ...made, redexes, next: redexes.indexOf(redex) };
    made = contract(term, redex, folding, options);
  }
}

export function tooManyToShow(mostNodes: number): LimitError {
  return new LimitError(
    `Steps are shown for terms of up to ${formatCount(mostNodes)} nodes, and this one is larger.`,
  );
}

export function tooManySteps(mostSteps: number): LimitError {
  return new LimitError({
    headline: `The reduction goes on past the limit of ${plural(mostSteps, 'step')} shown.`,
    commandAdvice: '`--max-steps` changes that limit.',
  });
}

/** A variable in it may stand under another binder of its name. */
export function contractumOf(redex: Term, folding: Folding): Term {
  if (folding.isFolded(redex)) return folding.unfolded(redex);
  const { fn, argument } = redex as Apply & { fn: Lambda };
  return substitute(fn.body, new Map([[fn.binder, argument]]));
}

function contract(
  root: Term,
  redex: Term,
  folding: Folding,
  { usesPrimes }: StepOptions,
): Omit<ReductionStep, 'redexes'> {
  const isUnfolding = folding.isFolded(redex);
  const contractum = contractumOf(redex, folding);
  const term = replace(root, redex, contractum);

  // A capture must be avoided. A binder in what this step has made is also kept from hiding another.
  const made = new Set(bindersIn(contractum));
  const capturers = [...renameCapturers(term).keys()];
  const hiding = shadowersIn(term).filter((bound) => made.has(bound));
  const fresh = new FreshNames(term, usesPrimes);
  const names = new Map<Binder, string>();
  for (const bound of new Set([...capturers, ...hiding])) names.set(bound, fresh.after(stemOf(bound.name)));
  const renamed = capturers.map((bound) => ({ from: bound.name, to: names.get(bound) as string }));
  return {
    term: names.size > 0 ? copy(term, names) : term,
    ...(isUnfolding ? { rule: 'unfold', name: nameOfFolded(redex) } : { rule: 'β' }),
    ...(renamed.length > 0 && { renamed }),
  };
}

/** It is the same for two terms just if they differ only in bound names. */
function nameless(root: Term): string {
  const numbers = new Map<Binder, number>();
  return subterms(root)
    .map((term) => {
      for (const bound of bindersOf(term)) numbers.set(bound, numbers.size);
      if (term.kind === 'variable') return numbers.get(term.binder);
      return term.kind === 'name' ? `'${term.name}` : term.kind;
    })
    .join(' ');
}
