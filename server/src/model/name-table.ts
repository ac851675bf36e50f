/** Items by their names. Each name is an input of its own, so a new definition costs only those who use its name. */
import { addTo, haveSameEntries, remember } from '../base/collections';
import { Input } from '../base/query';

export class NameTable<Entry extends { readonly name: string | undefined }> {
  private readonly whole = new Input<ReadonlyMap<string, readonly Entry[]>>(new Map());
  /** For the names that were asked for, whether or not they have items. */
  private readonly slots = new Map<string, Input<readonly Entry[] | undefined>>();
  private latest = new Map<string, Entry[]>();

  get all(): ReadonlyMap<string, readonly Entry[]> {
    return this.whole.get();
  }

  /** In source order. */
  get(name: string): readonly Entry[] | undefined {
    return remember(
      this.slots,
      name,
      () => new Input<readonly Entry[] | undefined>(this.latest.get(name)),
    ).get();
  }

  set(entries: readonly Entry[]): void {
    const [before, after] = [this.latest, new Map<string, Entry[]>()];
    for (const entry of entries) addTo(after, entry.name as string, entry);
    this.slots.forEach((slot, name) => {
      if (!haveSameEntries(before.get(name) ?? [], after.get(name) ?? [])) slot.set(after.get(name));
    });
    this.whole.set((this.latest = after));
  }
}
