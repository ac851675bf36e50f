/** A worker's side: it runs one call at a time. */

import type { Highs } from 'highs';
import { LimitError } from '../base/limits';
import { provideSolver } from '../base/solver';
import { runCommand, type Command } from '../commands/commands';
import type { FileReport } from '../commands/report';
import { UsageError, type OnProgress, type Options } from '../commands/task';
import { describeFault, Refusal } from '../diagnostics/refusal';
import type { Call, Reply } from './messages';
import { Session } from './session';

const PROGRESS_MILLISECONDS = 100;

/** All that a worker has of its surroundings. */
export interface WorkerPort {
  post(reply: Reply): void;
  listen(receive: (call: Call) => void): void;
  loadSolver(): Promise<Highs>;
}

export interface Api extends Pick<Session, 'request' | 'job' | 'check' | 'analyseFlows'> {
  command(command: Command, text: string, options: Options): Promise<FileReport>;
}

export function answerCalls(port: WorkerPort): void {
  provideSolver(() => port.loadSolver());
  let lastProgress = performance.now();
  const reportProgress: OnProgress = (progress) => {
    if (performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
    lastProgress = performance.now();
    port.post({ progress });
  };
  const api: Api = Object.assign(new Session(), {
    command: (command: Command, text: string, options: Options) =>
      runCommand(command, text, options, reportProgress),
  });
  const answer = async ({ method, args }: Call): Promise<void> => {
    try {
      port.post({ result: await (api[method as keyof Api] as (...args: unknown[]) => unknown)(...args) });
    } catch (error) {
      port.post({ failure: failureOf(error) });
    }
  };
  port.listen((call) => void answer(call));
}

function failureOf(error: unknown): Reply['failure'] {
  if (error instanceof UsageError) return { kind: 'usage', message: error.message };
  if (error instanceof LimitError) return { kind: 'limit', message: error.message };
  if (error instanceof Refusal) return { kind: 'refusal', message: error.message };
  return { kind: 'fault', message: describeFault(error) };
}
