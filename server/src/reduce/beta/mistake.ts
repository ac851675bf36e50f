/** What is wrong with a written step that does not hold. */
import { withinLimits } from '../../base/limits';
import type { StepKind, StepRule } from '../../term/step';
import type { Term } from '../../term/term';
import { replace } from '../../term/walk';
import { type Folded, nameOfFolded } from './folding';
import { equivalenceOf, STRATEGY_OF, type WrittenStep } from './judge';
import { reducesTo } from './reachability';
import { ALPHA_DELTA, type Difference, type Equivalence, type Reduct, Rewriter } from './rewriter';
import { nextRedex, redexesIn } from './strategies';

export type Mistake =
  /** The step is right, but its result has this redex. */
  | { readonly kind: 'not-normal'; readonly redex: Term }
  | { readonly kind: 'captured'; readonly name: string }
  /** It is right but for the name of a bound variable. */
  | { readonly kind: 'renamed'; readonly from: string; readonly to: string; readonly written: Term }
  /** It is right but for a definition that it also unfolds or folds. */
  | { readonly kind: 'unfolded' | 'folded'; readonly name: string }
  /** Its redex is hidden by this definition. */
  | { readonly kind: 'hidden'; readonly name: string }
  | { readonly kind: 'unchanged' }
  | { readonly kind: 'other-rule'; readonly rule: StepRule }
  | { readonly kind: 'other-redex'; readonly redex: Term }
  /** There is no count if it takes many. */
  | { readonly kind: 'several'; readonly count?: number }
  | { readonly kind: 'backwards' }
  | { readonly kind: 'no-redex' }
  | { readonly kind: 'differs'; readonly right: Term; readonly difference: Difference }
  | { readonly kind: 'other-normal-form'; readonly normalForm: Term }
  | { readonly kind: 'other-order' }
  | { readonly kind: 'unreachable' };

/** For each guess. The step is known to be wrong by now, so a guess that takes long is dropped. */
const WORK_OF_GUESS = 300_000;
const MOST_COUNTED_STEPS = 4;

type Guess = (step: WrittenStep, rule: StepRule) => Mistake | undefined;

/** The first that fits is told. */
const ABOUT_ONE_STEP: readonly Guess[] = [
  notNormal,
  nearMiss,
  otherRule,
  hiddenRedex,
  severalSteps,
  backwards,
  nearestReduct,
];
const ABOUT_MANY_STEPS: readonly Guess[] = [otherNormalForm, notNormal, otherOrder, backwards];

export function mistakeIn(step: WrittenStep, rule: StepRule): Mistake {
  for (const guess of equivalenceOf(rule) ? ABOUT_ONE_STEP : ABOUT_MANY_STEPS) {
    step.rewriter = new Rewriter(step.rewriter.folding, WORK_OF_GUESS);
    const mistake = withinLimits(() => guess(step, rule));
    if (mistake) return mistake;
  }
  return { kind: 'unreachable' };
}

function notNormal(step: WrittenStep, rule: StepRule): Mistake | undefined {
  const redex = step.redexLeftBy(rule);
  return redex && (rule.kind === '~' || step.follows(rule)) ? { kind: 'not-normal', redex } : undefined;
}

function matchAmong(reducts: Iterable<Reduct>, { rewriter, target }: WrittenStep): Reduct | undefined {
  for (const reduct of reducts) if (rewriter.areEqual(reduct.term, target, ALPHA_DELTA)) return reduct;
  return undefined;
}

/** It is the right term in another spelling. */
function nearMiss(step: WrittenStep, rule: StepRule): Mistake | undefined {
  const { rewriter, target } = step;
  const match = matchAmong(step.reductsBy(rule.kind), step);
  if (!match) return undefined;
  if (match.captured !== undefined) return { kind: 'captured', name: match.captured };
  const difference = rewriter
    .differences(match.term, target, equivalenceOf(rule) as Equivalence)
    .next().value;
  if (!difference) return undefined;
  const { ours, theirs, written } = difference;
  if (ours.kind === 'lambda' && theirs.kind === 'lambda')
    return { kind: 'renamed', from: ours.binder.name, to: theirs.binder.name, written };
  return rewriter.folding.isFolded(ours)
    ? { kind: 'unfolded', name: nameOfFolded(ours) }
    : { kind: 'folded', name: nameOfFolded(theirs as Folded) };
}

function otherRule(step: WrittenStep, rule: StepRule): Mistake | undefined {
  const { rewriter, source, target } = step;
  if (rewriter.areEqual(source, target, {})) return { kind: 'unchanged' };
  const kind = (['a', 'd', 'b', 'e'] as StepKind[]).find((other) => step.follows({ kind: other }));
  const strategy = STRATEGY_OF[rule.kind];
  const isBeta = kind === 'b' || (!kind && !!strategy && isBetaStep(step, rewriter.unfoldAll(source)));
  const redex = isBeta && strategy && rewriter.nextRedex(source, strategy)?.redex;
  if (redex) return { kind: 'other-redex', redex };
  const isReversed = rule.isReversed && (kind === 'b' || kind === 'e');
  return kind && { kind: 'other-rule', rule: { kind, isReversed } };
}

function isBetaStep(step: WrittenStep, source: Term): boolean {
  return matchAmong(step.reductsBy('b', source), step) !== undefined;
}

function hiddenRedex(step: WrittenStep, rule: StepRule): Mistake | undefined {
  const { rewriter, source } = step;
  const names = rule.kind === 'b' ? redexesIn(source, rewriter.folding) : [];
  const hiding = names
    .filter((term) => rewriter.folding.isFolded(term))
    .find((name) => isBetaStep(step, replace(source, name, rewriter.unfoldAll(name))));
  return hiding && { kind: 'hidden', name: nameOfFolded(hiding) };
}

function severalSteps(step: WrittenStep, rule: StepRule): Mistake | undefined {
  const { source, target, rewriter } = step;
  if (rewriter.areEqual(source, target, ALPHA_DELTA)) return undefined;
  const count = withinLimits(() =>
    countSteps(step, rule.kind === 'a' || rule.kind === 'd' ? 'b' : rule.kind),
  );
  const isReachable = (): boolean => reducesTo(source, target, new Rewriter(rewriter.folding, WORK_OF_GUESS));
  return count || (rule.kind !== 'e' && isReachable()) ? { kind: 'several', count } : undefined;
}

/** The fewest that lead to the target. */
function countSteps(step: WrittenStep, kind: StepKind): number | undefined {
  let terms = [step.rewriter.unfoldAll(step.source)];
  for (let count = 1; count <= MOST_COUNTED_STEPS; count++) {
    const reducts = terms.flatMap((term) => [...step.reductsBy(kind, term)]);
    if (matchAmong(reducts, step)) return count;
    terms = reducts.map(({ term }) => term);
  }
  return undefined;
}

function backwards({ source, target, rewriter }: WrittenStep): Mistake | undefined {
  const isBackwards = !rewriter.areEqual(source, target, ALPHA_DELTA) && reducesTo(target, source, rewriter);
  return isBackwards ? { kind: 'backwards' } : undefined;
}

function nearestReduct(step: WrittenStep, rule: StepRule): Mistake | undefined {
  const { rewriter, source, target } = step;
  const candidates = Array.from(step.reductsBy(rule.kind), (reduct) => {
    const differences = [...rewriter.differences(reduct.term, target, ALPHA_DELTA)];
    const sizes = differences.map(
      ({ ours, theirs }) => rewriter.chargeFor(ours) + rewriter.chargeFor(theirs),
    );
    return { ...reduct, difference: differences.at(0), distance: sizes.reduce((a, b) => a + b, 0) };
  });
  const nearest = candidates.sort((a, b) => a.distance - b.distance).at(0);
  if (nearest?.captured !== undefined) return { kind: 'captured', name: nearest.captured };
  if (nearest)
    return nearest.difference && { kind: 'differs', right: nearest.term, difference: nearest.difference };
  const { folding } = rewriter;
  const name = rule.kind === 'b' && !folding.isNormal(source) && nextRedex(source, 'normal', folding);
  return name && folding.isFolded(name) ? { kind: 'hidden', name: nameOfFolded(name) } : { kind: 'no-redex' };
}

function otherNormalForm({ normalForm }: WrittenStep): Mistake | undefined {
  return normalForm && { kind: 'other-normal-form', normalForm };
}

function otherOrder({ source, target, rewriter }: WrittenStep, rule: StepRule): Mistake | undefined {
  return STRATEGY_OF[rule.kind] && reducesTo(source, target, rewriter) ? { kind: 'other-order' } : undefined;
}
