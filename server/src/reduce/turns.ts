/**
 * Engines take turns on one term, and the first result counts. A turn is a number of steps, and grows from round to
 * round, so the same engine wins on every computer.
 */
import { type LimitError, limitOf } from '../base/limits';
import { MemoryLimit } from '../base/memory';
import {
  ABSTRACT_BUDGET,
  type Budget,
  NoNormalForm,
  outOfMemory,
  OutOfReach,
  STEPS_BETWEEN_CHECKPOINTS,
  Unsure,
} from './budget';
import type { Resumable } from './read-back';

/**
 * Only the first that is left in a queue takes turns. The machines for graphs share one, since they make much the same
 * steps, and the model of HVM4 waits in both, since it cannot pause. The `pace` is the length of a turn: with these,
 * a graph gets somewhat more time than the lazy evaluator.
 */
const MACHINES = {
  lazy: { queues: ['terms'], pace: 1 },
  labels: { queues: ['graphs'], pace: 8 },
  net: { queues: ['graphs'], pace: 4 },
  model: { queues: ['terms', 'graphs'], pace: 1 },
};

const FIRST_TURN = 100_000;
const GROWTH = 1.1;

export interface Participant<Result> {
  /** Once a run has reached a limit, no other starts on its machine. */
  readonly machine: keyof typeof MACHINES;
  /** In place of its machine's. */
  readonly pace?: number;
  /** Its first turn has at least this many steps. */
  readonly headStart?: number;
  /** One whose start is costly sits out the rounds before this. */
  readonly firstRound?: number;
  /** It gives nothing if it does not apply. */
  readonly start: () => Resumable<Result> | undefined;
}

interface State<Result> extends Participant<Result> {
  nextRound: number;
  run?: Resumable<Result>;
  steps: number;
  bytes: number;
  failure?: LimitError | Unsure;
}

export class Turns<Result extends object> {
  private readonly all: readonly State<Result>[];
  /** Those that have not dropped out. */
  private readonly left: Set<State<Result>>;
  private readonly budget: Budget;
  private readonly memory: MemoryLimit;
  private round = 0;
  /** Two runs did not fit into memory together, so all wait in one queue. */
  private isShortOfMemory = false;

  constructor(participants: readonly Participant<Result>[], limits: Partial<Budget>) {
    this.all = participants.map((one) => ({ ...one, nextRound: one.firstRound ?? 0, steps: 0, bytes: 0 }));
    this.left = new Set(this.all);
    this.budget = { ...ABSTRACT_BUDGET, ...limits };
    this.memory = new MemoryLimit(this.budget.megabytes);
    // The work before a run counts too. One that is alone has done that already.
    if (participants.length > 1) this.memory.start();
  }

  /** It gives nothing if no participant applies. */
  play(): Result | undefined {
    const result = this.playUntil(Infinity);
    const failure = !result && this.failureToTell();
    if (failure) throw failure;
    return result;
  }

  /** If a start throws, as for want of the solver, a second call goes on from there. */
  playUntil(round: number): Result | undefined {
    for (; this.round < round && this.left.size > 0; this.round++) {
      const result = this.playRound();
      if (result) return result;
    }
    return undefined;
  }

  private playRound(): Result | undefined {
    const busy = new Set<string>();
    for (const state of this.left) {
      const { queues } = MACHINES[state.machine];
      if (this.isShortOfMemory ? busy.size > 0 : queues.some((queue) => busy.has(queue))) continue;
      const result = state.nextRound <= this.round && this.takeTurn(state);
      if (result) {
        this.dropOut(this.left);
        return result;
      }
      if (this.left.has(state)) for (const queue of queues) busy.add(queue);
    }
    return undefined;
  }

  private takeTurn(state: State<Result>): Result | undefined {
    const { pace = MACHINES[state.machine].pace, headStart = 0 } = state;
    const end = Math.max(headStart, state.steps + pace * FIRST_TURN * GROWTH ** this.round);
    try {
      state.run ??= state.start();
      state.nextRound = this.round + 1;
      if (!state.run) this.dropOut([state]);
      while (state.run && state.steps < end) {
        const { done, value } = state.run.next();
        if (done) return value;
        ({ steps: state.steps, bytes: state.bytes } = value);
        // Most runs are too short to be worth measuring.
        if (state.steps >= STEPS_BETWEEN_CHECKPOINTS) this.keepWithinMemory();
      }
    } catch (error) {
      this.fail(state, error instanceof Unsure ? error : limitOf(error));
    }
    return undefined;
  }

  private keepWithinMemory(): void {
    const running = [...this.left].filter(({ run }) => run);
    if (!this.memory.isPassed(running.reduce((sum, { bytes }) => sum + bytes, 0))) return;
    if (running.length === 1) throw outOfMemory(this.budget);
    // These start again when the first has dropped out.
    this.isShortOfMemory = true;
    for (const state of running.slice(1)) this.stop(state);
  }

  private fail(state: State<Result>, failure: LimitError | Unsure): void {
    // A stack trace would keep the machine alive.
    failure.stack = undefined;
    state.failure = failure;
    const isRuledOut = (other: State<Result>): boolean =>
      failure instanceof OutOfReach ||
      (failure instanceof Unsure ? other === state : other.machine === state.machine);
    this.dropOut([...this.left].filter(isRuledOut));
  }

  private dropOut(states: Iterable<State<Result>>): void {
    for (const state of states) {
      this.stop(state);
      this.left.delete(state);
    }
  }

  private stop(state: State<Result>): void {
    if (!state.run) return;
    state.run.return(undefined as never);
    this.memory.release(state.bytes);
    [state.run, state.steps, state.bytes] = [undefined, 0, 0];
  }

  /** A limit that the user can raise, unless no engine could give the result. */
  private failureToTell(): LimitError | Unsure | undefined {
    const rankOf = ({ failure, machine }: State<Result>): number => {
      if (failure instanceof OutOfReach) return 5;
      if (failure instanceof Unsure) return 0;
      if (!(failure instanceof NoNormalForm) || failure.flag === '--max-steps') return 3;
      // The model of HVM4 frees nothing, so more memory seldom helps it.
      return failure.flag ? (machine === 'model' ? 2 : 4) : 1;
    };
    const [first, ...others] = this.all
      .toReversed()
      .sort((a, b) => rankOf(b) - rankOf(a))
      .flatMap(({ failure }) => failure ?? []);
    if (!(first instanceof NoNormalForm)) return first;
    const second = others.find(
      (other) => other instanceof NoNormalForm && other.flag && other.flag !== first.flag,
    );
    return second ? first.beside(second as NoNormalForm) : first;
  }
}

/** One run alone, for which the kind of machine makes no difference. */
export function finish<Result extends object>(run: Resumable<Result>, limits: Partial<Budget> = {}): Result {
  return new Turns([{ machine: 'lazy', start: () => run }], limits).play() as Result;
}

/** A run of a machine that cannot pause once it has begun. */
export function* withoutPause<Result>(run: () => Result): Resumable<Result> {
  yield { steps: 0, bytes: 0 };
  return run();
}
