/** What a worker can ask of its owner, and how its own calls can end. */
import type { OnProgress } from '../commands/request';
import type { Files } from '../model/files';

export interface Owner extends Files {
  /** The path of the folder that has `std/`. */
  library(): string;
  progress: OnProgress;
  /** For the user, about the result that follows. */
  warn(warning: string): void;
  /** In a browser: an address for a script that comes with lam, or the bytes of such a file. */
  asset(kind: 'script' | 'bytes', name: string): Promise<string | Uint8Array | undefined>;
}

/** The result of a request that must wait for a long item to be parsed. It is to be sent again, after others have had a turn. */
export const NOT_YET = '\0not yet';

/** `fault` is a bug in lam. `option` is a wrong call whatever the file, and `usage` is one for this file. */
export type FailureKind = 'option' | 'usage' | 'limit' | 'refusal' | 'fault' | 'cancelled';
