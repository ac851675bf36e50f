/** All that lam needs from the place where it runs. Nothing outside this folder and cli/ names Node or a browser. */
import type { FileContent } from '../model/files';
import type { FailureKind, Reply, ToWorker } from '../service/messages';

export interface Host {
  /** Starts a worker that runs `answerCalls`. */
  spawn(events: WorkerEvents): WorkerHandle;
  /** The URI of a file that comes with lam, by its path in dist/. */
  shipped(path: string): string;
  read(path: string): Promise<FileContent>;
  /** The .lam files in a folder, whose path ends in a slash. */
  list(folder: string, isDeep: boolean): Promise<readonly string[]>;
  /** Something that differs whenever the file does, if that is cheap to tell. */
  stamp?(path: string): string;
}

export interface WorkerEvents {
  reply(reply: Reply): void;
  died(kind: FailureKind, message: string): void;
}

export interface WorkerHandle {
  post(message: ToWorker): void;
  /** Whether the program must wait for it. An idle worker does not keep the process alive. */
  hold(isNeeded: boolean): void;
  terminate(): void;
}
