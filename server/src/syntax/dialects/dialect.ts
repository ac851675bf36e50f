/** One way to write a file. All of them give the same items and terms. */
import type { Grammar } from 'ohm-js';
import type { Lexicon } from '../scanner';

export interface Dialect extends Lexicon {
  /** As in the comment `-- syntax: paper`. */
  readonly name: string;
  /** One of those in grammar/lam.ohm. */
  readonly grammar: Grammar;
  /** A λ takes the smallest term after it, instead of reaching as far right as it can. */
  readonly hasShortLambdas?: boolean;
  /** Applications are written `f(a, b)`, and there is no `let`. */
  readonly hasCalls?: boolean;
  /** Its files are programs, which need a certificate and no types. */
  readonly isForPrograms?: boolean;
  /** Whether a text is in this dialect without saying so. That may hold only of texts that are errors in the standard one. */
  readonly claims?: (text: string) => boolean;
}
