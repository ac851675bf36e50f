/** An item that does not parse, or whose check was given up. */
import type { Item } from '../../model/item';
import { outcomeOf } from '../../model/types/check';
import { abandoned, type Finding, findingOfFault } from '../diagnostic';

export function unreadable(item: Item): Finding | undefined {
  const outcome = item.isTerm && item.document.requirement !== 'nothing' ? outcomeOf(item) : undefined;
  if (outcome?.kind === 'typed') return undefined;
  return parseErrorOf(item) ?? (outcome?.kind === 'abandoned' ? abandoned(item, outcome.why) : undefined);
}

export function parseErrorOf(item: Item): Finding | undefined {
  const { parsed } = item;
  if (parsed.kind === 'broken') return findingOfFault('syntax', item, parsed);
  return parsed.kind === 'abandoned' ? abandoned(item, parsed) : undefined;
}
