/** The limits of one evaluation, so that a term without a normal form, or with a vast one, ends in a message. */
import { LimitError } from '../base/limits';
import { formatCount } from '../base/text';

export interface Budget {
  /** Interactions of the abstract algorithm, or transitions of the lazy machine. */
  readonly steps: number;
  /** Nodes of the normal form. */
  readonly output: number;
}

export const ABSTRACT_BUDGET: Budget = { steps: 200_000_000, output: 1_000_000 };
export const LAZY_BUDGET: Budget = { steps: 10_000_000, output: 1_000_000 };

export function outOfSteps({ steps }: Budget): LimitError {
  return new LimitError(`No normal form was reached within the limit of ${formatCount(steps)} steps.`);
}

export function outOfRoom({ output }: Budget): LimitError {
  return new LimitError(`The normal form has more than ${formatCount(output)} nodes, which is the limit.`);
}
