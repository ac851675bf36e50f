/** The items of one kind, by their names. Each name is an input of its own, so a new definition costs only those who use its name. */
import { addTo, haveSameEntries, remember } from '../base/collections';
import { Input, untracked } from '../base/query';
import type { ItemKind } from '../syntax/split/split';
import type { Item } from './item';

export class NameTable {
  private readonly whole = new Input<ReadonlyMap<string, readonly Item[]>>(new Map());
  /** For the names that were asked for, whether or not they have items. */
  private readonly slots = new Map<string, Input<readonly Item[] | undefined>>();

  constructor(private readonly kind: ItemKind) {}

  get all(): ReadonlyMap<string, readonly Item[]> {
    return this.whole.get();
  }

  /** In source order. */
  get(name: string): readonly Item[] | undefined {
    return remember(this.slots, name, () => new Input(untracked(() => this.all.get(name)))).get();
  }

  set(items: readonly Item[]): void {
    const named = new Map<string, Item[]>();
    for (const item of items)
      if (item.kind === this.kind && item.name !== undefined) addTo(named, item.name, item);
    for (const [name, slot] of this.slots)
      if (!haveSameEntries(slot.get() ?? [], named.get(name) ?? [])) slot.set(named.get(name));
    this.whole.set(named);
  }
}
