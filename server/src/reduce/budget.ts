/** The limits of one evaluation, so that a term without a normal form, or with a vast one, ends in a message. */
import { LimitError } from '../base/limits';
import { formatCount } from '../base/text';

export interface Budget {
  /** Interactions of the abstract algorithm, or transitions of the lazy machine. */
  readonly steps: number;
  /** Nodes of the normal form. */
  readonly output: number;
  /** Of the sharing graph. */
  readonly megabytes: number;
  /** Hears how many steps were made, now and then. */
  readonly onProgress?: (steps: number) => void;
}

export const ABSTRACT_BUDGET: Budget = { steps: 200_000_000, output: 1_000_000, megabytes: 1_024 };
export const LAZY_BUDGET: Budget = { ...ABSTRACT_BUDGET, steps: 10_000_000 };

export class OutOfSteps extends LimitError {}

export function outOfSteps({ steps }: Budget): LimitError {
  return new OutOfSteps(
    `No normal form was reached within the limit of ${formatCount(steps)} steps.\nThe term may loop for ever.`,
  );
}

export function outOfRoom({ output }: Budget): LimitError {
  return new LimitError(
    `No normal form was reached within the limit of ${formatCount(output)} nodes.\nThe result is longer than that, or it grows for ever.`,
  );
}

export class OutOfMemory extends LimitError {}

export function outOfMemory({ megabytes }: Budget): LimitError {
  return new OutOfMemory(
    `The sharing graph outgrew the limit of ${formatCount(megabytes)} MB.\n\`--max-memory\` changes that.`,
  );
}

const STEPS_BETWEEN_REPORTS = 1 << 21;

/** For a machine that has made this many steps: reports them, and gives the count at which to come again. */
export function checkpoint(budget: Budget, steps: number): number {
  if (steps > budget.steps) throw outOfSteps(budget);
  budget.onProgress?.(steps);
  return Math.min(budget.steps, steps + STEPS_BETWEEN_REPORTS);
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
  throw new LimitError('The sharing graph outgrew the memory of this machine.');
}
