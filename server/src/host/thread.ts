/** A worker thread that can be ended at any time, and starts again at the next call. */
import { type BirpcReturn, createBirpc } from 'birpc';
import { pathOfUri } from '../base/paths';
import type { OnProgress } from '../commands/request';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { type Files, NO_FILES } from '../model/files';
import type { Api } from '../service/calls';
import type { FailureKind, Owner } from '../service/messages';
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
      headline: this.message,
      range: { start, end: start },
      related: [],
    };
  }
}

export class Thread {
  /** Counts the workers that have ended. What one was told is lost with it. */
  generation = 0;
  onProgress: OnProgress | undefined;
  onWarning: ((warning: string) => void) | undefined;
  private worker: { readonly handle: WorkerHandle; readonly api: BirpcReturn<Api, Owner> } | undefined;
  private deadline: ReturnType<typeof setTimeout> | undefined;

  /** `files` answers the worker's questions about files. */
  constructor(
    readonly host: Host,
    public files: Files = NO_FILES,
  ) {}

  /** Starts loading the worker ahead of the first call. */
  start(): NonNullable<Thread['worker']> {
    if (this.worker) return this.worker;
    const handle: WorkerHandle = this.host.spawn(
      (kind, message) => this.worker?.handle === handle && this.stop(new Failure(kind, message)),
    );
    const api = createBirpc<Api, Owner>(this.owner, { ...handle, timeout: -1 });
    handle.hold(false); // after the listener, which holds it
    return (this.worker = { handle, api });
  }

  /** Only one call may be under way. It fails with a `Failure`. */
  async call<Method extends keyof Api>(
    method: Method,
    ...args: Parameters<Api[Method]>
  ): Promise<Awaited<ReturnType<Api[Method]>>> {
    const { handle, api } = this.start();
    handle.hold(true);
    try {
      return await api.$call(method, ...args);
    } catch (error) {
      if (error instanceof Failure) throw error;
      const { cause = 'fault', message } = error as Error;
      // After a fault the worker's state cannot be trusted.
      if (cause === 'fault') this.stop();
      throw new Failure(cause as FailureKind, message);
    } finally {
      handle.hold(false);
      clearTimeout(this.deadline);
      this.deadline = undefined;
    }
  }

  /** Ends the worker, and fails the call under way. */
  stop(failure = new Failure('cancelled', 'The work was cancelled.')): void {
    this.worker?.handle.terminate();
    this.worker?.api.$close(failure);
    this.worker = undefined;
    this.generation++;
  }

  /** Nobody waits for the call under way any more. It gets this long to finish, since a new worker has no caches. */
  abandon(milliseconds: number): void {
    this.deadline ??= setTimeout(() => this.stop(), milliseconds);
  }

  /** A file that fails in a way that nobody foresaw is one that cannot be read. */
  private readonly owner: Owner = {
    realPath: (path) => attempt(() => this.files.realPath(path)).catch(() => NO_FILES.realPath(path)),
    read: (path) => attempt(() => this.files.read(path)).catch(() => NO_FILES.read(path)),
    list: (search) => attempt(() => this.files.list(search)).catch(() => NO_FILES.list(search)),
    library: () => pathOfUri(this.host.shipped('')),
    progress: (advance) => this.onProgress?.(advance),
    warn: (warning) => this.onWarning?.(warning),
    asset: (kind, name) => attempt(() => this.host[kind]?.(name)).catch(() => undefined),
  };
}

const attempt = async <Result>(work: () => Result): Promise<Awaited<Result>> => await work();
