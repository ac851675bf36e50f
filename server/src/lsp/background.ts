/** Runs the flow analysis and the expected values in the background, on a worker of its own, so that no keystroke waits for it. */
import type { Failure, Thread } from '../host/thread';
import type { Task, TaskVerdict, Verdicts } from '../service/tasks';
import type { Mirror } from './mirror';
import type { Views } from './views';

const SLICE_MILLISECONDS = 100;
const GRACE_MILLISECONDS = 300;

/** What a task checks. The user cancels all of a document's tasks on one topic at once. */
export type Topic = 'expected values' | 'safety';

function topicOf({ question }: Task): Topic {
  return question === 'value' ? 'expected values' : 'safety';
}

function undecided(topic: Topic, reason: string): TaskVerdict {
  return topic === 'expected values'
    ? { kind: 'undecided', message: { headline: 'This is not checked.', reason }, isLimit: false }
    : { kind: 'undecided', reason };
}

export class Background {
  /** By document, what waits or is under way. */
  private readonly awaited = new Map<string, readonly Task[]>();
  private running: { readonly uri: string; readonly key: string } | undefined;

  constructor(
    private readonly views: Views,
    private readonly mirror: Mirror,
    private readonly thread: Thread,
    /** It leads to a check of the document, which says what is still awaited. */
    private readonly deliver: (uri: string, verdicts: Verdicts) => void,
  ) {}

  /** These take the place of all that the document waited for. */
  await(uri: string, needed: readonly Task[]): void {
    const tasks = needed.filter((task) => !this.views.isCancelled(uri, topicOf(task)));
    this.views.settle(uri, tasks.length === 0);
    const { running } = this;
    this.awaited.delete(uri);
    if (tasks.length > 0) this.awaited.set(uri, tasks);
    if (!running) return void this.work();
    if (running.uri === uri && !tasks.some(({ key }) => key === running.key))
      this.thread.abandon(GRACE_MILLISECONDS);
  }

  private async work(): Promise<void> {
    const { awaited } = this;
    for (const [uri, tasks] of awaited) {
      const deadline = performance.now() + SLICE_MILLISECONDS;
      const verdicts = new Map<string, TaskVerdict>();
      for (const task of tasks) {
        const verdict = await this.run(uri, task);
        if (verdict) verdicts.set(task.key, verdict);
        if (awaited.get(uri) !== tasks || (verdicts.size > 0 && performance.now() > deadline)) break;
      }
      if (verdicts.size > 0 || awaited.get(uri) === tasks) awaited.delete(uri);
      if (verdicts.size > 0) this.deliver(uri, verdicts);
    }
  }

  /** A call has one task, so that it is known which one a worker ended on. A cancelled one has no verdict. */
  private async run(uri: string, task: Task): Promise<TaskVerdict | undefined> {
    const { views, mirror, thread } = this;
    const text = mirror.open.get(uri);
    if (!text) return undefined;
    const topic = topicOf(task);
    const progress = views.beginProgress(`Checking ${topic}`, () => {
      this.awaited.delete(uri);
      thread.stop();
      views.markCancelled(uri, topic);
      this.deliver(uri, new Map());
    });
    this.running = { uri, key: task.key };
    const verdict = await thread
      .call('runTask', mirror.changesFor(thread), text.path, task)
      .catch(({ kind, message }: Failure) => (kind === 'cancelled' ? undefined : undecided(topic, message)));
    this.running = undefined;
    progress.end();
    return verdict;
  }
}
