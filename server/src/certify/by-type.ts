/** A term that has depths runs on Lamping's abstract algorithm. */
import { outcomeOf } from '../model/check';
import type { Item } from '../model/document';
import { normaliseCertified } from '../reduce/normalise';
import type { Certificate } from './certificate';

export function certifyByType(item: Item): Certificate | undefined {
  const kind = outcomeOf(item).typed;
  return kind && { kind, normalise: (limits) => normaliseCertified(item, limits) };
}
