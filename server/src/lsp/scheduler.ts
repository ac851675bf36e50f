/**
 * Decides what the analysis worker does next. The queue is on this side, so that a request that is
 * cancelled is dropped before it costs anything. Checks run in short slices that alternate with requests,
 * and the first slice after an edit goes ahead of the requests that came after it. There is no debounce.
 */
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { Failure, type Thread } from '../host/thread';
import type { Feature } from '../service/features';
import { NOT_YET } from '../service/messages';
import type { OpenText } from '../service/session';
import type { TaskVerdict, Verdicts } from '../service/tasks';
import type { Background } from './background';
import type { Mirror } from './mirror';
import type { Views } from './views';

/** In milliseconds. The grace is for work that nobody waits for any more. */
const TIMING = { slice: 10, grace: 1_500, timeout: 60_000 };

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
  private unchecked = new Set<OpenText>();
  /** By URI, the paths that a document imported at its last check. Unlike the worker's caches, this outlasts the worker. */
  private readonly imports = new Map<string, readonly string[]>();
  /** The versions whose check has ended a worker. */
  private readonly failed = new WeakSet<OpenText>();
  /** Of the worker that made the checks. */
  private generation = 0;
  private readonly requests = new Set<Request>();
  private verdicts = new Map<string, TaskVerdict>();
  /** Something happened during the check that is running, so it needs another turn. */
  private isCheckOutdated = false;
  private isCheckNext = true;
  private isWorking = false;
  private running: OpenText | Request | undefined;

  constructor(
    private readonly views: Views,
    private readonly background: Background,
    private readonly mirror: Mirror,
    private readonly thread: Thread,
    private readonly timing = TIMING,
  ) {}

  update(text: OpenText): void {
    this.views.reset(text.uri, text.version);
    this.retire(text.uri);
    this.mirror.open.set(text.uri, text);
    this.unchecked = new Set([text, ...this.unchecked]); // the user waits for this one
    this.filesChanged([text.path]);
  }

  close(uri: string): void {
    const path = this.mirror.open.get(uri)?.path;
    this.views.close(uri);
    this.retire(uri);
    this.mirror.open.delete(uri);
    this.imports.delete(uri);
    this.background.await(uri, []);
    // Its importers now see what is on disk.
    if (path !== undefined) this.filesChanged([path]);
  }

  /** Checks the documents that import these files again. */
  filesChanged(paths: readonly string[]): void {
    const changed = new Set(paths);
    const importers = [...this.imports].flatMap(([uri, imported]) =>
      imported.some((path) => changed.has(path)) ? [uri] : [],
    );
    // What a document imports is not known before its check has ended.
    const unknown = [...this.unchecked].flatMap(({ uri, path }) => (changed.has(path) ? [] : [uri]));
    this.invalidate([...importers, ...unknown]);
  }

  invalidate(uris: readonly string[] = [...this.mirror.open.keys()]): void {
    this.recheck(uris);
    if (uris.length > 0) this.views.invalidate(uris);
  }

  /** Drops the work on a document's present version. */
  private retire(uri: string): void {
    const old = this.mirror.open.get(uri);
    if (!old) return;
    this.unchecked.delete(old);
    this.abandon(old);
    for (const request of this.requests) {
      if (request.text === old && this.mirror.options.abilities.retries.includes(request.feature))
        this.drop(request, new Outdated('The document has changed.'));
    }
  }

  deliver(uri: string, verdicts: Verdicts): void {
    for (const [key, verdict] of verdicts) this.verdicts.set(key, verdict);
    this.recheck([uri]);
  }

  /** For a change that is not in their own texts. Only new diagnostics are published. */
  private recheck(uris: readonly string[]): void {
    for (const uri of uris) {
      const text = this.mirror.open.get(uri);
      if (text) this.unchecked.add(text);
      if (text && this.running === text) this.isCheckOutdated = true;
    }
    this.isCheckNext = true;
    void this.work();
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
    if (this.running === work) this.thread.abandon(this.timing.grace);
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
      this.recover();
      if (this.unchecked.size === 0) this.views.endCheck();
    }
    this.isWorking = false;
  }

  /** A new worker has none of the verdicts that the lenses show, and only a check asks for those. */
  private recover(): void {
    if (this.generation === this.thread.generation) return;
    this.generation = this.thread.generation;
    for (const text of this.mirror.open.values()) if (!this.failed.has(text)) this.unchecked.add(text);
  }

  private async answer(request: Request): Promise<void> {
    const { text, feature, params, resolve, reject } = request;
    const changes = this.mirror.changesFor(this.thread, text);
    const call = this.thread.call('request', changes, text?.path, feature, params);
    const result = await this.supervise(request, call).catch(reject);
    const isWanted = this.requests.delete(request);
    if (result !== NOT_YET) resolve(result);
    // An older version would be parsed anew at each turn.
    else if (text !== this.mirror.open.get(text?.uri ?? ''))
      reject(new Outdated('The document has changed.'));
    else if (isWanted) this.requests.add(request);
  }

  private async check(text: OpenText): Promise<void> {
    const changes = this.mirror.changesFor(this.thread);
    const call = this.thread.call('check', changes, text.path, this.timing.slice, this.verdicts);
    this.verdicts = new Map();
    this.isCheckOutdated = false;
    const result = await this.supervise(text, call).catch((failure: Failure) => failure);
    if (!this.unchecked.delete(text)) return;
    if (result instanceof Failure) {
      this.failed.add(text);
      return this.views.publish(text.uri, [diagnosticOf(result)]);
    }
    if (typeof result === 'number') {
      this.unchecked.add(text); // at the back, so that a large file does not starve a small one
      return this.views.reportCheck(result);
    }
    this.failed.delete(text);
    this.imports.set(text.uri, result.imports);
    if (this.isCheckOutdated) this.unchecked.add(text);
    this.views.publish(text.uri, result.diagnostics);
    if (result.hasExpectations) this.views.refresh('inlayHint');
    this.background.await(text.uri, result.awaited);
  }

  private supervise<Result>(work: OpenText | Request, call: Promise<Result>): Promise<Result> {
    const { timeout } = this.timing;
    const headline = `The analysis was stopped at its limit of ${timeout / 1000} seconds.`;
    const timer = setTimeout(() => this.thread.stop(new Failure('limit', headline)), timeout);
    this.running = work;
    return call.finally(() => {
      clearTimeout(timer);
      this.running = undefined;
    });
  }
}

function diagnosticOf({ diagnostic: { code, message, range } }: Failure): Diagnostic {
  return { source: 'lam', code, severity: DiagnosticSeverity.Error, message, range };
}
