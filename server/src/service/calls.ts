/** The worker thread: it runs one call at a time. Its stack is large enough for any term within the limits. */
import { parentPort } from 'node:worker_threads';
import { LimitError } from '../base/limits';
import { withSolver } from '../base/solver';
import { runCommand, type Command } from '../commands/commands';
import { UsageError, type Options } from '../commands/task';
import { describeFault, Refusal } from '../diagnostics/refusal';
import type { Call, FailureKind, Reply } from '../host/thread';
import { runJob, type Job, type JobInput } from './jobs';
import { Session } from './session';

const PROGRESS_MILLISECONDS = 100;

const workspace = new Session();
const reply = (message: Reply): void => parentPort?.postMessage(message);

let lastProgress = performance.now();

function reportProgress(done: number, total: number): void {
  if (performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
  lastProgress = performance.now();
  reply({ progress: done / total });
}

const api = {
  command: (command: Command, text: string, options: Options) =>
    runCommand(command, text, options, reportProgress),
  job: (job: Job, input: JobInput) => withSolver(() => runJob(job, input)),
  request: workspace.request.bind(workspace),
  check: workspace.check.bind(workspace),
  close: workspace.close.bind(workspace),
};

export type Api = typeof api;

function kindOf(error: unknown): FailureKind {
  if (error instanceof UsageError) return 'usage';
  if (error instanceof LimitError) return 'limit';
  return error instanceof Refusal ? 'refusal' : 'fault';
}

async function answer({ method, args }: Call): Promise<void> {
  try {
    reply({ result: await (api[method] as (...args: unknown[]) => unknown)(...args) });
  } catch (error) {
    const kind = kindOf(error);
    reply({ failure: { kind, message: kind === 'fault' ? describeFault(error) : (error as Error).message } });
  }
}

parentPort?.on('message', (call: Call) => void answer(call));
