/** Normal forms, from whichever engine is first. */
import { type LimitError, withinLimits } from '../../base/limits';
import { withSolver } from '../../base/solver';
import { quote } from '../../base/text';
import type { Effort } from '../../certify/flow-cache';
import { type Certificate, certificateOf } from '../../certify/safety';
import { Refusal, requireTerm } from '../../diagnostics/refusal';
import { wordUnsafe } from '../../diagnostics/safety';
import { runAsHvm } from '../../hvm/quick-run';
import { type HvmRun, runOnHvmModel } from '../../hvm/run';
import { FailedRun } from '../../hvm/runtime';
import type { Item } from '../../model/item';
import { isPure } from '../../model/obstacles';
import { linkTyped } from '../../model/types/solution';
import { NoNormalForm, NormalFormTooLarge, TRIAL_STEPS } from '../../reduce/budget';
import {
  type Engine,
  requireDepths,
  type Run,
  runByDepthLabels,
  runByDepths,
  runByLabels,
  runChecked,
  runLazily,
  runWithOracle,
} from '../../reduce/normalise';
import { mapResult, type Resumable } from '../../reduce/read-back';
import { finish, type Participant, Turns, withoutPause } from '../../reduce/turns';
import { link, linkForRun } from '../../term/program';
import { targetsWith, targetWith } from '../../term/runtimes';
import type { EvalRequest } from '../operations/eval';
import { loopIn } from './steps';

export interface Evaluation extends Run {
  readonly engine: Engine;
  /** `null` if one was looked for in vain. */
  readonly certificate?: Certificate | null;
}

interface Method extends Omit<Participant<Run>, 'start'> {
  readonly engine: Engine;
  /** It applies only to a term that has a certificate: a type, or one for HVM that this effort finds. */
  readonly needs?: 'type' | Effort;
  readonly start: (item: Item, options: EvalRequest) => Resumable<Run> | undefined;
}

/** The ways to run the terms of a language, in the order of their turns. */
interface Engines {
  readonly methods: readonly Method[];
  /** The certificate of a result that needed none: `null` if one is looked for first. */
  readonly uncertified?: null;
  /** Proof that no engine need go on. It is looked for once a run proves long. */
  readonly loopIn?: (item: Item) => LimitError | undefined;
}

/** By this round, the runs have taken about as long as it takes to load the solver. */
const ROUND_FOR_SOLVER = 8;
/** By this one, they have taken so long that the search for a loop adds little. */
const ROUND_FOR_LOOPS = 16;

/** Neither the thorough analysis nor the solver can be held to a lower limit. */
const MEGABYTES_FOR_ANALYSIS = 300;

/** A run this short is over before the faster machine has started. */
const SHORT_RUN = 500;

const LAZY: Method = { engine: 'lazy', machine: 'lazy', start: lazily };
const CHECKED: Method = { engine: 'checked', machine: 'labels', start: checked };
const ORACLE: Method = { engine: 'oracle', machine: 'net', firstRound: ROUND_FOR_SOLVER, start: withOracle };
/** Such a run mostly wins, so one that takes no longer than lam's own start is not interrupted. */
const CERTIFIED = { engine: 'abstract', pace: 32, headStart: 8_000_000 } as const;

const ENGINES: Engines = {
  methods: [
    { ...CERTIFIED, machine: 'labels', needs: 'type', start: byDepthLabels },
    { ...CERTIFIED, machine: 'labels', needs: 'quick', start: byHvmRules },
    // This machine is slower, but it collects its garbage.
    { ...CERTIFIED, machine: 'net', needs: 'type', start: byDepths },
    // It shares definitions, and skips those that are not needed, so it reaches some results that no other does.
    { ...LAZY, start: lazilyOnTrial },
    CHECKED,
    ORACLE,
    { ...CERTIFIED, machine: 'labels', needs: 'thorough', firstRound: ROUND_FOR_SOLVER, start: byHvmRules },
  ],
  uncertified: null,
  loopIn: (item) => (isKnownToNormalise(item) ? undefined : loopIn(item)),
};

/** Only the lazy evaluator and the model of HVM4 know data. */
export const ENGINES_WITH_DATA: Engines = {
  methods: [
    LAZY,
    CHECKED,
    ORACLE,
    { engine: 'abstract', machine: 'model', needs: 'thorough', start: onModelOfHvm },
  ],
};

export async function evaluate(item: Item, options: EvalRequest, engines = ENGINES): Promise<Evaluation> {
  requireTerm(item, 'recursion');
  const { engine = options.translation && 'oracle', labels, limits = {} } = options;
  if (engine === 'unguarded') return { ...finish(byHvmRules(item, options), limits), engine };

  let certificate: Evaluation['certificate'] = engine ? undefined : engines.uncertified;
  const participantFor = (method: Method): Participant<Evaluation> => ({
    ...method,
    start() {
      const by = method.needs && certificateFor(item, method.needs, options);
      if (by) certificate ??= by;
      const run = method.needs && !by ? undefined : method.start(item, options);
      return (
        run &&
        mapResult(run, (result) => ({
          engine: method.engine,
          ...result,
          ...(certificate !== undefined && { certificate }),
        }))
      );
    },
  });
  const chosen = engines.methods.filter((method) => method.engine === (engine ?? method.engine));
  const turns = new Turns(chosen.map(participantFor), limits);
  try {
    const early = await withSolver(() => turns.playUntil(ROUND_FOR_LOOPS));
    const loop = !early && (!engine || certificate) && engines.loopIn?.(item);
    if (loop) throw loop;
    const result = early ?? (await withSolver(() => turns.play()));
    if (result) return result;
  } catch (error) {
    throw wordedFor(item, error);
  }
  throw new Refusal('Without the oracle, lam runs only a term that is safe.', [
    wordUnsafe(item, targetsWith(labels)),
  ]);
}

/** `--labels` asks for HVM's rules, for which a type does not speak. */
function certificateFor(item: Item, needs: 'type' | Effort, options: EvalRequest): Certificate | undefined {
  const { labels } = options;
  if (needs === 'type') return labels ? undefined : certificateOf(item, ['lamping']);
  if (needs === 'thorough' && hasLittleMemory(options)) return undefined;
  const by = certificateOf(item, [targetWith(labels)], needs);
  // A quick analysis makes no run, and the engine must not depend on whether an earlier request has.
  return needs === 'quick' && by === 'run' ? undefined : by;
}

function* byDepthLabels(item: Item, { limits }: EvalRequest): Resumable<Run> {
  const program = linkTyped(item);
  const placement = requireDepths(program);
  const steps = Math.min(SHORT_RUN, limits?.steps ?? Infinity);
  const short = withinLimits(() => finish(runByDepths(program, { ...limits, steps }, placement)));
  return short ?? (yield* runByDepthLabels(program, limits, placement));
}

function byDepths(item: Item, { limits }: EvalRequest): Resumable<Run> {
  return runByDepths(linkTyped(item), limits);
}

function lazily(item: Item, { limits }: EvalRequest): Resumable<Run> {
  return runLazily(item, limits);
}

function lazilyOnTrial(item: Item, options: EvalRequest): Resumable<Run> {
  return runLazily(item, limitsOnTrial(options));
}

function checked(item: Item, { limits }: EvalRequest): Resumable<Run> | undefined {
  return isPure(item) ? runChecked(link(item), limits) : undefined;
}

function withOracle(item: Item, options: EvalRequest): Resumable<Run> | undefined {
  const { translation = hasLittleMemory(options) ? 'usual' : 'decorated' } = options;
  return isPure(item) ? runWithOracle(linkTyped(item), translation, limitsOnTrial(options)) : undefined;
}

/** The choice of engine is lam's, and the memory is too little for some. */
function hasLittleMemory({ engine, limits }: EvalRequest): boolean {
  return !engine && (limits?.megabytes ?? Infinity) < MEGABYTES_FOR_ANALYSIS;
}

/** An engine that the user has chosen has its own limits. */
function limitsOnTrial({ engine, translation, limits }: EvalRequest): EvalRequest['limits'] {
  return engine || translation ? limits : { steps: TRIAL_STEPS, ...limits };
}

/** The certificate `run` speaks only for the very program that HVM4 gets. */
function byHvmRules(item: Item, { labels = 'unique', limits = {} }: EvalRequest): Resumable<Run> {
  const by = certificateOf(item, [targetWith(labels)], 'quick');
  if (by === 'flow') return runByLabels(link(item), labels, limits);
  return withoutPause(() =>
    requireNormalForm((by ? runAsHvm : runOnHvmModel)(linkForRun(item), labels, limits)),
  );
}

function onModelOfHvm(item: Item, { labels = 'unique', limits }: EvalRequest): Resumable<Run> {
  return withoutPause(() => requireNormalForm(runOnHvmModel(linkForRun(item), labels, limits)));
}

function requireNormalForm(run: Run | HvmRun): Run {
  const { term, betaSteps, interactions } = run;
  if (!term) throw new FailedRun(describeGarbage((run as HvmRun).text));
  return { term, betaSteps, interactions };
}

export function describeGarbage(output: string): string {
  return `HVM4 prints ${quote(output)}, which is no λ-term.`;
}

/** A term with a type and no recursion has a normal form. */
function isKnownToNormalise(item: Item): boolean {
  const by = certificateOf(item, ['lamping']);
  return by === 'eal' || by === 'stratified';
}

/** A limit does not send the user looking for a loop that cannot exist. */
export function wordedFor<Thrown>(item: Item, error: Thrown): Thrown | LimitError {
  const hasDoubt = error instanceof NoNormalForm || error instanceof NormalFormTooLarge;
  return hasDoubt && isKnownToNormalise(item) ? error.withType : error;
}
