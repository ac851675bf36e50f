/** A term without an EAL type. */
import { outcomeOf } from '../../model/check';
import type { Item } from '../../model/document';
import { blameDepths } from '../blame';
import type { Finding } from '../diagnostic';
import { wordDepths, wordRecursiveType } from '../story';

export function missingType(item: Item): Finding[] {
  if (!item.isTerm) return [];
  const { pureVerdict = 'eal', faults, misusesDefinition } = outcomeOf(item);
  if (pureVerdict === 'eal' || faults?.length || misusesDefinition || item.document.isProgram) return [];
  return [
    pureVerdict === 'stratified' ? wordRecursiveType(item) : wordDepths(blameDepths(item), pureVerdict),
  ];
}
