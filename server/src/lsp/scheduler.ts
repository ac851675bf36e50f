/**
 * Decides what the analysis worker does next. The queue is on this side, so that a request that is
 * cancelled or outdated is dropped before it costs anything. Checks run in short slices that alternate
 * with requests, and the first slice after an edit goes ahead of them. There is no debounce.
 */
import type { Diagnostic } from 'vscode-languageserver';
import { Failure, type Thread } from '../host/thread';
import type { Abilities, Settings } from '../ide/common/context';
import type { Feature } from '../service/features';
import type { Target } from '../service/session';

export interface Timing {
  readonly slice: number;
  /** Work that nobody waits for any more gets this long to finish, since ending the worker loses its caches. */
  readonly grace: number;
  readonly timeout: number;
}

const TIMING: Timing = { slice: 10, grace: 1_500, timeout: 60_000 };

export interface Listener {
  readonly options: () => { settings: Settings; abilities: Abilities };
  readonly publish: (uri: string, diagnostics: Diagnostic[] | Failure) => void;
  /** A check is under way; `undefined` when it has ended. */
  readonly progress: (fraction: number | undefined) => void;
}

/** One version of a document. An edit replaces the object. */
interface Snapshot {
  readonly uri: string;
  readonly text: string;
  readonly version: number;
  /** The generation of the worker that has this text. */
  sentTo?: number;
}

interface Request {
  readonly snapshot: Snapshot;
  readonly feature: Feature;
  readonly params: unknown;
  readonly resolve: (result: unknown) => void;
  readonly reject: (failure: Error) => void;
}

/** The document changed before the request was answered. */
export class Outdated extends Error {}

export class Scheduler {
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly unchecked = new Set<Snapshot>();
  private readonly requests = new Set<Request>();
  private readonly closed: string[] = [];
  private isCheckNext = true;
  private isWorking = false;
  private running: Snapshot | Request | undefined;
  private graceTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly listener: Listener,
    private readonly thread: Thread,
    private readonly timing = TIMING,
  ) {}

  update(uri: string, text: string, version: number): void {
    this.retire(uri);
    const snapshot = { uri, text, version };
    this.snapshots.set(uri, snapshot);
    this.unchecked.add(snapshot);
    this.isCheckNext = true;
    void this.work();
  }

  close(uri: string): void {
    this.retire(uri);
    this.closed.push(uri);
    void this.work();
  }

  recheckAll(): void {
    for (const snapshot of this.snapshots.values()) this.unchecked.add(snapshot);
    void this.work();
  }

  /** `null` for a document that is not open. */
  request(uri: string, feature: Feature, params: unknown, signal?: AbortSignal): Promise<unknown> {
    const snapshot = this.snapshots.get(uri);
    if (!snapshot) return Promise.resolve(null);
    return new Promise((resolve, reject) => {
      const request = { snapshot, feature, params, resolve, reject };
      const cancel = (): void => this.drop(request, new Failure('cancelled', 'The request was cancelled.'));
      this.requests.add(request);
      if (signal?.aborted) cancel();
      signal?.addEventListener('abort', cancel);
      void this.work();
    });
  }

  private retire(uri: string): void {
    const old = this.snapshots.get(uri);
    if (!old) return;
    this.snapshots.delete(uri);
    this.unchecked.delete(old);
    this.abandon(old);
    for (const request of this.requests)
      if (request.snapshot === old) this.drop(request, new Outdated('The document has changed.'));
  }

  private drop(request: Request, reason: Error): void {
    this.requests.delete(request);
    this.abandon(request);
    request.reject(reason);
  }

  private abandon(work: Snapshot | Request): void {
    if (this.running === work) this.graceTimer ??= setTimeout(() => this.thread.stop(), this.timing.grace);
  }

  private async work(): Promise<void> {
    if (this.isWorking) return;
    this.isWorking = true;
    while (this.closed.length + this.unchecked.size + this.requests.size > 0) {
      const closed = this.closed.pop();
      const [snapshot] = this.unchecked;
      const [request] = this.requests;
      const checks = this.unchecked.size > 0 && (this.isCheckNext || this.requests.size === 0);
      this.isCheckNext = !checks;
      if (closed !== undefined) await this.thread.call('close', closed).catch(() => undefined);
      else if (checks) await this.check(snapshot);
      else await this.answer(request);
      if (this.unchecked.size === 0) this.listener.progress(undefined);
    }
    this.isWorking = false;
  }

  private async answer(request: Request): Promise<void> {
    const { snapshot, feature, params, resolve, reject } = request;
    await this.supervise(request, () =>
      this.thread.call('request', feature, this.targetOf(snapshot), params),
    ).then(resolve, reject);
    this.requests.delete(request);
  }

  private async check(snapshot: Snapshot): Promise<void> {
    const { settings } = this.listener.options();
    const result = await this.supervise(snapshot, () =>
      this.thread.call('check', this.targetOf(snapshot), this.timing.slice),
    ).catch((failure: Failure) => failure);
    if (!this.unchecked.delete(snapshot)) return;
    if (result instanceof Failure) return this.listener.publish(snapshot.uri, result);
    if (result.diagnostics && settings === this.listener.options().settings)
      return this.listener.publish(snapshot.uri, result.diagnostics);
    this.unchecked.add(snapshot); // at the back, so that a large file does not starve a small one
    if (!result.diagnostics) this.listener.progress(result.fraction);
  }

  private async supervise<Result>(work: Snapshot | Request, call: () => Promise<Result>): Promise<Result> {
    const { timeout } = this.timing;
    const timer = setTimeout(
      () =>
        this.thread.stop(
          new Failure('limit', `The analysis was stopped at its limit of ${timeout / 1000} seconds.`),
        ),
      timeout,
    );
    this.running = work;
    try {
      return await call();
    } finally {
      clearTimeout(timer);
      clearTimeout(this.graceTimer);
      this.running = this.graceTimer = undefined;
    }
  }

  private targetOf(snapshot: Snapshot): Target {
    const text = snapshot.sentTo === this.thread.generation ? undefined : snapshot.text;
    snapshot.sentTo = this.thread.generation;
    return { uri: snapshot.uri, version: snapshot.version, text, ...this.listener.options() };
  }
}
