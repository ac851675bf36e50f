/** The operations that apply at a place. */
import { overlaps } from '../../base/span';
import { isOffered } from '../../commands/implementations';
import { JOBS } from '../../commands/operations';
import type { Action, ActionContext } from './action';

export function requests({ item, abilities, selection }: ActionContext): Action[] {
  // Lenses offer to run a term where there are any, and only lam's own clients can show a document.
  const isWanted = (kind: string): boolean =>
    (!kind.startsWith('refactor.run') || !abilities.codeLenses) &&
    (!kind.startsWith('refactor.show') || overlaps(item.head, selection)) &&
    (!kind.startsWith('source') || abilities.showsResults);
  return JOBS.flatMap(({ name, command, offers }) =>
    offers.flatMap(([title, kind, , to]) =>
      kind && isWanted(kind) && isOffered(name, item, { to })
        ? [{ title, kind, command, options: to && { to } }]
        : [],
    ),
  );
}
