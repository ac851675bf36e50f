/** Finds the groups of definitions that lead back to one another. It parses only what an item needs. */
import { componentsOf, Digraph } from '../base/digraph';
import { advanceParse, type Document, type Item } from './document';
import { fact, untracked } from './memo';

const ALONE: readonly Item[] = [];

class Groups {
  /** Each item that was reached, with the targets that it had then. */
  private readonly found = new Map<Item, Pick<Item, 'targets'> & { readonly group: readonly Item[] }>();

  constructor(private readonly items: readonly Item[]) {}

  holdFor({ items }: Document): boolean {
    if (items !== this.items) return false;
    for (const [item, { targets }] of this.found) if (item.targets !== targets) return false;
    return true;
  }

  /** In source order, and empty for an item that is not recursive. The item must have been discovered. */
  of(item: Item): readonly Item[] {
    return this.found.get(item)?.group ?? ALONE;
  }

  /** Yields the items that `root` newly reaches in its file, each after those that it uses, and nothing while it searches. */
  *discover(root: Item): Generator<Item | undefined> {
    if (this.found.has(root)) return;
    const isNew = (target: Item | undefined): target is Item =>
      target?.document === root.document && target.isTerm && !this.found.has(target);
    // The usual case: all that the item uses is above it.
    if (!root.targets.some(isNew)) return void this.found.set(root, { targets: root.targets, group: ALONE });

    const indices = new Map([[root, 0]]);
    const edges: number[] = [];
    for (const [item, index] of indices) {
      while (advanceParse(item)) yield undefined;
      for (const target of item.targets.filter(isNew)) {
        if (!indices.has(target)) indices.set(target, indices.size);
        edges.push(index, indices.get(target) as number, 0);
      }
      yield undefined;
    }
    const components = componentsOf(new Digraph(indices.size, edges));
    const groups = Array.from({ length: components.count }, (): Item[] => []);
    for (const [item, index] of indices) if (!this.found.has(item)) groups[components.of[index]].push(item);
    for (const members of groups) {
      const isRecursive = members.length > 1 || members[0]?.targets.includes(members[0]);
      const group = isRecursive ? members.sort((a, b) => a.start - b.start) : ALONE;
      for (const item of members) this.found.set(item, { targets: item.targets, group });
    }
    yield* groups.flat();
  }
}

/** The table fills as items are asked about, and lasts until one of them uses other definitions. */
export const groupsOf = fact((document: Document, previous?: Groups): Groups => {
  const { items } = document;
  void document.text; // any edit of the file may close a ring
  return untracked(() => previous?.holdFor(document)) ? (previous as Groups) : new Groups(items);
});
