/** Normal forms: without the oracle for a term that is safe, lazily for any other, and with the oracle if that fails. */
import { type LimitError, limitOf } from '../../base/limits';
import { withSolver } from '../../base/solver';
import { quote } from '../../base/text';
import type { Effort } from '../../certify/flow-cache';
import { type Certificate, certificateOf } from '../../certify/safety';
import { runUnguarded } from '../../certify/witness';
import { Refusal, requireTerm } from '../../diagnostics/refusal';
import { wordUnsafe } from '../../diagnostics/safety';
import type { HvmRun } from '../../hvm/run';
import { FailedRun } from '../../hvm/runtime';
import type { Item } from '../../model/item';
import { obstaclesOf, overriddenIn } from '../../model/obstacles';
import { linkTyped } from '../../model/types/solution';
import { type Budget, NoNormalForm, NormalFormTooLarge, TRIAL_STEPS } from '../../reduce/budget';
import {
  normaliseByDepthLabels,
  normaliseByDepths,
  normaliseByLabels,
  type Normalised,
  normaliseLazily,
  normaliseWithOracle,
} from '../../reduce/normalise';
import { link } from '../../term/program';
import { targetsWith, targetWith } from '../../term/runtimes';
import type { EvalRequest } from '../operations/eval';
import { loopIn } from './steps';

export interface Evaluation extends Normalised {
  /** `null` if one was looked for in vain. */
  readonly certificate?: Certificate | null;
}

/** A run that passed a limit. A lazy one, or one with the oracle, has no certificate. */
interface FailedAttempt {
  readonly attempt: Attempt;
  readonly by?: Certificate;
  readonly limit: LimitError;
}

/** One way to run a term. It is tried `when` the earlier ones leave room for it, and the term is safe `on` its runtime. */
interface Attempt {
  /** It gives nothing if it finds that it does not apply. */
  readonly run: (
    item: Item,
    limits: Partial<Budget>,
    options: EvalRequest,
  ) => Normalised | undefined | Promise<Normalised>;
  readonly on?: 'lamping' | 'hvm';
  readonly effort?: Effort;
  readonly mostSteps?: number;
  readonly when?: (failures: readonly FailedAttempt[], options: EvalRequest, item: Item) => boolean;
}

/** The ways to run the terms of a language. */
interface Engines {
  readonly attempts: readonly Attempt[];
  /** The certificate of a result that needed none: `null` if one is looked for first. */
  readonly uncertified?: null;
  /** Proof that no engine need go on. */
  readonly loopIn?: (item: Item) => LimitError | undefined;
  /** Where attempts have passed several limits, the user hears of this one. */
  readonly flagToRaise: NoNormalForm['flag'];
}

const passed = (flag: NoNormalForm['flag'], { limit }: FailedAttempt): boolean =>
  limit instanceof NoNormalForm && limit.flag === flag;

/** Its limit is on the work of one engine, and another may need less. */
const isEngineLimit = ({ limit }: FailedAttempt): boolean => limit instanceof NoNormalForm;

const byDepths: Attempt['run'] = (item, limits) => normaliseByDepths(linkTyped(item), limits);

const byDepthLabels: Attempt['run'] = (item, limits) => normaliseByDepthLabels(linkTyped(item), limits);

const onHvm: Attempt['run'] = (item, limits, { labels = 'unique' }) =>
  normaliseByLabels(link(item), labels, limits);

const wasOnFasterMachine = ({ attempt: { run } }: FailedAttempt): boolean =>
  run === byDepthLabels || run === onHvm;

// The solver is loaded here, so that the attempts before this one are not made again.
const withOracle = (item: Item, limits: Partial<Budget>, { translation }: EvalRequest): Promise<Normalised> =>
  withSolver(() => normaliseWithOracle(linkTyped(item), translation, limits));

const withOracleOnTrial: Attempt['run'] = (item, limits, options) =>
  withOracle(item, { steps: TRIAL_STEPS, ...limits }, options);

export function describeGarbage(output: string): string {
  return `HVM4 prints ${quote(output)}, which is no λ-term.`;
}

/** For a run that is safe, or that the user wants all the same. */
function onModelOfHvm(item: Item, limits: Partial<Budget>, { labels = 'unique' }: EvalRequest): Normalised {
  const run = runUnguarded(item, labels, limits);
  const { term, betaSteps, interactions } = run;
  if (!term) throw new FailedRun(describeGarbage((run as HvmRun).text));
  return { term, engine: 'abstract', betaSteps, interactions };
}

const LAZILY: Attempt = { run: normaliseLazily, when: (_, { engine }) => engine !== 'abstract' };

const ATTEMPTS: readonly Attempt[] = [
  // A run this short is over before the faster machine has started.
  { run: byDepths, on: 'lamping', mostSteps: 500 },
  { run: byDepthLabels, on: 'lamping', when: (failures) => failures.every(isEngineLimit) },
  { run: onHvm, on: 'hvm', effort: 'quick', when: (failures) => !failures.some(wasOnFasterMachine) },
  // This machine is slower, but it collects its garbage.
  {
    run: byDepths,
    on: 'lamping',
    when: (failures) => !failures.some((run) => wasOnFasterMachine(run) && passed('--max-steps', run)),
  },
  // The lazy evaluator shares definitions, and skips those that are not needed, so it reaches some results that no other does.
  LAZILY,
  { run: onHvm, on: 'hvm', effort: 'thorough', when: (failures) => failures.every(({ by }) => !by) },
  // A term with a type has no marks, so a whole run of it on Lamping's algorithm was this run.
  {
    run: withOracleOnTrial,
    when: (failures, { engine }) =>
      engine !== 'abstract' &&
      failures.every(isEngineLimit) &&
      !failures.some(({ attempt }) => attempt.run === byDepths && !attempt.mostSteps),
  },
];

const ENGINES: Engines = {
  attempts: ATTEMPTS,
  uncertified: null,
  loopIn: (item) => (isKnownToNormalise(item) ? undefined : loopIn(item)),
  flagToRaise: '--max-memory',
};

/** Only the lazy evaluator and the model of HVM4 know data. */
export const ENGINES_WITH_DATA: Engines = {
  attempts: [
    LAZILY,
    { run: onModelOfHvm, on: 'hvm', when: (failures) => failures.every(isEngineLimit) },
    {
      run: withOracleOnTrial,
      when: (failures, { engine }, item) =>
        engine !== 'abstract' &&
        failures.every(isEngineLimit) &&
        !obstaclesOf(item).data &&
        !overriddenIn(item),
    },
  ],
  // The model of HVM4 frees nothing, so more memory seldom helps it.
  flagToRaise: '--max-steps',
};

/** A term with a type and no recursion has a normal form. */
function isKnownToNormalise(item: Item): boolean {
  const by = certificateOf(item, ['lamping']);
  return by === 'eal' || by === 'stratified';
}

/** A limit does not send the user looking for a loop that cannot exist. */
export function wordedFor<Thrown>(item: Item, error: Thrown): Thrown | LimitError {
  return error instanceof NoNormalForm && isKnownToNormalise(item) ? error.withType : error;
}

export async function evaluate(item: Item, options: EvalRequest, engines = ENGINES): Promise<Evaluation> {
  requireTerm(item, 'recursion');
  try {
    return await onFirstEngineThatCan(item, options, engines);
  } catch (error) {
    throw wordedFor(item, error);
  }
}

async function onFirstEngineThatCan(item: Item, options: EvalRequest, engines: Engines): Promise<Evaluation> {
  const { engine, labels = 'unique', limits = {} } = options;
  if (engine === 'lazy') return normaliseLazily(item, limits);
  if (engine === 'oracle' || options.translation) return withOracle(item, limits, options);
  if (engine === 'unguarded') return { ...onModelOfHvm(item, limits, options), engine };

  const failures: FailedAttempt[] = [];
  for (const attempt of engines.attempts) {
    const { run, on, effort, mostSteps, when } = attempt;
    if (when?.(failures, options, item) === false || (on === 'lamping' && options.labels)) continue;
    const by = on && certificateOf(item, [on === 'hvm' ? targetWith(labels) : on], effort);
    if (on && !by) continue;
    const certificate = failures.find((failure) => failure.by)?.by ?? by ?? engines.uncertified;
    const budget = mostSteps ? { ...limits, steps: Math.min(mostSteps, limits.steps ?? Infinity) } : limits;
    try {
      const result = await run(item, budget, options);
      if (result) return { ...result, certificate };
    } catch (error) {
      if (error instanceof NormalFormTooLarge) throw error;
      failures.push({ attempt, by, limit: limitOf(error) });
      const loop = failures.length === 1 && error instanceof NoNormalForm && engines.loopIn?.(item);
      if (loop) throw loop;
    }
  }
  // Tell of a limit that the user can raise, unless no engine could give the result.
  const told =
    failures.find((run) => passed(engines.flagToRaise, run)) ??
    failures.find((run) => passed('--max-memory', run)) ??
    failures.findLast((run) => passed('--max-steps', run) || !isEngineLimit(run)) ??
    failures.at(-1);
  throw (
    told?.limit ??
    new Refusal('Without the oracle, lam runs only a term that is safe.', [
      wordUnsafe(item, targetsWith(options.labels)),
    ])
  );
}
