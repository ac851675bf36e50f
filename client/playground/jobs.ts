/** Runs the server's commands. They take turns, so that all of them find one worker with its caches and its libraries loaded. */
import { CancellationTokenSource } from 'vscode-languageserver-protocol/browser';
import type { Position } from 'vscode-languageserver-protocol';
import type { JobOptions } from '../../server/src/commands/operations';
import type { JobResult } from '../../server/src/ide/job-results';
import type { Answer } from '../src/messages';
import type { Connection } from './connection';

/** How long a job waits for the one before it. Cancelling one ends its worker, so a short one is left to finish. */
const PATIENCE_MILLISECONDS = 1_000;

/** Who is asking. Each has one job at most, and its next takes the place of that. */
export type Caller = 'overview' | 'tab' | 'why' | 'cost' | 'export' | 'lesson';

export class Jobs {
  private readonly latest = new Map<Caller, CancellationTokenSource>();
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly connection: Connection) {}

  /** There is no answer if the job is cancelled or replaced, or the text changes meanwhile. */
  run(caller: Caller, command: string, position: Position, options?: JobOptions): Promise<Answer> {
    const { connection, latest } = this;
    const { uri, version } = connection;
    const [replaced, source] = [latest.get(caller), new CancellationTokenSource()];
    latest.set(caller, source);
    const isWanted = (): boolean => latest.get(caller) === source && connection.version === version;

    const patience = new Promise((resume) => setTimeout(resume, PATIENCE_MILLISECONDS));
    const answer = Promise.race([this.last, patience]).then(async (): Promise<Answer> => {
      replaced?.cancel();
      if (!isWanted()) return undefined;
      const outcome = await connection
        .request<JobResult>(
          'workspace/executeCommand',
          { command, arguments: [uri, position, options] },
          source.token,
        )
        .catch(({ message }: Error) => ({ notice: message }));
      return isWanted() ? outcome : undefined;
    });
    this.last = answer;
    return answer;
  }

  /** Nobody wants its answer any more. It is cancelled unless it ends soon. */
  abandon(caller: Caller): void {
    const source = this.latest.get(caller);
    this.latest.delete(caller);
    if (source) setTimeout(() => source.cancel(), PATIENCE_MILLISECONDS);
  }

  cancel(caller: Caller): void {
    this.latest.get(caller)?.cancel();
    this.latest.delete(caller);
  }
}
