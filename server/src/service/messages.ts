import type { Advance } from '../commands/task';

/** What a worker and its owner say to each other. */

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
}
