/** The groups of definitions that lead back to one another. */
import { componentsOf, Digraph } from '../../base/digraph';
import { orPrevious, query, type Query } from '../../base/query';
import type { Document } from '../document';
import { type Item, NO_ITEMS } from '../item';

/** In source order, with the item itself. It is empty if the item is not recursive. */
export const groupOf = query((item: Item, previous?: readonly Item[]) => {
  const component = reachesBelow(item) ? (componentsIn(item.document).get(item) ?? [item]) : [item];
  return orPrevious(component.length > 1 || item.targets.includes(item) ? component : NO_ITEMS, previous);
});

/** A definition that it uses comes later in its file. */
export const usesBelow = query(({ targets, document, rank }: Item) =>
  targets.some((target) => target?.document === document && target.rank > rank),
);

/** Only such an item can be in a cycle with others, so only it needs the rest of its file to be parsed. */
const reachesBelow: Query<Item, boolean> = query(
  (item: Item) =>
    usesBelow(item) ||
    item.targets.some(
      (target) => target !== item && target?.document === item.document && reachesBelow(target),
    ),
);

/** For each item, the strongly connected component that it is in. */
export const componentsIn = query(
  (document: Document) =>
    new Map(
      componentsInOrder(document).flatMap((members) => members.map((item) => [item, members] as const)),
    ),
);

/** Each comes after those that it uses. */
function componentsInOrder({ terms }: Document): Item[][] {
  const indices = new Map<Item | undefined, number>(terms.map((item, index) => [item, index]));
  const edges = terms.flatMap(({ targets }, index) =>
    targets.flatMap((target) => (indices.has(target) ? [index, indices.get(target) as number, 0] : [])),
  );
  const { count, of } = componentsOf(new Digraph(terms.length, edges));
  const members = Array.from({ length: count }, (): Item[] => []);
  terms.forEach((item, index) => members[of[index]].push(item));
  return members;
}

/** The items of a file, so that each uses only those of earlier layers, and its own group. */
export function layersOf(document: Document): Item[][] {
  const heights = new Map<Item | undefined, number>();
  const layers: Item[][] = [];
  for (const members of componentsInOrder(document)) {
    const height = members
      .flatMap(({ targets }) => targets)
      .reduce((least, target) => Math.max(least, (heights.get(target) ?? -1) + 1), 0);
    for (const member of members) heights.set(member, height);
    (layers[height] ??= []).push(...members);
  }
  return layers;
}
