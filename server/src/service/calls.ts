/** A worker's side: it runs one call at a time. */
import { type BirpcReturn, type ChannelOptions, createBirpc } from 'birpc';
import { describeFault } from '../base/abandon';
import { asLimit } from '../base/limits';
import { UserError } from '../base/message';
import { OptionError, UsageError } from '../commands/options';
import type { CommandRunner } from './commands';
import type { FailureKind, Owner } from './messages';
import type { Session } from './session';

/** A worker answers either the calls of a session, or commands. */
export type Api = Pick<Session, 'request' | 'job' | 'check' | 'runTask'> &
  Pick<CommandRunner, 'command' | 'readHandout' | 'grade'>;

export function answerCalls(
  channel: ChannelOptions,
  Service: new (owner: BirpcReturn<Owner>, library: string) => Partial<Api>,
): BirpcReturn<Owner> {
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
  const api = owner.library().then((library) => new Service(owner, library));
  return owner;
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
