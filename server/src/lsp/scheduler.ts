/**
 * Decides what the analysis worker does next. The queue is on this side, so that a request that is
 * cancelled is dropped before it costs anything. Checks run in short slices that alternate with requests,
 * and the first slice after an edit goes ahead of the requests that came after it. There is no debounce.
 */
import type { Diagnostic } from 'vscode-languageserver';
import type { FlowVerdict } from '../certify/by-flow';
import { Failure, type Thread } from '../host/thread';
import type { Feature } from '../service/features';
import { NOT_YET } from '../service/messages';
import type { Flows, OpenText } from '../service/session';
import type { Mirror } from './mirror';

export interface Timing {
  readonly slice: number;
  /** Work that nobody waits for any more gets this long to finish, since ending the worker loses its caches. */
  readonly grace: number;
  readonly timeout: number;
}

const TIMING: Timing = { slice: 10, grace: 1_500, timeout: 60_000 };

export interface Listener {
  readonly publish: (uri: string, diagnostics: Diagnostic[] | Failure) => void;
  /** The check of a document has ended, and its terms with these keys wait for the flow analysis. */
  readonly checked?: (uri: string, awaited: readonly string[]) => void;
  /** A change has reached files other than the one that was edited. */
  readonly affected?: () => void;
  /** A check is under way; `undefined` when it has ended. */
  readonly progress: (fraction: number | undefined) => void;
}

interface Request {
  /** It is answered about this version, whatever was typed since. */
  readonly text: OpenText | undefined;
  readonly feature: Feature;
  readonly params: unknown;
  readonly resolve: (result: unknown) => void;
  readonly reject: (failure: Error) => void;
}

/** The document changed before the request was answered, and the client has said that it will ask again. */
export class Outdated extends Error {}

export class Scheduler {
  /** The versions that have no diagnostics yet. */
  private readonly unchecked = new Set<OpenText>();
  private readonly requests = new Set<Request>();
  private flows = new Map<string, FlowVerdict>();
  /** Something happened during the check that is running, so it needs another turn. */
  private isCheckOutdated = false;
  private isCheckNext = true;
  private isWorking = false;
  private running: OpenText | Request | undefined;
  private graceTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly listener: Listener,
    private readonly mirror: Mirror,
    private readonly thread: Thread,
    private readonly timing = TIMING,
  ) {}

  update(text: OpenText): void {
    this.close(text.uri);
    this.mirror.open.set(text.uri, text);
    this.unchecked.add(text);
    this.isCheckNext = true;
    void this.work();
  }

  close(uri: string): void {
    const old = this.mirror.open.get(uri);
    if (!old) return;
    this.mirror.open.delete(uri);
    this.unchecked.delete(old);
    this.abandon(old);
    for (const request of this.requests) {
      if (request.text === old && this.mirror.options.abilities.retries.includes(request.feature))
        this.drop(request, new Outdated('The document has changed.'));
    }
  }

  deliver(uri: string, flows: Flows): void {
    for (const [key, verdict] of flows) this.flows.set(key, verdict);
    this.recheck([uri]);
  }

  /** For a change that is not in their own texts. Only new diagnostics are published. */
  recheck(uris: Iterable<string> = this.mirror.open.keys()): void {
    for (const uri of uris) {
      const text = this.mirror.open.get(uri);
      if (text) this.unchecked.add(text);
      if (text && this.running === text) this.isCheckOutdated = true;
    }
    this.isCheckNext = true;
    void this.work();
  }

  recheckAll(): void {
    for (const text of [...this.mirror.open.values()]) this.update({ ...text });
  }

  /** `null` for a document that is not open. */
  request(
    uri: string | undefined,
    feature: Feature,
    params: unknown,
    signal?: AbortSignal,
  ): Promise<unknown> {
    const text = uri === undefined ? undefined : this.mirror.open.get(uri);
    if (uri !== undefined && !text) return Promise.resolve(null);
    return new Promise((resolve, reject) => {
      const request = { text, feature, params, resolve, reject };
      const cancel = (): void => this.drop(request, new Failure('cancelled', 'The request was cancelled.'));
      this.requests.add(request);
      if (signal?.aborted) cancel();
      signal?.addEventListener('abort', cancel);
      void this.work();
    });
  }

  private drop(request: Request, reason: Error): void {
    this.requests.delete(request);
    this.abandon(request);
    request.reject(reason);
  }

  private abandon(work: OpenText | Request): void {
    if (this.running === work) this.graceTimer ??= setTimeout(() => this.thread.stop(), this.timing.grace);
  }

  private async work(): Promise<void> {
    if (this.isWorking) return;
    this.isWorking = true;
    while (this.unchecked.size + this.requests.size > 0) {
      const [text] = this.unchecked;
      const [request] = this.requests as Set<Request | undefined>;
      const isOlder = request?.text && request.text !== this.mirror.open.get(request.text.uri);
      const checks = !request || (this.unchecked.size > 0 && this.isCheckNext && !isOlder);
      this.isCheckNext = !checks;
      await (checks ? this.check(text) : this.answer(request));
      if (this.unchecked.size === 0) this.listener.progress(undefined);
    }
    this.isWorking = false;
  }

  private async answer(request: Request): Promise<void> {
    const { text, feature, params, resolve, reject } = request;
    const news = this.mirror.newsFor(this.thread, text);
    const result = await this.supervise(
      request,
      this.thread.call('request', news, text?.uri, feature, params),
    ).catch(reject);
    const isWanted = this.requests.delete(request);
    if (result !== NOT_YET) resolve(result);
    // An older version would be parsed anew at each turn.
    else if (text !== this.mirror.open.get(text?.uri ?? ''))
      reject(new Outdated('The document has changed.'));
    else if (isWanted) this.requests.add(request);
  }

  private async check(text: OpenText): Promise<void> {
    const call = this.thread.call(
      'check',
      this.mirror.newsFor(this.thread),
      [text.uri],
      this.timing.slice,
      this.flows,
    );
    this.flows = new Map();
    this.isCheckOutdated = false;
    const result = await this.supervise(text, call).catch((failure: Failure) => failure);
    if (!this.unchecked.delete(text)) return;
    if (result instanceof Failure) return this.listener.publish(text.uri, result);
    for (const { uri, diagnostics, awaited } of result.done) {
      if (diagnostics) this.listener.publish(uri, diagnostics);
      this.listener.checked?.(uri, awaited);
    }
    if (result.affected?.length) {
      this.recheck(result.affected);
      this.listener.affected?.();
    }
    if (result.fraction === undefined && !this.isCheckOutdated) return;
    this.unchecked.add(text); // at the back, so that a large file does not starve a small one
    if (result.fraction !== undefined) this.listener.progress(result.fraction);
  }

  private async supervise<Result>(work: OpenText | Request, call: Promise<Result>): Promise<Result> {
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
      return await call;
    } finally {
      clearTimeout(timer);
      clearTimeout(this.graceTimer);
      this.running = this.graceTimer = undefined;
    }
  }
}
