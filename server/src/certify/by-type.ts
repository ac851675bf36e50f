import { outcomeOf } from '../model/check';
import type { Item } from '../model/document';
import { normaliseCertified } from '../reduce/normalise';
import type { Certificate, Demand } from './certificate';

/** A term that has depths runs on Lamping's abstract algorithm. That says nothing of HVM, which copies stuck terms. */

export function certifyByType(item: Item, { labels }: Demand): Certificate | undefined {
  const kind = labels ? undefined : outcomeOf(item).typed;
  return kind && { kind, normalise: (limits) => normaliseCertified(item, limits) };
}
