/** Runs the flow analysis and the expected values in the background, on a worker of its own, so that no keystroke waits for it. */
import { Failure, type Thread } from '../host/thread';
import type { Task, Verdict, Verdicts } from '../service/tasks';
import type { Mirror } from './mirror';

const SLICE_MILLISECONDS = 100;
const GRACE_MILLISECONDS = 300;

export interface BackgroundListener {
  /** Some of a document's terms have their verdicts. */
  readonly deliver: (uri: string, verdicts: Verdicts) => void;
  /** A long piece of work begins. */
  readonly progress: (title: string, cancel: () => void) => { end(): void };
}

function undecided(isValue: boolean, reason: string): Verdict {
  return isValue
    ? { kind: 'undecided', message: { headline: 'This is not checked.', reason }, isLimit: false }
    : { kind: 'undecided', reason };
}

export class Background {
  /** By document, what waits. */
  private readonly awaited = new Map<string, readonly Task[]>();
  private running: { readonly uri: string; readonly key: string } | undefined;

  constructor(
    private readonly listener: BackgroundListener,
    private readonly mirror: Mirror,
    private readonly thread: Thread,
  ) {}

  /** These take the place of all that the document waited for. */
  await(uri: string, tasks: readonly Task[]): void {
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
      const isValue = tasks[0].question === 'value';
      const progress = this.listener.progress(isValue ? 'Checking expected values' : 'Checking safety', () =>
        this.thread.stop(
          new Failure('refusal', `The ${isValue ? 'evaluation' : 'flow analysis'} was cancelled.`),
        ),
      );
      const verdicts = await this.thread
        .call('runTasks', this.mirror.changesFor(this.thread), text.path, tasks, SLICE_MILLISECONDS)
        .catch(
          ({ kind, message }: Failure): Verdicts =>
            new Map(kind === 'cancelled' ? [] : [[tasks[0].key, undecided(isValue, message)]]),
        );
      progress.end();
      this.running = undefined;
      if (verdicts.size === 0) continue;
      this.awaited.delete(uri);
      this.listener.deliver(uri, verdicts);
    }
  }
}
