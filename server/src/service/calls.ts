/** A worker's side: it runs one call at a time. */

import type { ELK } from 'elkjs';
import type { Highs } from 'highs';
import { asLimit } from '../base/limits';
import { provideSolver } from '../base/solver';
import { type Command, runCommand } from '../commands/commands';
import type { FileReport } from '../commands/report';
import { type OnProgress, type Options, UsageError } from '../commands/task';
import { describeFault, Refusal } from '../diagnostics/refusal';
import type { Files } from '../model/files';
import { Workspace } from '../model/workspace';
import { provideLayout } from '../render/layout';
import type { Call, Reply, ToWorker } from './messages';
import { Session } from './session';

const PROGRESS_MILLISECONDS = 100;

/** All that a worker has of its surroundings. */
export interface WorkerPort {
  post(reply: Reply): void;
  listen(receive: (message: ToWorker) => void): void;
  /** The path of the folder that has `std/`. */
  readonly library: string;
  loadSolver(): Promise<Highs>;
  loadLayout(): Promise<ELK>;
}

export interface Api extends Pick<Session, 'request' | 'job' | 'check' | 'analyseFlows'> {
  command(command: Command, text: string, options: Options): Promise<FileReport>;
}

export function answerCalls(port: WorkerPort): void {
  provideSolver(() => port.loadSolver());
  provideLayout(() => port.loadLayout());
  let lastProgress = performance.now();
  const reportProgress: OnProgress = (progress) => {
    if (performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
    lastProgress = performance.now();
    port.post({ progress });
  };
  const waiting = new Map<number, (result: never) => void>();
  let questions = 0;
  const ask = <Result>(method: keyof Files, path: string): Promise<Result> =>
    new Promise((resolve) => {
      waiting.set(++questions, resolve);
      port.post({ question: { id: questions, method, path } });
    });
  const files: Files = { read: (path) => ask('read', path), list: (path) => ask('list', path) };

  const workspace = new Workspace({}, port.library);
  const api: Api = Object.assign(new Session(files, port.library), {
    command: (command: Command, text: string, options: Options) =>
      runCommand(command, text, options, { files, workspace, progress: reportProgress }),
  });
  const answer = async ({ method, args }: Call): Promise<void> => {
    try {
      port.post({ result: await (api[method as keyof Api] as (...args: unknown[]) => unknown)(...args) });
    } catch (error) {
      port.post({ failure: failureOf(error) });
    }
  };
  port.listen((message) => {
    if ('method' in message) return void answer(message);
    waiting.get(message.answers)?.(message.result as never);
    waiting.delete(message.answers);
  });
}

function failureOf(error: unknown): Reply['failure'] {
  if (error instanceof UsageError) return { kind: 'usage', message: error.message };
  const limit = asLimit(error);
  if (limit) return { kind: 'limit', message: limit.message };
  if (error instanceof Refusal) return { kind: 'refusal', message: error.message };
  return { kind: 'fault', message: describeFault(error) };
}
