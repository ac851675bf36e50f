/** A run on a sharing graph, frame by frame. */
import { LimitError, limitOf, withinLimits } from '../../base/limits';
import { plural, quote } from '../../base/text';
import { requireTerm } from '../../diagnostics/refusal';
import { printResult } from '../../edits/rewrite';
import { fingerprintOfItem } from '../../model/fingerprint';
import type { Item } from '../../model/item';
import { isRunnable } from '../../model/obstacles';
import { readingOf } from '../../model/reading';
import { linkTyped } from '../../model/types/solution';
import { ABSTRACT_BUDGET, type Budget, NoNormalForm, Unsure } from '../../reduce/budget';
import { Derailed } from '../../reduce/labels/hvm-machine';
import { watchHvm } from '../../reduce/labels/watched-hvm';
import { placeAsUsual } from '../../reduce/lamping/translate';
import { watchNet } from '../../reduce/lamping/watched-net';
import { normaliseLazily, placeByDecoration } from '../../reduce/normalise';
import { Recorder } from '../../reduce/recorder';
import { layOut } from '../../render/graph-layout';
import { paintFrame } from '../../render/graph-svg';
import { type Frame, type Machine, MACHINES, MOST_SHOWN_NODES } from '../../term/graph';
import type { Program } from '../../term/program';
import { HVM_RUNTIMES, LABELS } from '../../term/runtimes';
import type { Term } from '../../term/term';
import { areEquivalent } from '../../term/walk';
import { operation } from '../operation';
import { choice, index } from '../options';
import type { GraphRun, Result } from '../report';
import type { Request } from '../request';

const FRAMES_AT_ONCE = 100;
const BUDGET: Budget = { ...ABSTRACT_BUDGET, steps: 20_000, output: 20_000 };
/** Garbage is not drawn, so a program may have more nodes than a picture. */
const MOST_NODES = 5 * MOST_SHOWN_NODES;

const OPTIONS = {
  machine: choice(Object.keys(MACHINES) as Machine[]),
  step: { schema: index, expected: 'an index' },
};

export const graph = operation({
  options: OPTIONS,
  job: {
    command: 'lam.graph',
    progress: 'Drawing the sharing graph',
    result: 'file',
    title: 'graph of %.svg',
    applies: isRunnable,
  },
  run: watchRun,
});

/** Its text is the picture of the step that was asked for. */
export function watchRun(
  item: Item,
  { machine = 'lamping', step = 0 }: Request<typeof OPTIONS>,
): Result & { graph: GraphRun } {
  requireTerm(item, 'recursion');
  const program = withinLimits(() => linkTyped(item, MOST_NODES));
  if (!program)
    throw new LimitError(
      `With its definitions written out, this term is too large to draw: the limit is ${MOST_SHOWN_NODES} nodes.`,
    );
  const from = step - (step % FRAMES_AT_ONCE);
  const run = watch(item, program, machine, new Recorder(from, from + FRAMES_AT_ONCE));
  const { outcome, recorder } = run;
  const frames = layOut(
    recorder.frames.map((frame, index) => ({ ...frame, rule: ruleOf(frame, from + index, run) })),
  );
  const shown = frames.at(step - from);
  const graph = {
    machine,
    fingerprint: fingerprintOfItem(item),
    from,
    frames,
    // A run that breaks off has no picture after its last step.
    last: recorder.steps - Number(outcome instanceof Error && recorder.steps > 0),
    ending: describeEnding(item, run),
    falsePair: falsePairIn(item, program, machine, run),
    ...(outcome instanceof Unsure && { isUnsure: true as const }),
  };
  return { graph, text: shown?.nodes.length ? paintFrame(shown) : '' };
}

interface WatchedRun {
  readonly outcome: Term | Derailed | Unsure | LimitError;
  readonly recorder: Recorder;
  /** One of these steps takes two fans for a pair that are none. */
  readonly suspects: readonly number[];
}

/** A doubtful pair is mostly a true one, so it is a suspect only if the run goes wrong and has no other. */
function watch(item: Item, program: Program, machine: Machine, recorder = new Recorder()): WatchedRun {
  const outcome = outcomeOn(machine, program, recorder);
  const [certain, doubtful] = [recorder.stepsWith('false pair'), recorder.stepsWith('doubtful pair')];
  const isToBlame = certain.length === 0 && doubtful.length > 0 && goesWrong(item, outcome);
  return { outcome, recorder, suspects: isToBlame ? doubtful : certain.slice(0, 1) };
}

function outcomeOn(machine: Machine, program: Program, recorder: Recorder): WatchedRun['outcome'] {
  const placement = machine === 'lamping' ? withinLimits(() => placeByDecoration(program)) : undefined;
  try {
    return machine === 'lamping' || machine === 'usual'
      ? watchNet(program, placement ?? placeAsUsual(program), BUDGET, recorder)
      : watchHvm(program, machine === 'checked' ? machine : LABELS[machine], BUDGET, recorder);
  } catch (error) {
    return error instanceof Derailed || error instanceof Unsure ? error : limitOf(error);
  }
}

function goesWrong(item: Item, outcome: WatchedRun['outcome']): boolean {
  if (outcome instanceof Error) return outcome instanceof Derailed;
  return !areEquivalent(normalFormOf(item) ?? outcome, outcome);
}

function normalFormOf(item: Item): Term | undefined {
  return withinLimits(() => normaliseLazily(item).term);
}

function ruleOf({ rule }: Frame, step: number, { outcome, suspects }: WatchedRun): Frame['rule'] {
  if (rule !== 'doubtful pair' || outcome instanceof Unsure) return rule;
  if (!suspects.includes(step)) return 'annihilation';
  return suspects.length === 1 ? 'false pair' : rule;
}

function falsePairIn(item: Item, program: Program, shown: Machine, run: WatchedRun): GraphRun['falsePair'] {
  for (const machine of HVM_RUNTIMES.toSorted((a, b) => Number(b === shown) - Number(a === shown))) {
    const step = (machine === shown ? run : watch(item, program, machine)).suspects.at(0);
    if (step !== undefined) return { machine, step };
  }
  return undefined;
}

function describeEnding(item: Item, { outcome, recorder, suspects }: WatchedRun): string {
  if (outcome instanceof Unsure) return 'The checked run is unsure here, so it stops and gives no result.';
  if (outcome instanceof NoNormalForm) return 'The run goes on, and lam follows it no further.';
  if (outcome instanceof LimitError) return outcome.wording.headline;
  if (outcome instanceof Error) return `${outcome.message}, so it has gone wrong.`;
  const read = (term: Term): string => quote(printResult(item, readingOf(item, term)));
  const result = `After ${plural(recorder.steps, 'step')}, the graph reads as ${read(outcome)}.`;
  if (suspects.length === 0) return result;
  const right = normalFormOf(item);
  if (!right) return `${result} That may be wrong, since two fans were taken for a pair.`;
  return `${result} ${areEquivalent(right, outcome) ? 'That is right all the same.' : `That is wrong: the normal form is ${read(right)}.`}`;
}
