/** Verdicts that take too long for a query. Each is plain data, so that another worker may find it, and queries read it as an input. */
import { Input, query, type Query } from '../base/query';
import type { Item } from './item';

/** The key is equal for one question about terms that are written alike. */
export class VerdictSlot<Verdict> extends Input<Verdict | undefined> {
  constructor(readonly key: string) {
    super(undefined);
  }
}

/** Each item has a slot for the question, and gets an empty one whenever its fingerprint changes. */
export function verdictSlots<Verdict>(
  question: string,
  fingerprintOf: Query<Item, string>,
): Query<Item, VerdictSlot<Verdict>> {
  return query((item: Item) => new VerdictSlot<Verdict>(`${question} ${fingerprintOf(item)}`));
}

const MOST_KEPT = 10_000;

/** The latest verdicts of another worker, by their keys. They outlast their slots, so that an undo has its own at once. */
export class VerdictStore<Verdict> {
  private readonly verdicts = new Map<string, Verdict>();

  add(verdicts: ReadonlyMap<string, Verdict>): void {
    for (const [key, verdict] of verdicts) this.verdicts.set(key, verdict);
    for (const key of this.verdicts.keys()) if (this.verdicts.size > MOST_KEPT) this.verdicts.delete(key);
  }

  fill(slot: VerdictSlot<Verdict>): void {
    if (this.verdicts.has(slot.key)) slot.set(this.verdicts.get(slot.key));
  }
}
