/** A worker thread that can be ended at any time, and starts again at the next call. */
import type { OnProgress } from '../commands/task';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { type Files, NO_FILES } from '../model/files';
import type { Api } from '../service/calls';
import type { FailureKind, Reply } from '../service/messages';
import type { Host, WorkerHandle } from './host';

export class Failure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
  ) {
    super(message);
  }

  /** For a file whose analysis ended this way. */
  get diagnostic(): Diagnostic {
    const start = { line: 0, character: 0 };
    return {
      code: this.kind === 'limit' ? 'too-large' : 'internal',
      severity: 'error',
      message: this.message,
      range: { start, end: start },
      related: [],
    };
  }
}

interface Pending {
  readonly resolve: (result: unknown) => void;
  readonly reject: (failure: Failure) => void;
}

export class Thread {
  /** Counts the workers that have ended. What one was told is lost with it. */
  generation = 0;
  onProgress: OnProgress | undefined;

  /** What answers the worker's questions about files. */
  files: Files;
  private worker: WorkerHandle | undefined;
  private pending: Pending | undefined;

  constructor(
    readonly host: Host,
    files?: Files,
  ) {
    this.files = files ?? { ...NO_FILES, read: (path) => host.read(path) };
  }

  /** Starts loading the worker ahead of the first call. */
  start(): WorkerHandle {
    if (this.worker) return this.worker;
    const worker: WorkerHandle = this.host.spawn({
      reply: (reply) => this.worker === worker && this.receive(reply),
      died: (kind, message) => this.worker === worker && this.stop(new Failure(kind, message)),
    });
    worker.hold(false);
    return (this.worker = worker);
  }

  /** Only one call may be under way. It fails with a `Failure`. */
  call<Method extends keyof Api>(
    method: Method,
    ...args: Parameters<Api[Method]>
  ): Promise<Awaited<ReturnType<Api[Method]>>> {
    return new Promise((resolve, reject) => {
      const worker = this.start();
      worker.post({ method, args });
      worker.hold(true);
      this.pending = { resolve: resolve as Pending['resolve'], reject };
    });
  }

  /** Ends the worker, and fails the call under way. */
  stop(failure = new Failure('cancelled', 'The work was cancelled.')): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.generation++;
    this.finish()?.reject(failure);
  }

  private receive({ result, failure, progress, question }: Reply): void {
    const { worker } = this;
    if (question)
      return void this.files[question.method](question.path).then((answer) =>
        worker?.post({ answers: question.id, result: answer }),
      );
    if (progress !== undefined) this.onProgress?.(progress);
    // After a fault the worker's state cannot be trusted.
    else if (failure?.kind === 'fault') this.stop(new Failure(failure.kind, failure.message));
    else if (failure) this.finish()?.reject(new Failure(failure.kind, failure.message));
    else this.finish()?.resolve(result);
  }

  private finish(): Pending | undefined {
    const { pending } = this;
    this.pending = undefined;
    this.worker?.hold(false);
    return pending;
  }
}
