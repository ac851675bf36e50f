/** What keeps an item from being one finite term, in itself or in a definition that it uses. */
import { addTo, haveSameEntries } from '../base/collections';
import { query } from '../base/query';
import type { Document } from './document';
import { holesIn } from './holes';
import { bookOf, rejectedIn } from './imports/book';
import type { Item } from './item';
import { groupOf } from './types/groups';

export type Obstacle = 'unparsed' | 'choice' | 'recursion' | 'data' | 'hole';

/** For each kind, the nearest item that has it. */
export const obstaclesOf = query((item: Item): Record<Obstacle, Item | undefined> => {
  const used = [...item.transitiveDependencies()];
  return {
    unparsed:
      used.find(({ tree }) => !tree) ?? (item.document.isHvm4 ? rejectedIn(item.document) : undefined),
    data: used.find(({ tree }) => tree?.hasData),
    choice: used.find(({ tree }) => tree?.hasChoice),
    hole: used.find((part) => holesIn(part).length > 0),
    recursion: used.find((part) => part.tree && (part.tree.selfReference ?? groupOf(part).length > 0)),
  };
});

/** The definitions in a file's book that have data, or lead to some. */
const leadingToDataIn = query((document: Document): ReadonlySet<Item | undefined> => {
  const book = bookOf(document);
  const users = new Map<Item | undefined, Item[]>();
  for (const user of book.values()) for (const name of user.names) addTo(users, book.get(name), user);
  const leading = new Set([...book.values()].filter(({ tree }) => tree?.hasData));
  for (const item of leading) for (const user of users.get(item) ?? []) leading.add(user);
  return leading;
});

/** For HVM4's language. It is asked of every definition, and `obstaclesOf` would walk a chain of them anew for each. */
export const usesData = query(
  ({ tree, targets, document }: Item): boolean =>
    tree !== undefined && (tree.hasData || targets.some((target) => leadingToDataIn(document).has(target))),
);

/** It is one λ-term, which may be recursive. */
export function isRunnable(item: Item): boolean {
  const { unparsed, choice, data } = obstaclesOf(item);
  return !unparsed && !choice && !data;
}

/** For HVM4's language: a definition that the item uses, and whose names mean something else in its own file. */
export function overriddenIn(item: Item): Item | undefined {
  return [...item.transitiveDependencies()].find(
    (used) => !haveSameEntries(used.targets, item.targetsOf(used)),
  );
}
