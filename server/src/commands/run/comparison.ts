/** One term on each engine, side by side, to show what sharing wins and what the oracle costs. */
import { type LimitError, limitOf } from '../../base/limits';
import { withSolver } from '../../base/solver';
import { type Certificate, certificateOf } from '../../certify/safety';
import { findingsOfError, requireTerm } from '../../diagnostics/refusal';
import type { Item } from '../../model/item';
import { linkTyped } from '../../model/types/solution';
import { NoNormalForm, TRIAL_STEPS } from '../../reduce/budget';
import { placeAsUsual, type Placement } from '../../reduce/lamping/translate';
import {
  type Engine,
  normaliseByLabels,
  normaliseLazily,
  placeByDecoration,
  reduceGraph,
  type Run,
  type Translation,
} from '../../reduce/normalise';
import { link, type Program } from '../../term/program';
import { targetsWith } from '../../term/runtimes';
import type { Term } from '../../term/term';
import { areEquivalent } from '../../term/walk';
import type { EvalRequest } from '../operations/eval';
import type { Result, ValueReport } from '../report';
import { wordedFor } from './evaluation';
import { normalFormFields } from './normal-form';

interface Configuration {
  readonly engine: Engine;
  readonly translation?: Translation;
  readonly certificate?: Certificate;
}

/** Does the work that is timed apart from the reduction, and gives the reduction. */
type Prepare = () => () => Run;

/** It has either the counts and the times, or `limit`. */
export interface ComparedRun extends Configuration, Partial<Omit<Run, 'term'>> {
  /** Of the reduction alone. */
  readonly milliseconds?: number;
  /** Of linking the term, and finding its depths or its decoration. */
  readonly preparationMilliseconds?: number;
  /** A sentence that names the limit that it passed. */
  readonly limit?: string;
}

/** The first runs of a short reduction mostly time the compiler that is warming up. */
const REPEATS = { most: 10, milliseconds: 20 };

/** The table is given even if no engine reaches the normal form. */
export async function reportComparison(item: Item, options: EvalRequest): Promise<ValueReport & Result> {
  requireTerm(item, 'recursion');
  const runs: ComparedRun[] = [];
  let normalForm: Term | undefined;
  let passed: LimitError | undefined;
  for (const [configuration, prepare] of configurationsFor(item, options)) {
    try {
      const [reduce, preparationMilliseconds] = await withSolver(() => timed(prepare));
      const [{ term, ...counts }, milliseconds] = fastest(reduce);
      if (!areEquivalent(term, (normalForm ??= term)))
        throw new Error('Two engines disagree on the normal form.');
      runs.push({ ...configuration, ...counts, milliseconds, preparationMilliseconds });
    } catch (error) {
      passed = limitOf(error);
      const limit =
        passed instanceof NoNormalForm
          ? `It stopped at the limit of ${passed.limit}.`
          : passed.wording.headline;
      runs.push({ ...configuration, limit });
    }
  }
  return normalForm
    ? { ...normalFormFields(item, normalForm, options), comparison: runs }
    : { comparison: runs, findings: findingsOfError(item, wordedFor(item, passed)) };
}

function configurationsFor(item: Item, { labels, limits }: EvalRequest): [Configuration, Prepare][] {
  const budget = { steps: TRIAL_STEPS, ...limits };
  const onGraph =
    (place: (program: Program) => Placement): Prepare =>
    () => {
      const program = linkTyped(item);
      const placement = place(program);
      return () => reduceGraph(program, placement, budget);
    };
  const onHvm: Prepare = () => {
    const program = link(item);
    return () => normaliseByLabels(program, labels ?? 'unique', budget);
  };
  const certificate = certificateOf(item, targetsWith(labels));
  const always: [Configuration, Prepare][] = [
    [{ engine: 'lazy' }, () => () => normaliseLazily(item, limits)],
    [{ engine: 'oracle', translation: 'usual' }, onGraph(placeAsUsual)],
    [{ engine: 'oracle', translation: 'decorated' }, onGraph(placeByDecoration)],
  ];
  if (!certificate) return always;
  return [
    ...always,
    [{ engine: 'abstract', certificate }, certificate === 'flow' ? onHvm : onGraph(placeByDecoration)],
  ];
}

function timed<Result>(work: () => Result): [Result, number] {
  const start = performance.now();
  return [work(), Math.round((performance.now() - start) * 1000) / 1000];
}

function fastest(reduce: () => Run): [Run, number] {
  const [run, first] = timed(reduce);
  const repeats = Math.min(REPEATS.most, Math.floor(REPEATS.milliseconds / first));
  return [run, Math.min(first, ...Array.from({ length: repeats }, () => timed(reduce)[1]))];
}
