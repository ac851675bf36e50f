/** What `eval` reports of a normal form: its text, its names, and what it cost. */
import { withinLimits } from '../../base/limits';
import { collectEarlierRuns } from '../../base/memory';
import { finding, lineOf } from '../../diagnostics/diagnostic';
import { findingsOfError } from '../../diagnostics/refusal';
import { printResult, styleOf } from '../../edits/rewrite';
import type { Item } from '../../model/item';
import { readingOf } from '../../model/reading';
import { withShadowedRenamed } from '../../model/shadowed-variables';
import { normalFormsAround } from '../../model/vocabulary';
import { numeralValue } from '../../term/numeral';
import type { Strategy } from '../../term/strategy';
import type { Term } from '../../term/term';
import { areEquivalent, subterms } from '../../term/walk';
import type { EvalRequest } from '../operations/eval';
import type { Result, ValueReport } from '../report';
import { evaluate } from './evaluation';
import { betaRun, nealRun, strategyFor } from './steps';

const UNDECORATED = {
  headline:
    'This term is too large to decorate within the limits, so the oracle started from the usual translation.',
  reason: 'The result is the same, but it can take many more interactions.',
  severity: 'warning',
} as const;
const MOST_NAMES = 3;
/** In nodes. Printing it takes some megabytes. */
const LARGE_RESULT = 20_000;

export async function reportEvaluation(item: Item, options: EvalRequest): Promise<ValueReport & Result> {
  const strategy = (options.steps || options.strategy) && strategyFor(item, options);
  if (strategy) return reportBetaSteps(item, strategy, options);
  const { term, ...run } = await evaluate(item, options);
  const isUndecorated = run.translation === 'usual' && options.translation !== 'usual';
  const findings = isUndecorated ? [finding('too-large', item, item.head, UNDECORATED)] : [];
  const value = { ...normalFormFields(item, term, options), ...run, findings };
  if (!options.steps) return value;
  const { steps, failure } = nealRun(item, styleOf(item, options.ascii), options.maxSteps);
  return { ...value, steps, findings: failure ? findingsOfError(item, failure) : findings };
}

function reportBetaSteps(item: Item, strategy: Strategy, options: EvalRequest): ValueReport & Result {
  const { reduction, normalForm, failure } = betaRun(item, strategy, options);
  return {
    ...reduction,
    betaSteps: reduction.steps.filter(({ rule }) => rule === 'β').length,
    ...(normalForm && normalFormFields(item, normalForm, options)),
    findings: failure ? [finding('too-large', item, lineOf(item), failure.wording)] : [],
  };
}

export function normalFormFields(item: Item, term: Term, { ascii }: EvalRequest): ValueReport {
  if (subterms(term).length > LARGE_RESULT) collectEarlierRuns();
  const print = (): string => printResult(item, withShadowedRenamed(item, term), ascii);
  // A browser's stack may be too small to print a numeral that it could compute.
  const normalForm =
    numeralValue(term) === undefined
      ? print()
      : (withinLimits(print) ?? `${item.lambdaSign ?? 'λ'}f x. f (f (…))`);
  const reading = readingOf(item, term);
  return {
    normalForm,
    reading: reading === term ? normalForm : printResult(item, reading, ascii),
    equals: namesFor(item, term),
  };
}

function namesFor(item: Item, term: Term): string[] {
  const value = numeralValue(term);
  const numeral = value === undefined || item.definitionOf(String(value)) ? [] : [String(value)];
  const equal = normalFormsAround(item).flatMap(({ name, form }) => (areEquivalent(form, term) ? name : []));
  return [...numeral, ...equal].slice(0, MOST_NAMES);
}
