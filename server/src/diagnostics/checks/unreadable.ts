/** An item that does not parse, or is past a limit. */
import type { Item } from '../../model/document';
import { outcomeOf } from '../../model/types/check';
import { type Finding, finding, findingOfFault } from '../diagnostic';

export function unreadable(item: Item): Finding | undefined {
  const outcome = item.isTerm && item.document.requirement !== 'nothing' ? outcomeOf(item) : undefined;
  if (outcome?.kind === 'typed') return undefined;
  const { parsed } = item;
  if (parsed.kind === 'broken') return findingOfFault('syntax', item, parsed);
  const limit =
    parsed.kind === 'too-large' ? parsed : outcome?.kind === 'too-large' ? outcome.limit : undefined;
  return limit && finding('too-large', item, item.head, limit);
}
