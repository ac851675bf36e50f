/** A worker's side: it runs one call at a time. */
import { type BirpcReturn, type ChannelOptions, createBirpc } from 'birpc';
import { describeFault } from '../base/abandon';
import { asLimit } from '../base/limits';
import { UserError } from '../base/message';
import { runCommand } from '../commands/commands';
import type { CommandName, CommandRequest } from '../commands/operations';
import { OptionError, UsageError } from '../commands/options';
import type { FileReport } from '../commands/report';
import type { OnProgress } from '../commands/request';
import { Workspace } from '../model/workspace';
import type { FailureKind, Owner } from './messages';
import type { Session } from './session';

const PROGRESS_MILLISECONDS = 100;

export interface Api extends Pick<Session, 'request' | 'job' | 'check' | 'runTask'> {
  command(command: CommandName, text: string, options: CommandRequest): Promise<FileReport>;
}

/** Without the class of sessions, it answers only commands. */
export function answerCalls(channel: ChannelOptions, sessions?: typeof Session): BirpcReturn<Owner> {
  const answer = async (method: keyof Api, args: unknown[]): Promise<unknown> =>
    ((await api)[method] as (...args: unknown[]) => unknown)(...args);
  const owner = createBirpc<Owner>(
    {},
    {
      ...channel,
      timeout: -1,
      resolver:
        (method) =>
        (...args: unknown[]) =>
          answer(method as keyof Api, args).catch(fail),
    },
  );
  const api = owner.library().then((library) => apiFor(owner, library, sessions));
  return owner;
}

function apiFor(owner: BirpcReturn<Owner>, library: string, sessions?: typeof Session): Api {
  // `performance` would have to be loaded first, and a clock that is set back or forth costs only one more report.
  let lastProgress = Date.now();
  const progress: OnProgress = (advance) => {
    if (Math.abs(Date.now() - lastProgress) < PROGRESS_MILLISECONDS) return;
    lastProgress = Date.now();
    void owner.progress.asEvent(advance);
  };
  const surroundings = { files: owner, workspace: new Workspace({}, library), progress };
  const command: Api['command'] = (name, text, options) => runCommand(name, text, options, surroundings);
  return Object.assign(sessions ? new sessions(owner, library) : {}, { command }) as Api;
}

/** An error loses its class on the way to the owner, and keeps its cause. */
function fail(error: Error): never {
  const cause = kindOf(error);
  throw new Error(cause === 'fault' ? describeFault(error) : (asLimit(error) ?? error).message, { cause });
}

function kindOf(error: Error): FailureKind {
  if (asLimit(error)) return 'limit';
  if (error instanceof UserError) return 'refusal';
  if (error instanceof OptionError) return 'option';
  return error instanceof UsageError ? 'usage' : 'fault';
}
