/** A reduction step by step: in NEAL, or by β under a strategy. */
import { LimitError, limitOf, withinLimits } from '../../base/limits';
import { printMessage } from '../../base/message';
import { capitalised, plural } from '../../base/text';
import { requireTerm } from '../../diagnostics/refusal';
import { inferAnnotation } from '../../edits/annotation';
import { styleOf, usesPrimes } from '../../edits/rewrite';
import type { Item } from '../../model/item';
import { isRunnable } from '../../model/obstacles';
import { withShadowedRenamed } from '../../model/shadowed-variables';
import { outcomeOf } from '../../model/types/check';
import { isWellTyped } from '../../model/types/outcome';
import { isTypedWhenPasted } from '../../model/types/solution';
import { type NealRule, nextRedex, reduce } from '../../neal/rules';
import {
  type ReductionStep,
  stepThrough,
  type StopReason,
  tooManySteps,
  tooManyToShow,
} from '../../reduce/beta/stepper';
import type { PrintOptions } from '../../syntax/print/options';
import { printBareTerm, printWithPlaces } from '../../syntax/print/print';
import { withoutRepeats } from '../../term/names';
import { STRATEGIES, type Strategy } from '../../term/strategy';
import type { Term } from '../../term/term';
import { subterms } from '../../term/walk';
import type { EvalRequest } from '../operations/eval';
import type { Reduction, StepReport } from '../report';

const NEAL_LIMITS = { mostSteps: 1_000, mostNodes: 5_000 };
const BETA_LIMITS = { mostSteps: 1_000, mostNodes: 2_000 };

/** Without a strategy, a term that has a NEAL form is reduced in NEAL. */
export function strategyFor(item: Item, { strategy }: EvalRequest): Strategy | undefined {
  const hasNealForm = isRunnable(item) && isWellTyped(outcomeOf(item)) && isTypedWhenPasted(item);
  return strategy ?? (hasNealForm ? undefined : 'normal');
}

export interface NealRun {
  readonly steps: StepReport[];
  /** Why they stop short of the normal form. */
  readonly failure?: LimitError;
}

/** Leftmost outermost. It starts from the item as written, or if it uses definitions from its pasted annotation. */
export function nealRun(item: Item, style: PrintOptions, mostSteps = NEAL_LIMITS.mostSteps): NealRun {
  const steps: StepReport[] = [];
  try {
    let term =
      item.tree?.isNeal && item.isSelfContained
        ? item.tree.term
        : withShadowedRenamed(item, inferAnnotation(item, true).neal);
    for (let rule: NealRule | null = null; ;) {
      if (subterms(term).length > NEAL_LIMITS.mostNodes) throw tooManyToShow(NEAL_LIMITS.mostNodes);
      steps.push({ rule, term: printBareTerm(withoutRepeats(term), style) });
      const redex = nextRedex(term);
      if (!redex) return { steps };
      if (steps.length > mostSteps) throw tooManySteps(mostSteps);
      rule = redex.rule;
      term = reduce(term, redex);
    }
  } catch (error) {
    return { steps, failure: limitOf(error) };
  }
}

export interface BetaRun {
  readonly reduction: Reduction;
  /** Which of the redexes each step takes. */
  readonly redexes: readonly number[];
  readonly normalForm?: Term;
  /** Why the strategy does not come to its end. */
  readonly failure?: LimitError;
}

type BetaRequest = EvalRequest & { readonly choices?: readonly number[] };

export function betaRun(item: Item, strategy: Strategy, options: BetaRequest): BetaRun {
  requireTerm(item, 'recursion');
  const { steps, stop } = stepThrough(item.linked(item.term), {
    strategy,
    choices: options.choices,
    mostSteps: options.maxSteps ?? BETA_LIMITS.mostSteps,
    mostNodes: BETA_LIMITS.mostNodes,
    usesPrimes: usesPrimes(item),
  });
  const failure = failureOf(stop, steps, strategy);
  const { title, goal } = STRATEGIES[strategy];
  const count = plural(steps.filter(({ rule }) => rule === 'β').length, 'β step');
  const reached =
    stop.kind === 'normal-form'
      ? `${options.choices?.length ? 'This way' : capitalised(title)} reaches the normal form in ${count}.`
      : `${capitalised(title)} stops here after ${count}, at ${goal}.`;
  const message = failure ? printMessage(failure.wording, ' ') : reached;
  return {
    reduction: {
      strategy,
      steps: steps.map((step) => reportOf(item, step, options)),
      stop: { kind: stop.kind, message },
    },
    redexes: steps.slice(0, -1).map(({ next }) => next as number),
    normalForm: stop.kind === 'normal-form' ? steps.at(-1)?.term : undefined,
    failure,
  };
}

/** Proof that a term has no normal form, if it soon comes back to itself. */
export function loopIn(item: Item): LimitError | undefined {
  const options = { strategy: 'normal', ...BETA_LIMITS, mostSteps: 100 } as const;
  const run = withinLimits(() => stepThrough(item.linked(item.term), options));
  return run?.stop.kind === 'loop' ? failureOf(run.stop, run.steps, 'normal') : undefined;
}

function failureOf(
  stop: StopReason,
  { length }: readonly ReductionStep[],
  strategy: Strategy,
): LimitError | undefined {
  if (stop.kind !== 'loop') return stop.kind === 'limit' ? stop.limit : undefined;
  const earlier = stop.backTo === 0 ? 'at the start' : `of step ${stop.backTo}`;
  const headline = `This loops under ${STRATEGIES[strategy].title}: step ${length - 1} comes back to the term ${earlier}.`;
  // The others take only steps that normal order must take too.
  return strategy === 'applicative' || strategy === 'value'
    ? new LimitError({
        headline,
        commandAdvice: '`--strategy normal` reaches the normal form if there is one.',
      })
    : new LimitError({ headline, reason: 'So it has no normal form.' });
}

function reportOf(
  item: Item,
  { term, rule, name, renamed, redexes, next }: ReductionStep,
  options: BetaRequest,
): StepReport {
  // Only a stepper has a use for the others.
  const shown = options.choices ? redexes : redexes.filter((_, index) => index === next);
  const { text, places } = printWithPlaces(term, shown, styleOf(item, options.ascii));
  return {
    rule: rule ?? null,
    term: text,
    ...(name && { name }),
    ...(renamed && { renamed }),
    ...(next !== undefined && { redex: places[options.choices ? next : 0] }),
    ...(options.choices && {
      redexes: places.map((place, at) => ({ ...place, isBeta: shown[at].kind === 'apply' })),
    }),
  };
}
