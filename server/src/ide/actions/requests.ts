/** The operations that apply at a place. */
import { overlaps } from '../../base/span';
import { JOBS } from '../../commands/catalogue';
import type { Job } from '../../commands/operation';
import { isOffered } from '../../commands/operations';
import type { Action, ActionContext } from './action';

export function requests({ item, abilities, selection }: ActionContext): Action[] {
  // Lenses offer to run a term where there are any, and only lam's own clients can show a file.
  const isWanted = (kind: string, result: Job['result']): boolean =>
    (!kind.startsWith('refactor.run') || !abilities.codeLenses) &&
    (!kind.startsWith('refactor.show') || overlaps(item.head, selection)) &&
    (result !== 'file' || abilities.showsResults);
  return Object.values(JOBS).flatMap(({ name, command, result, offers = [] }) =>
    offers.flatMap(({ title, kind, options }) =>
      kind && isWanted(kind, result) && isOffered(name, item, options ?? {})
        ? [{ title, kind, command, options }]
        : [],
    ),
  );
}
