/** The limits of one evaluation, so that a term without a normal form, or with a vast one, ends in a message. */
import { LimitError } from '../base/limits';
import { joinSentences, UserError } from '../base/message';
import { formatCount, plural } from '../base/text';

export interface Budget {
  /** Interactions of the abstract algorithm, or transitions of the lazy machine. */
  readonly steps: number;
  /** Nodes of the normal form. */
  readonly output: number;
  /** For all that the runs of one term hold together. */
  readonly megabytes: number;
  /** Hears, now and then, how many more steps were made. */
  readonly onProgress?: (steps: number) => void;
}

export const ABSTRACT_BUDGET: Budget = { steps: 200_000_000, output: 1_000_000, megabytes: 1_024 };
export const LAZY_BUDGET: Budget = { ...ABSTRACT_BUDGET, steps: 10_000_000 };
/** For a run beside others, so that a term which loops is soon given up. */
export const TRIAL_STEPS = 50_000_000;

/** A node of a result takes about a kilobyte while it is laid out and printed. */
const NODES_PER_MEGABYTE = 1_000;

export function limitsForMemory(megabytes: number): Partial<Budget> {
  return { megabytes, output: Math.min(ABSTRACT_BUDGET.output, Math.ceil(NODES_PER_MEGABYTE * megabytes)) };
}

const LOOK_FOR_LOOP = 'Look for a recursion or a self-application that never ends.';
const NO_FLAG = 'No flag changes this limit.';

export class NoNormalForm extends LimitError {
  /** `otherwise` is the cause for a term that does have a normal form. */
  constructor(
    readonly limit: string,
    private readonly otherwise: string,
    readonly flag?: '--max-steps' | '--max-memory',
    private readonly aside?: string,
  ) {
    super({
      headline: `No normal form was reached within the limit of ${limit}.`,
      reason: `Either the term has none, or ${otherwise}.`,
      advice: LOOK_FOR_LOOP,
      commandAdvice: joinSentences(
        LOOK_FOR_LOOP,
        flag ? `If there is none, raise the limit with \`${flag}\`.` : NO_FLAG,
        aside,
      ),
    });
  }

  /** The same, for a term that is known to have a normal form. */
  get withType(): LimitError {
    return new LimitError({
      headline: this.wording.headline,
      reason: `The term has one, since it has a type, but ${this.otherwise}.`,
      advice: this.flag && 'Only the command line can raise this limit.',
      commandAdvice: joinSentences(
        this.flag ? `Raise the limit with \`${this.flag}\`.` : NO_FLAG,
        this.aside,
      ),
    });
  }

  /** The same, with the limit of another engine, since raising that may help instead. */
  beside({ limit, flag }: NoNormalForm): NoNormalForm {
    const aside = `Another engine stopped at ${limit}, so \`${flag}\` may help too.`;
    return new NoNormalForm(this.limit, this.otherwise, this.flag, aside);
  }
}

/** No other engine could do better. */
export class OutOfReach extends LimitError {}

export class NormalFormTooLarge extends OutOfReach {
  constructor(
    private readonly budget: Budget,
    mayBeInfinite = true,
  ) {
    super({
      headline: `The result is too long to show: it passes the limit of ${plural(budget.output, 'node')}.`,
      reason: mayBeInfinite ? 'It may even have no end, as an infinite list has none.' : undefined,
      advice: 'Ask for a part of it, or for a fact about it, such as whether it is zero.',
      commandAdvice:
        budget.output < ABSTRACT_BUDGET.output && budget.output === limitsForMemory(budget.megabytes).output
          ? `No more fit into ${formatCount(budget.megabytes)} MB. Raise that limit with \`--max-memory\`.`
          : undefined,
    });
  }

  /** The same, for a term that is known to have a normal form. */
  get withType(): LimitError {
    return new NormalFormTooLarge(this.budget, false);
  }
}

/** A run has come to a step that may be wrong, and has not taken it. */
export class Unsure extends UserError {
  constructor(readonly interactions: number) {
    super({
      headline: `The checked run is unsure after ${plural(interactions, 'interaction')}, and gives no result.`,
      reason:
        'Two fans with one label meet, and it cannot tell whether they are a pair. That is no fault of the term.',
      advice: 'The oracle and the lazy evaluator can go on.',
      commandAdvice: 'Use `--engine oracle` or `--engine lazy`, which can go on, or leave the choice to lam.',
    });
  }
}

export function outOfCrossings({ steps }: Budget): LimitError {
  const limit = `${plural(steps, 'step')} to read the result off the sharing graph`;
  return new NoNormalForm(limit, 'the result takes longer to read', '--max-steps');
}

export function outOfMemory({ megabytes }: Budget): LimitError {
  return new NoNormalForm(`${formatCount(megabytes)} MB`, 'it needs more memory', '--max-memory');
}

export function outOfSystemMemory(): LimitError {
  return new NoNormalForm("this machine's memory", 'it needs a larger machine');
}

/** Few, since a machine that comes back to its loop gets the best code that V8 has made for it by then. */
export const STEPS_BETWEEN_CHECKPOINTS = 1 << 16;

/** For a machine that has made this many steps: reports the latest, and gives the count at which to come again. */
export function checkpoint(budget: Budget, steps: number): number {
  if (steps > budget.steps)
    throw new NoNormalForm(plural(budget.steps, 'step'), 'it needs more steps', '--max-steps');
  budget.onProgress?.(Math.min(steps, STEPS_BETWEEN_CHECKPOINTS));
  return Math.min(budget.steps, steps + STEPS_BETWEEN_CHECKPOINTS);
}

/** A run that gets past this many words is a long one. */
const FEW_WORDS = 1 << 16;

/** Memory that is never touched costs nothing, and copying does, so a long run gets all that it may have at once. */
export function grown(words: Int32Array, budget: Budget, mostWords: number): Int32Array<ArrayBuffer> {
  if (words.length >= mostWords) throw outOfMemory(budget);
  for (const length of [words.length < FEW_WORDS ? 16 * words.length : mostWords, 2 * words.length]) {
    try {
      const larger = new Int32Array(Math.min(length, mostWords));
      larger.set(words);
      return larger;
    } catch {
      // Not every system lends memory that it does not have.
    }
  }
  throw outOfSystemMemory();
}
