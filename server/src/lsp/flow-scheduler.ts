/** Runs the flow analysis in the background, on a worker of its own, so that no keystroke waits for it. */
import { Failure, type Thread } from '../host/thread';
import type { Flows, FlowTask } from '../service/session';
import type { Mirror } from './mirror';

const SLICE_MILLISECONDS = 100;
const GRACE_MILLISECONDS = 300;

export interface FlowListener {
  /** Some of a document's terms have their verdicts. */
  readonly deliver: (uri: string, flows: Flows) => void;
  /** A long piece of work begins. */
  readonly progress: (cancel: () => void) => { end(): void };
}

export class FlowScheduler {
  /** By document, what waits. */
  private readonly awaited = new Map<string, readonly FlowTask[]>();
  private running: { readonly uri: string; readonly key: string } | undefined;

  constructor(
    private readonly listener: FlowListener,
    private readonly mirror: Mirror,
    private readonly thread: Thread,
  ) {}

  /** These take the place of all that the document waited for. */
  await(uri: string, tasks: readonly FlowTask[]): void {
    const { running } = this;
    this.awaited.delete(uri);
    if (tasks.length > 0) this.awaited.set(uri, tasks);
    if (!running) return void this.work();
    if (running.uri === uri && !tasks.some(({ key }) => key === running.key))
      this.thread.abandon(GRACE_MILLISECONDS);
  }

  /** A delivery leads to a check, which says what is still awaited. */
  private async work(): Promise<void> {
    for (const [uri, tasks] of this.awaited) {
      this.awaited.delete(uri);
      const text = this.mirror.open.get(uri);
      if (!text) continue;
      this.running = { uri, key: tasks[0].key };
      const progress = this.listener.progress(() =>
        this.thread.stop(new Failure('refusal', 'The flow analysis was cancelled.')),
      );
      const flows = await this.thread
        .call('analyseFlows', this.mirror.changesFor(this.thread), text.path, tasks, SLICE_MILLISECONDS)
        .catch(
          ({ kind, message }: Failure): Flows =>
            new Map(kind === 'cancelled' ? [] : [[tasks[0].key, { kind: 'undecided', reason: message }]]),
        );
      progress.end();
      this.running = undefined;
      if (flows.size === 0) continue;
      this.awaited.delete(uri);
      this.listener.deliver(uri, flows);
    }
  }
}
