/** Judges an expected value or a step. A value holds if both sides have one normal form, up to bound names. */
import { asLimit } from '../../base/limits';
import { joinSentences } from '../../base/message';
import { withSolver } from '../../base/solver';
import { quote } from '../../base/text';
import { Refusal } from '../../diagnostics/refusal';
import { printResult } from '../../edits/rewrite';
import type { Document } from '../../model/document';
import {
  expectationSlotOf,
  type ExpectationVerdict,
  namesIn,
  isBlank,
  isJudgeable,
  knownVerdictOf,
  termAbove,
} from '../../model/expectations';
import { fingerprintOfItem } from '../../model/fingerprint';
import type { Item } from '../../model/item';
import { obstaclesOf } from '../../model/obstacles';
import { readingOf } from '../../model/reading';
import { shadowedVariables, withShadowedRenamed } from '../../model/shadowed-variables';
import { type Budget, NormalFormTooLarge } from '../../reduce/budget';
import { etaNormalForm } from '../../term/eta';
import { spineOf, type Term } from '../../term/term';
import { areEquivalent } from '../../term/walk';
import type { EvalRequest } from '../operations/eval';
import { evaluate, type Evaluation } from './evaluation';
import { judgeStep } from './written-step';

/** For each engine. They are lower than those of `lam eval`, since an answer that loops is a common one. */
export const LIMITS_OF_SIDE = { steps: 10_000_000, output: 100_000 };

/** The lines below a term are judged in a row, so a file keeps only its latest run, whose normal form may be large. */
const latestRuns = new WeakMap<Document, { term: Item; key: string; run: Promise<Evaluation> }>();

function evaluateOnce(term: Item, options: EvalRequest): Promise<Evaluation> {
  const key = JSON.stringify([fingerprintOfItem(term), options]);
  const latest = latestRuns.get(term.document);
  if (latest?.term === term && latest.key === key) return latest.run;
  // A run that failed for want of the solver must not be the one that is kept.
  const run = withSolver(() => evaluate(term, options));
  latestRuns.set(term.document, { term, key, run });
  return run;
}

export async function judgeExpectation(
  expectation: Item,
  limits: Partial<Budget> = {},
): Promise<ExpectationVerdict> {
  const term = termAbove(expectation) as Item;
  const unfinished = obstaclesOf(term).hole ?? obstaclesOf(expectation).hole;
  const isStep = expectation.kind === 'step';
  const sideOf = (item: Item): string =>
    item === term ? 'the term above' : isStep ? 'this term' : 'the expected value';
  if (unfinished) {
    const place = unfinished.name === undefined ? sideOf(unfinished) : quote(unfinished.name);
    return {
      kind: 'undecided',
      message: { headline: `This is not checked, since ${place} has a hole.` },
      isLimit: false,
    };
  }
  const forms: Term[] = [];
  try {
    const output = Math.min(LIMITS_OF_SIDE.output, limits.output ?? Infinity);
    const options = { limits: { ...LIMITS_OF_SIDE, ...limits, output } };
    if (isStep) return judgeStep(expectation, options.limits);
    forms.push((await evaluateOnce(term, options)).term);
    if (!isBlank(expectation)) forms.push((await evaluate(expectation, options)).term);
    return forms.length === 2 && areEquivalent(forms[0], forms[1])
      ? { kind: 'holds' }
      : mismatchOf(term, expectation, forms);
  } catch (error) {
    const cause = error instanceof Refusal ? error : asLimit(error);
    if (!cause) throw error;
    const { headline, reason, ...advice } = cause.wording;
    const isLimit = !(cause instanceof Refusal);
    const lead = isStep
      ? stepNotChecked(isLimit)
      : valueNotChecked(cause, sideOf(forms.length === 0 ? term : expectation));
    return {
      kind: 'undecided',
      message: { headline: lead, reason: joinSentences(headline, reason), ...advice },
      isLimit,
    };
  }
}

function stepNotChecked(isLimit: boolean): string {
  return isLimit ? 'lam cannot tell whether this step is right.' : 'This step is not checked.';
}

function valueNotChecked(cause: Error, side: string): string {
  return cause instanceof NormalFormTooLarge
    ? `This is not checked, since the result of ${side} is too long to compare.`
    : `This is not checked, since lam found no normal form for ${side}.`;
}

function mismatchOf(term: Item, expectation: Item, forms: readonly Term[]): ExpectationVerdict {
  const { head } = spineOf(term.term);
  const readings = forms.map((form, index) => {
    const reading = readingOf(index === 0 ? term : expectation, form);
    // The definition under test may be the wrong one, so its name does not say what is expected.
    const isUnderTest =
      index > 0 && reading.kind === 'name' && head.kind === 'name' && reading.name === head.name;
    return isUnderTest && term.definitionOf(head.name) && expectation.term.kind !== 'name'
      ? withShadowedRenamed(expectation, form)
      : reading;
  });
  const [actual, expected] = readings.map((reading) => printResult(term, reading));
  const normalForms = readings.flatMap((reading, index) =>
    reading.kind === 'name' && term.definitionOf(reading.name)
      ? [[reading.name, printResult(term, withShadowedRenamed(term, forms[index]))] as const]
      : [],
  );
  const shadowed = [...new Map(forms.flatMap((form) => [...shadowedVariables(term, form)]))];
  const isEta = forms.length === 2 && areEquivalent(etaNormalForm(forms[0]), etaNormalForm(forms[1]));
  const names = namesIn(readings, expectation);
  return { kind: 'mismatch', actual, expected, normalForms, names, shadowed, isEta };
}

/** Stores a verdict for each that has none. The file's diagnostics then tell of those that do not hold. */
export async function judgePending(expectations: readonly Item[], limits?: Partial<Budget>): Promise<void> {
  for (const expectation of expectations)
    if (isJudgeable(expectation) && !isBlank(expectation) && !knownVerdictOf(expectation))
      expectationSlotOf(expectation).set(await judgeExpectation(expectation, limits));
}
