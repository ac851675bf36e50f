/** A hole stands for a term that is still to be written. It is a free variable whose name starts with `?`. */
import { isHoleName, type Name } from '../term/term';
import type { Item } from './item';

export function isHole(item: Item, name: string): boolean {
  return isHoleName(name) && item.isFree(name);
}

/** Each occurrence, in source order. */
export function holesIn(item: Item): readonly Name[] {
  const hasHole = item.names.some((name) => isHole(item, name));
  return hasHole ? (item.tree?.names ?? []).filter(({ name }) => isHole(item, name)) : [];
}
