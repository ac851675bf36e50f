/** Whether a written step is right, by the rules of Elsa. docs/homework.md lists them. */
import { withinLimits } from '../../base/limits';
import type { Linked } from '../../term/paste';
import { formRequiredBy, type StepKind, type StepRule } from '../../term/step';
import type { Strategy } from '../../term/strategy';
import { type Apply, apply, type Term } from '../../term/term';
import { areEquivalent } from '../../term/walk';
import type { Budget } from '../budget';
import { normaliseLazily } from '../normalise';
import { Folding } from './folding';
import { reducesTo, reducesUnder } from './reachability';
import { ALPHA_DELTA, type Equivalence, type Reduct, Rewriter } from './rewriter';

export const STRATEGY_OF: Partial<Record<StepKind, Strategy>> = {
  n: 'normal',
  p: 'applicative',
  'n*': 'normal',
  'p*': 'applicative',
};

/** How the written term is compared with a reduct. The other kinds of step need a search. */
const EQUIVALENCES: Partial<Record<StepKind, Equivalence>> = {
  a: { renames: true },
  b: {},
  d: { unfolds: true },
  e: { unfolds: true },
  n: { unfolds: true },
  p: { unfolds: true },
};

/** A check for a normal form, as in `=b:s>`, makes it coarser. */
export function equivalenceOf({ kind, form }: StepRule): Equivalence | undefined {
  return EQUIVALENCES[kind] && form && kind !== 'a' ? ALPHA_DELTA : EQUIVALENCES[kind];
}

export type StepLimits = Pick<Budget, 'steps'> & Partial<Budget>;

/** The two terms of a step, in the direction of the reduction. */
export class WrittenStep {
  readonly source: Term;
  readonly target: Term;
  rewriter: Rewriter;
  /** That of the source, if it was needed and found. */
  normalForm: Term | undefined;

  /** `link` gives a term the definitions of the place where both stand. */
  constructor(
    private readonly written: readonly [source: Term, target: Term],
    private readonly link: (term: Term) => Linked,
    private readonly limits: StepLimits,
  ) {
    const folding = new Folding(link(apply(...written)));
    ({ fn: this.source, argument: this.target } = folding.start as Apply);
    this.rewriter = new Rewriter(folding, limits.steps);
  }

  /** It throws a `LimitError` if that is not found out. */
  holds(rule: StepRule): boolean {
    return !this.redexLeftBy(rule) && this.follows(rule);
  }

  /** One in the target, which keeps that from having the form that the rule asks for. */
  redexLeftBy(rule: StepRule): Term | undefined {
    const form = formRequiredBy(rule);
    return form && this.rewriter.nextRedex(this.target, form.strategy)?.redex;
  }

  /** Without regard to the form of the target. */
  follows(rule: StepRule): boolean {
    const equivalence = equivalenceOf(rule);
    if (!equivalence) return this.isReachable(STRATEGY_OF[rule.kind]);
    for (const { term, captured } of this.reductsBy(rule.kind))
      if (captured === undefined && this.rewriter.areEqual(term, this.target, equivalence)) return true;
    return false;
  }

  /** The terms that the target is compared with. */
  reductsBy(kind: StepKind, source = this.source): Iterable<Reduct> {
    const { rewriter } = this;
    const strategy = STRATEGY_OF[kind];
    if (strategy) return [rewriter.nextReduct(source, strategy) ?? []].flat();
    if (kind === 'b') return rewriter.betaReducts(source);
    return kind === 'e' ? rewriter.etaReducts(source) : [{ term: source }];
  }

  private isReachable(strategy: Strategy | undefined): boolean {
    const { source, target, rewriter, limits } = this;
    // An evaluator is far faster than the search, but cannot tell that a term loops.
    if (strategy !== 'applicative' && rewriter.folding.isNormal(target)) {
      const normalise = (term: Term): Term => normaliseLazily(this.link(term), limits).term;
      const forms = withinLimits(() => this.written.map(normalise));
      this.normalForm = forms?.[0];
      if (forms) return areEquivalent(forms[0], forms[1]);
      return reducesTo(source, target, rewriter);
    }
    return strategy ? reducesUnder(strategy, source, target, rewriter) : reducesTo(source, target, rewriter);
  }
}
