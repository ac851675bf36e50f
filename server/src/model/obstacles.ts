/** What keeps an item from being one finite term, in itself or in a definition that it uses. */
import { haveSameEntries } from '../base/collections';
import { query } from '../base/query';
import { holesIn } from './holes';
import type { Item } from './item';
import { groupOf } from './types/groups';

export type Obstacle = 'unparsed' | 'choice' | 'recursion' | 'data' | 'hole';

/** For each kind, the nearest item that has it. */
export const obstaclesOf = query((item: Item): Record<Obstacle, Item | undefined> => {
  const used = item.transitiveDependencies();
  return {
    unparsed: used.find(({ tree }) => !tree) ?? item.document.language.rejectedIn?.(item.document),
    data: used.find(({ tree }) => tree?.hasData),
    choice: used.find(({ tree }) => tree?.hasChoice),
    hole: used.find((part) => holesIn(part).length > 0),
    recursion: used.find((part) => part.tree && (part.tree.selfReference ?? groupOf(part).length > 0)),
  };
});

/** It is one λ-term, which may be recursive. */
export function isRunnable(item: Item): boolean {
  const { unparsed, choice, data } = obstaclesOf(item);
  return !unparsed && !choice && !data;
}

/** A definition that the item uses, and whose names mean something else in its own file. */
export function overriddenIn(item: Item): Item | undefined {
  return item.transitiveDependencies().find((used) => !haveSameEntries(used.targets, item.targetsOf(used)));
}

/** With its definitions pasted in, it is a λ-term that means the same. */
export function isPure(item: Item): boolean {
  return !obstaclesOf(item).data && !overriddenIn(item);
}
