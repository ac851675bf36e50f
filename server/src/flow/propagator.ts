/** Tells the watchers of each set of its values, until no set grows. */
import { FlowSet, StandIn, type Value, type Watcher } from './flow-set';
import type { Subject } from './subject';

/** Counts work, not time, so that a verdict is the same on every machine. */
export class Fuel {
  constructor(public left: number) {}
}

class OutOfFuel extends Error {}

export function withinFuel<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfFuel) return undefined;
    throw error;
  }
}

export class Propagator {
  /** Watchers, each followed by the value that it has yet to hear of. */
  private agenda: (Watcher | Value | undefined)[] = [];

  constructor(
    readonly subject: Subject,
    protected readonly fuel: Fuel,
  ) {}

  /** To the fixed point, or until `isDone`. */
  protected finish(isDone: () => boolean = () => false): void {
    while (this.agenda.length > 0 && !isDone()) {
      const { agenda } = this;
      this.agenda = [];
      if ((this.fuel.left -= agenda.length / 2) < 0) throw new OutOfFuel();
      for (let at = 0; at < agenda.length; at += 2) (agenda[at] as Watcher)(agenda[at + 1] as Value);
    }
  }

  protected newSet(dependsOnSup = false, site = -1): FlowSet {
    return new FlowSet(this.subject.sets++, this, dependsOnSup, site);
  }

  protected setOf(value: Value): FlowSet {
    const set = this.newSet(value instanceof StandIn && value.isSup);
    set.add(value);
    return set;
  }

  protected watch(set: FlowSet, watcher: Watcher): void {
    for (const value of set.values) this.schedule(watcher, value);
    if (set.run !== this) return;
    if (set.watchers) return void set.watchers.push(watcher);
    set.watchers = [watcher];
    this.schedule(() => this.fill(set), undefined);
  }

  private schedule(watcher: Watcher, value: Value | undefined): void {
    if (this.agenda.push(watcher, value) > 2 * this.fuel.left) throw new OutOfFuel();
  }

  protected give(set: FlowSet, value: Value): void {
    if (set.add(value)) for (const watcher of set.watchers ?? []) this.schedule(watcher, value);
  }

  protected pour(from: FlowSet, into: FlowSet): void {
    if (from === into) return;
    if (into.watchers && !into.sources) this.watch(from, (value) => this.give(into, value));
    else (into.sources ??= []).push(from);
  }

  /** Starts the work that a set has waited with. */
  protected fill(set: FlowSet): void {
    const { sources = [] } = set;
    set.sources = undefined;
    for (const source of sources) this.pour(source, set);
  }
}
