/** A worker thread that can be ended at any time, and starts again at the next call. */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Api } from '../service/calls';

export interface Call {
  readonly method: keyof Api;
  readonly args: unknown[];
}

/** `usage`, `limit` and `refusal` have a message for the user. `fault` is a bug in lam. */
export type FailureKind = 'usage' | 'limit' | 'refusal' | 'fault' | 'cancelled';

export interface Reply {
  readonly result?: unknown;
  readonly failure?: { readonly kind: FailureKind; readonly message: string };
  readonly progress?: number;
}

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

/** Ohm takes about 4 KB of stack for each level of nesting. */
const RESOURCES = { stackSizeMb: 256, maxOldGenerationSizeMb: 2048 };

interface Pending {
  readonly resolve: (result: unknown) => void;
  readonly reject: (failure: Failure) => void;
}

export class Thread {
  /** Counts the workers that have ended. What one was told is lost with it. */
  generation = 0;
  onProgress: ((fraction: number) => void) | undefined;

  private worker: Worker | undefined;
  private pending: Pending | undefined;

  /** `script` is the bundle of main.ts. */
  constructor(private readonly script = join(__dirname, 'worker.js')) {}

  /** Starts loading the worker ahead of the first call. An idle worker does not keep the process alive. */
  start(): Worker {
    if (this.worker) return this.worker;
    const worker = (this.worker = new Worker(this.script, { resourceLimits: RESOURCES, execArgv: [] }));
    const whileCurrent =
      <Value>(handle: (value: Value) => void) =>
      (value: Value): void => {
        if (this.worker === worker) handle(value);
      };
    worker.on(
      'message',
      whileCurrent((reply: Reply) => this.receive(reply)),
    );
    worker.on(
      'error',
      whileCurrent((error: NodeJS.ErrnoException) => this.stop(failureOf(error))),
    );
    worker.on(
      'exit',
      whileCurrent(() => this.stop(new Failure('fault', 'The worker of lam stopped unexpectedly.'))),
    );
    worker.unref();
    return worker;
  }

  /** Only one call may be under way. It fails with a `Failure`. */
  call<Method extends keyof Api>(
    method: Method,
    ...args: Parameters<Api[Method]>
  ): Promise<Awaited<ReturnType<Api[Method]>>> {
    return new Promise((resolve, reject) => {
      const worker = this.start();
      worker.postMessage({ method, args } satisfies Call);
      worker.ref();
      this.pending = { resolve: resolve as Pending['resolve'], reject };
    });
  }

  /** Ends the worker, and fails the call under way. */
  stop(failure = new Failure('cancelled', 'The work was cancelled.')): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.generation++;
    this.finish()?.reject(failure);
  }

  private receive({ result, failure, progress }: Reply): void {
    if (progress !== undefined) this.onProgress?.(progress);
    // After a fault the worker's state cannot be trusted.
    else if (failure?.kind === 'fault') this.stop(new Failure(failure.kind, failure.message));
    else if (failure) this.finish()?.reject(new Failure(failure.kind, failure.message));
    else this.finish()?.resolve(result);
  }

  private finish(): Pending | undefined {
    const { pending } = this;
    this.pending = undefined;
    this.worker?.unref();
    return pending;
  }
}

function failureOf(error: NodeJS.ErrnoException): Failure {
  if (error.code === 'ERR_WORKER_OUT_OF_MEMORY')
    return new Failure('limit', 'This needs more memory than the limit of the analysis allows.');
  return new Failure('fault', `The worker of lam failed: ${error.message}`);
}
