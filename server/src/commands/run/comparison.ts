/** One term on each engine, side by side, to show what sharing wins and what the oracle costs. */
import { type LimitError, limitOf } from '../../base/limits';
import { withSolver } from '../../base/solver';
import { plural } from '../../base/text';
import { type Certificate, certificateOf } from '../../certify/safety';
import { findingsOfError, requireTerm } from '../../diagnostics/refusal';
import type { Item } from '../../model/item';
import { linkTyped } from '../../model/types/solution';
import { NoNormalForm, TRIAL_STEPS, Unsure } from '../../reduce/budget';
import { placeAsUsual, type Placement } from '../../reduce/lamping/translate';
import {
  type Engine,
  placeByDecoration,
  type Run,
  runByLabels,
  runChecked,
  runLazily,
  runOnNet,
  type Translation,
} from '../../reduce/normalise';
import type { Resumable } from '../../reduce/read-back';
import { finish } from '../../reduce/turns';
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
type Prepare = () => () => Resumable<Run>;

/** It has either the counts and the times, or `limit`. */
export interface ComparedRun extends Configuration, Partial<Omit<Run, 'term' | 'translation'>> {
  /** Of the reduction alone. */
  readonly milliseconds?: number;
  /** Of linking the term, and finding its depths or its decoration. */
  readonly preparationMilliseconds?: number;
  /** A sentence that names the limit that it passed, or says that it is unsure. */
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
      const [{ term, ...counts }, milliseconds] = fastest(() => finish(reduce(), options.limits));
      if (!areEquivalent(term, (normalForm ??= term)))
        throw new Error('Two engines disagree on the normal form.');
      runs.push({ ...configuration, ...counts, milliseconds, preparationMilliseconds });
    } catch (error) {
      const cause = error instanceof Unsure ? error : (passed = limitOf(error));
      runs.push({ ...configuration, limit: describeStop(cause) });
    }
  }
  return normalForm
    ? { ...normalFormFields(item, normalForm, options), comparison: runs }
    : { comparison: runs, findings: findingsOfError(item, wordedFor(item, passed)) };
}

function describeStop(cause: LimitError | Unsure): string {
  if (cause instanceof Unsure) return `It was unsure after ${plural(cause.interactions, 'interaction')}.`;
  return cause instanceof NoNormalForm
    ? `It stopped at the limit of ${cause.limit}.`
    : cause.wording.headline;
}

function configurationsFor(item: Item, { labels, limits }: EvalRequest): [Configuration, Prepare][] {
  const budget = { steps: TRIAL_STEPS, ...limits };
  const onGraph =
    (place: (program: Program) => Placement): Prepare =>
    () => {
      const program = linkTyped(item);
      const placement = place(program);
      return () => runOnNet(program, placement, budget);
    };
  const onLabels =
    (run: (program: Program) => Resumable<Run>): Prepare =>
    () => {
      const program = link(item);
      return () => run(program);
    };
  const rows: [Configuration, Prepare][] = [
    [{ engine: 'lazy' }, () => () => runLazily(item, limits)],
    [{ engine: 'oracle', translation: 'usual' }, onGraph(placeAsUsual)],
    [{ engine: 'oracle', translation: 'decorated' }, onGraph(placeByDecoration)],
  ];
  const certificate = certificateOf(item, targetsWith(labels));
  const onHvm = onLabels((program) => runByLabels(program, labels ?? 'unique', budget));
  // A run vouches only for the export itself, whose dups stand in other places.
  if (certificate && certificate !== 'run')
    rows.push([
      { engine: 'abstract', certificate },
      certificate === 'flow' ? onHvm : onGraph(placeByDecoration),
    ]);
  return [...rows, [{ engine: 'checked' }, onLabels((program) => runChecked(program, budget))]];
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
