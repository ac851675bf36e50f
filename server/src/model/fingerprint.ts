/** By this, one worker can tell another what it has found out about a term. */
import { query } from '../base/query';
import { fingerprintOf } from '../base/text';
import type { Item } from './item';

/** It is equal for items that, with all they use, are written alike. */
export const fingerprintOfItem = query((item: Item): string => {
  const closure = item.transitiveDependencies();
  const indices = new Map<Item | undefined, number>(closure.map((used, index) => [used, index]));
  const essence = closure.map((used) => [
    used.document.dialect.name,
    used.document.dialect.hasLetrec,
    used.text,
    item.targetsOf(used).map((target) => indices.get(target)),
  ]);
  return fingerprintOf(JSON.stringify([item.hvm, essence]));
});
