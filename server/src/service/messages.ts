import type { Advance } from '../commands/task';
import type { Files } from '../model/files';

/** What a worker and its owner say to each other. */

/** A call from the owner, or its answer to a question. */
export type ToWorker = Call | { readonly answers: number; readonly result: unknown };

/** The result of a request that must wait for a long item to be parsed. It is to be sent again, after others have had a turn. */
export const NOT_YET = '\0not yet';

export interface Call {
  readonly method: string;
  readonly args: unknown[];
}

/** `usage`, `limit` and `refusal` have a message for the user. `fault` is a bug in lam. */
export type FailureKind = 'usage' | 'limit' | 'refusal' | 'fault' | 'cancelled';

export interface Reply {
  readonly result?: unknown;
  readonly failure?: { readonly kind: FailureKind; readonly message: string };
  readonly progress?: Advance;
  /** The worker needs something of its owner's `Files`. */
  readonly question?: { readonly id: number; readonly method: keyof Files; readonly path: string };
}
