/** Normal forms: by the abstract algorithm for a certified term, and lazily for any other. */
import { LimitError, limitOf, withinLimits } from '../base/limits';
import { formatCount, plural } from '../base/text';
import { certifyByFlow, flowOf } from '../certify/by-flow';
import { certifyByType } from '../certify/by-type';
import type { Certificate, CertificateKind } from '../certify/certificate';
import { problemsOf } from '../diagnostics/findings';
import { wordFlow } from '../diagnostics/hazard';
import { Refusal, requireTerm } from '../diagnostics/refusal';
import { inferAnnotation } from '../edits/annotation';
import { isWellTyped, outcomeOf } from '../model/check';
import type { Item } from '../model/document';
import { visibleNames } from '../model/imports';
import { fact } from '../model/memo';
import { nextRedex, reduce, type Rule } from '../neal/rules';
import { type Budget, OutOfMemory, OutOfSteps } from '../reduce/budget';
import { type Engine, type Normalised, normaliseLazily, normaliseUnguarded } from '../reduce/normalise';
import { numeralValue } from '../term/numeral';
import { type Labelling, link } from '../term/program';
import type { Term } from '../term/term';
import { areEquivalent, subterms } from '../term/walk';

export interface Evaluation extends Normalised {
  /** The numeral, and the definitions, that have this normal form. */
  readonly names: readonly string[];
  /** `null` if one was looked for in vain. */
  readonly certificate?: CertificateKind | null;
}

const NAMING = { mostNames: 3, mostDefinitions: 500, steps: 5_000 };
const STEPPING = { mostSteps: 1_000, mostNodes: 5_000 };

export interface EvaluationOptions {
  readonly engine?: Engine;
  readonly labels?: Labelling;
  readonly limits?: Partial<Budget>;
}

/** Up to here, no certificate is worth looking for just to get the faster machine. */
const FEW_INTERACTIONS = 20_000;

export function evaluate(item: Item, options: EvaluationOptions = {}): Evaluation {
  requireTerm(item, 'recursion');
  const result = normalise(item, options);
  return { ...result, names: namesFor(item, result.term) };
}

function normalise(
  item: Item,
  { engine, labels, limits = {} }: EvaluationOptions,
): Omit<Evaluation, 'names'> {
  if (engine === 'lazy') return normaliseLazily(item, limits);
  if (engine === 'unguarded') return normaliseUnguarded(link(item), labels ?? 'unique', limits);

  let certificate: CertificateKind | null = null;
  let limit: LimitError | undefined;
  const attempt = (
    by: Certificate | 'lazy' | undefined,
    budget = limits,
  ): Omit<Evaluation, 'names'> | undefined => {
    if (!by) return undefined;
    if (by !== 'lazy') certificate ??= by.kind;
    try {
      return { ...(by === 'lazy' ? normaliseLazily(item, budget) : by.normalise(budget)), certificate };
    } catch (error) {
      // The user can raise the memory, so that is the limit to tell of.
      const passed = limitOf(error);
      if (!(limit instanceof OutOfMemory)) limit = passed;
      return undefined;
    }
  };

  const typed = certifyByType(item, { labels });
  let cleared: Certificate | undefined;
  const result =
    attempt(typed, { ...limits, steps: Math.min(FEW_INTERACTIONS, limits.steps ?? Infinity) }) ??
    attempt((cleared = certifyByFlow(item, { labels, isQuick: true }))) ??
    // The machine for types is slower, but it collects its garbage.
    attempt(cleared && limit instanceof OutOfSteps ? undefined : typed) ??
    // A certificate must never cost an answer: this evaluator shares definitions, and skips those that are not needed.
    attempt(engine ? undefined : 'lazy') ??
    attempt((typed ?? cleared) ? undefined : certifyByFlow(item, { labels }));
  if (result) return result;
  throw (
    limit ??
    new Refusal('The abstract algorithm runs only a term that is certified.', [
      wordFlow(item, flowOf(item, { labels }), labels),
    ])
  );
}

/** The normal form of a definition that reaches a small one quickly. */
const quickFormOf = fact((item: Item) => {
  if ([...item.closure()].some(({ tree }) => !tree || tree.hasChoice)) return undefined;
  return withinLimits(() => normaliseLazily(item, { steps: NAMING.steps, output: NAMING.steps }).term);
});

function namesFor(item: Item, term: Term): string[] {
  const { document } = item;
  const value = numeralValue(term);
  const numeral =
    value === undefined || document.definitionOf(String(value), item.start) ? [] : [String(value)];
  const equal = visibleNames(document, 'definitions')
    .slice(0, NAMING.mostDefinitions)
    .filter((name) => {
      const definition = document.definitionOf(name, item.start) as Item;
      const form = definition === item ? undefined : quickFormOf(definition);
      return form && areEquivalent(form, term);
    });
  return [...numeral, ...equal].slice(0, NAMING.mostNames);
}

export interface ReductionStep {
  /** None for the term that the reduction starts from. */
  readonly rule?: Rule;
  readonly term: Term;
}

/** The leftmost outermost NEAL reduction. It starts from the item as written, or if it uses definitions from its pasted annotation. */
export function* reductionOf(item: Item, mostSteps = STEPPING.mostSteps): Generator<ReductionStep> {
  requireTerm(item);
  if (!isWellTyped(outcomeOf(item))) {
    throw new Refusal('Only a certified term has a NEAL form to reduce step by step.', problemsOf(item));
  }
  const isSelfContained = item.names.every((name) => item.isFree(name));
  let term = item.tree?.isNeal && isSelfContained ? item.tree.term : inferAnnotation(item, true).neal;
  let rule: Rule | undefined;
  for (let count = 0; ; count++) {
    if (subterms(term).length > STEPPING.mostNodes) {
      throw new LimitError(
        `Steps are shown for terms of up to ${formatCount(STEPPING.mostNodes)} nodes, and this one is larger.`,
      );
    }
    yield { rule, term };
    const redex = nextRedex(term);
    if (!redex) return;
    if (count === mostSteps)
      throw new LimitError(`The reduction goes on past the limit of ${plural(mostSteps, 'step')} shown.`);
    rule = redex.rule;
    term = reduce(term, redex);
  }
}
