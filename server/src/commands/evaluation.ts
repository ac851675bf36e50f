/** Normal forms: by the abstract algorithm for a certified term, and lazily for any other. */
import { LimitError, withinLimits } from '../base/limits';
import { formatCount, plural } from '../base/text';
import { certificateOf } from '../certify/certify';
import { problemsOf } from '../diagnostics/findings';
import { Refusal, requireTerm } from '../diagnostics/refusal';
import { inferAnnotation } from '../edits/annotation';
import { isWellTyped, outcomeOf } from '../model/check';
import type { Item } from '../model/document';
import { fact } from '../model/memo';
import { nextRedex, reduce, type Rule } from '../neal/rules';
import { normaliseLazily, type Normalised } from '../reduce/normalise';
import { numeralValue } from '../term/numeral';
import type { Term } from '../term/term';
import { areEquivalent, subterms } from '../term/walk';

export interface Evaluation extends Normalised {
  /** The numeral, and the definitions, that have this normal form. */
  readonly names: readonly string[];
}

const NAMING = { mostNames: 3, mostDefinitions: 500, steps: 5_000 };
const STEPPING = { mostSteps: 1_000, mostNodes: 5_000 };

export function evaluate(item: Item, steps?: number): Evaluation {
  requireTerm(item, 'allowed');
  const limits = steps === undefined ? {} : { steps };
  const certificate = certificateOf(item);
  // A certificate must never cost an answer: the lazy evaluator shares definitions, and skips those that are not needed.
  const result = withinLimits(() => certificate?.normalise(limits)) ?? normaliseLazily(item, limits);
  return { ...result, names: namesFor(item, result.term) };
}

/** The normal form of a definition that reaches a small one quickly. */
const quickFormOf = fact((item: Item) => {
  if ([...item.closure()].some(({ tree }) => !tree)) return undefined;
  return withinLimits(() => normaliseLazily(item, { steps: NAMING.steps, output: NAMING.steps }).term);
});

function namesFor(item: Item, term: Term): string[] {
  const { document } = item;
  const value = numeralValue(term);
  const numeral = value === undefined || document.definitions.has(String(value)) ? [] : [String(value)];
  const equal = [...document.definitions.keys()].slice(0, NAMING.mostDefinitions).filter((name) => {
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
