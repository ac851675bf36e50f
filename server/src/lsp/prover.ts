import { Failure, type Thread } from '../host/thread';
import type { Flows } from '../service/session';
import type { Mirror } from './mirror';

/** Runs the flow analysis in the background, on a worker of its own, so that no keystroke waits for it. */

const SLICE_MILLISECONDS = 100;
/** Work that nobody waits for any more gets this long to finish, since a new worker takes time too. */
const GRACE_MILLISECONDS = 300;

export interface ProverListener {
  /** Some of a document's terms have their verdicts. */
  readonly deliver: (uri: string, flows: Flows) => void;
  /** A long piece of work begins. */
  readonly progress: (cancel: () => void) => { end(): void };
}

export class Prover {
  /** By document, the keys of the terms that wait. */
  private readonly awaited = new Map<string, readonly string[]>();
  private running:
    { readonly uri: string; readonly key: string; grace?: ReturnType<typeof setTimeout> } | undefined;

  constructor(
    private readonly listener: ProverListener,
    private readonly mirror: Mirror,
    private readonly thread: Thread,
  ) {}

  /** These take the place of all that the document waited for. */
  await(uri: string, keys: readonly string[]): void {
    const { running } = this;
    this.awaited.delete(uri);
    if (keys.length > 0) this.awaited.set(uri, keys);
    if (!running) return void this.work();
    if (running.uri === uri && !keys.includes(running.key))
      running.grace ??= setTimeout(() => this.thread.stop(), GRACE_MILLISECONDS);
  }

  /** A delivery leads to a check, which says what is still awaited. */
  private async work(): Promise<void> {
    for (const [uri, keys] of this.awaited) {
      this.awaited.delete(uri);
      if (!this.mirror.open.has(uri)) continue;
      const running: Prover['running'] = (this.running = { uri, key: keys[0] });
      const progress = this.listener.progress(() =>
        this.thread.stop(new Failure('refusal', 'The flow analysis was cancelled.')),
      );
      const flows = await this.thread
        .call('analyseFlows', this.mirror.newsFor(this.thread), uri, keys, SLICE_MILLISECONDS)
        .catch(
          ({ kind, message }: Failure): Flows =>
            new Map(kind === 'cancelled' ? [] : [[keys[0], { kind: 'undecided', reason: message }]]),
        );
      progress.end();
      clearTimeout(running.grace);
      this.running = undefined;
      if (flows.size === 0) continue;
      this.awaited.delete(uri);
      this.listener.deliver(uri, flows);
    }
  }
}
