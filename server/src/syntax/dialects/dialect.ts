/** One way to write a file. All of them give the same items and terms. */
import type { Grammar } from 'ohm-js';

export interface Dialect {
  /** As in the comment `-- syntax: paper`. */
  readonly name: string;
  /** One of those in grammar/lam.ohm. */
  readonly grammar: Grammar;
  /** A λ takes the smallest term after it, instead of reaching as far right as it can. */
  readonly hasShortLambdas?: boolean;
}
