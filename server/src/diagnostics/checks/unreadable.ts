/** An item that does not parse, or whose check was given up. */
import type { Item } from '../../model/item';
import { outcomeOf } from '../../model/types/check';
import { abandoned, type Finding, findingOfFault } from '../diagnostic';

export function unreadable(item: Item): Finding | undefined {
  const outcome = item.isTerm && item.document.requirement !== 'nothing' ? outcomeOf(item) : undefined;
  if (outcome?.kind === 'typed') return undefined;
  const { parsed } = item;
  if (parsed.kind === 'broken') return findingOfFault('syntax', item, parsed);
  const why = parsed.kind === 'abandoned' ? parsed : outcome?.kind === 'abandoned' ? outcome.why : undefined;
  return why && abandoned(item, why);
}
