/** All that lam needs from the place where it runs. Nothing outside this folder and cli/ names Node or a browser. */
import type { Call, FailureKind, Reply } from '../service/messages';

export interface Host {
  /** Starts a worker that runs `answerCalls`. */
  spawn(events: WorkerEvents): WorkerHandle;
  /** The URI of a file that comes with lam, by its path in dist/. */
  shipped(path: string): string;
}

export interface WorkerEvents {
  reply(reply: Reply): void;
  died(kind: FailureKind, message: string): void;
}

export interface WorkerHandle {
  post(call: Call): void;
  /** Whether the program must wait for it. An idle worker does not keep the process alive. */
  hold(isNeeded: boolean): void;
  terminate(): void;
}
