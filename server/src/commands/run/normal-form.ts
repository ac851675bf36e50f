/** What `eval` reports of a normal form: its text, its names, and what it cost. */
import { LimitError, withinLimits } from '../../base/limits';
import { shorten } from '../../base/text';
import { finding, lineOf } from '../../diagnostics/diagnostic';
import { findingsOfError, requireTerm } from '../../diagnostics/refusal';
import { printResult, styleOf } from '../../edits/rewrite';
import type { Item } from '../../model/item';
import { readingOf } from '../../model/reading';
import { withShadowedRenamed } from '../../model/shadowed-variables';
import { normalFormsAround } from '../../model/vocabulary';
import { printBareTerm } from '../../syntax/print/print';
import { numeralValue } from '../../term/numeral';
import type { Strategy } from '../../term/strategy';
import type { Term } from '../../term/term';
import { areEquivalent } from '../../term/walk';
import type { RunOptions } from '../options';
import type { ItemReport, Result } from '../report';
import { ABOUT_COMPARISON, comparisonTable, describeNormalForm, describeRun } from '../summary';
import { compare } from './comparison';
import { evaluate, wordedFor } from './evaluation';
import { betaRun, nealSteps, strategyFor } from './steps';

const LONGEST_HEADING = 200;
const UNDECORATED = {
  headline: 'This term is too large to decorate, so the oracle started from the usual translation.',
  reason: 'The result is the same, but it can take many more interactions.',
  severity: 'warning',
} as const;
const MOST_NAMES = 3;

export async function reportEvaluation(item: Item, report: ItemReport, options: RunOptions): Promise<Result> {
  const strategy = (options.steps || options.strategy) && strategyFor(item, options);
  if (strategy) return reportBetaSteps(item, report, strategy, options);
  const { term, ...run } = await evaluate(item, options);
  Object.assign(report, normalFormFields(item, term, options), run, options.steps && { steps: [] });
  const style = styleOf(item, options.ascii);
  for (const step of options.steps ? nealSteps(item, options.maxSteps) : [])
    report.steps?.push({ rule: step.rule ?? null, term: printBareTerm(step.term, style) });
  const isUndecorated = run.translation === 'usual' && options.translation !== 'usual';
  return {
    text: report.normalForm,
    summary: `${describeNormalForm(report)}  (${describeRun(run)})`,
    findings: isUndecorated ? [finding('too-large', item, item.head, UNDECORATED)] : [],
  };
}

function reportBetaSteps(item: Item, report: ItemReport, strategy: Strategy, options: RunOptions): Result {
  const { reduction, normalForm, failure } = betaRun(item, strategy, options);
  const betaSteps = reduction.steps.filter(({ rule }) => rule === 'β').length;
  Object.assign(report, reduction, { betaSteps }, normalForm && normalFormFields(item, normalForm, options));
  return { findings: failure ? [finding('too-large', item, lineOf(item), failure.wording)] : [] };
}

/** The table is given even if no engine reaches the normal form. */
export async function reportComparison(item: Item, report: ItemReport, options: RunOptions): Promise<Result> {
  requireTerm(item, 'recursion');
  const { runs, outcome } = await compare(item, options);
  const isReached = !(outcome instanceof LimitError);
  Object.assign(report, isReached && normalFormFields(item, outcome, options), { comparison: runs });
  const paragraphs = [
    shorten(item.text.replace(/\s+/g, ' '), LONGEST_HEADING),
    isReached ? `Its normal form is ${describeNormalForm(report)}` : 'No engine reached a normal form.',
    '',
    ...comparisonTable(runs),
    '',
    ...ABOUT_COMPARISON,
  ];
  return {
    text: `${paragraphs.join('\n')}\n`,
    comparison: runs,
    findings: isReached ? [] : findingsOfError(item, wordedFor(item, outcome)),
  };
}

function normalFormFields(item: Item, term: Term, { ascii }: RunOptions): Partial<ItemReport> {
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
