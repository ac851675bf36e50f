/**
 * The one mechanism that decides what is still valid. A `Memo` notes what it reads while it computes. An
 * edit sets an `Input`, which makes all that was derived from it suspect. A suspect memo computes again only
 * if one of its reads has really changed, and when it then gives its previous value back, the change stops:
 *
 *     text of `two` ─▶ its tree ─▶ its outcome (the same scheme) ┄┄ `four = two two` is not checked again
 */
import { haveSameEntries } from '../base/collections';

/** Counts the changes of all inputs. */
let clock = 0;
/** What the memo that is computing has read so far. */
let reading: Source[] | undefined;
/** The gates that the edit under way has reached. */
let reached: Source[] | undefined;

export function now(): number {
  return clock;
}

function recording<Result>(reads: Source[] | undefined, work: () => Result): Result {
  const outer = reading;
  reading = reads;
  try {
    return work();
  } finally {
    reading = outer;
  }
}

/** For work that only prepares other memos, and does not feed the one that is computing. */
export function untracked<Result>(work: () => Result): Result {
  return recording(undefined, work);
}

/** Most sources have a reader or two, for which a set would be dear. */
const MOST_LISTED_READERS = 16;
const NOBODY: readonly Source[] = [];

class Source {
  changedAt = clock;
  isSuspect = false;
  private readers: readonly Source[] | Set<Source> = NOBODY;
  private notedIn: Source[] | undefined;

  /** An edit waits here, to see whether it need go on. */
  get isGate(): boolean {
    return false;
  }

  protected note(): void {
    if (reading && this.notedIn !== reading) (this.notedIn = reading).push(this);
  }

  addReader(reader: Source): void {
    const { readers } = this;
    this.notedIn = undefined;
    if (readers instanceof Set) readers.add(reader);
    else
      this.readers =
        readers.length < MOST_LISTED_READERS ? readers.concat(reader) : new Set(readers).add(reader);
  }

  dropReader(reader: Source): void {
    if (this.readers instanceof Set) this.readers.delete(reader);
    else this.readers = this.readers.filter((other) => other !== reader);
  }

  alarmReaders(): void {
    const pending: Source[] = [this];
    for (let source = pending.pop(); source; source = pending.pop()) {
      for (const reader of source.readers) {
        if (!reader.isSuspect) (reached && reader.isGate ? reached : pending).push(reader);
        reader.isSuspect = true;
      }
    }
  }
}

export class Input<Value> extends Source {
  constructor(private value: Value) {
    super();
  }

  get(): Value {
    this.note();
    return this.value;
  }

  set(value: Value): void {
    if (value === this.value) return;
    this.value = value;
    this.changedAt = ++clock;
    this.alarmReaders();
  }
}

export type Compute<Owner, Value> = (owner: Owner, previous: Value | undefined) => Value;

interface Rule<Owner, Value> {
  readonly compute: Compute<Owner, Value>;
  readonly isQuickGate?: (owner: Owner) => boolean;
}

const MOST_GATES = 8;

/**
 * Sets inputs. Most edits end at the first gate that they reach, so that one is computed at once, and all
 * that lies behind it is spared becoming suspect and being verified.
 */
export function editing(change: () => void): void {
  const gates: Source[] = (reached = []);
  try {
    change();
  } finally {
    reached = undefined;
  }
  for (const gate of gates as Memo<unknown, unknown>[]) {
    if (gates.length > MOST_GATES || gate.hasChanged()) gate.alarmReaders();
  }
}

class Memo<Owner, Value> extends Source {
  override isSuspect = true;
  private verifiedAt = -1;
  private value: Value | undefined;
  private hasValue = false;
  private reads = NOBODY;

  constructor(
    private readonly owner: Owner,
    private readonly rule: Rule<Owner, Value>,
  ) {
    super();
  }

  override get isGate(): boolean {
    return this.rule.isQuickGate?.(this.owner) ?? false;
  }

  get(): Value {
    if (this.isSuspect && this.verifiedAt < 0) this.settle(true);
    else if (this.isSuspect) this.verify();
    if (!this.hasValue) this.run();
    this.note();
    return this.value as Value;
  }

  /** Since it was last known. A memo that was verified behind another gate in the meantime must see the change. */
  hasChanged(): boolean {
    if (this.verifiedAt < 0 || !this.isSuspect) return true;
    clock++;
    untracked(() => this.get());
    return this.changedAt === clock;
  }

  /** Frees the value. It is computed again on demand, and what was derived from it stays valid. */
  forget(): void {
    this.value = undefined;
    this.hasValue = false;
  }

  /** What it has read no longer keeps it alive. */
  detach(): void {
    this.link(NOBODY);
    this.verifiedAt = -1;
    this.isSuspect = true;
    this.alarmReaders();
  }

  /** Reads are checked in their order, with a stack of its own, since a chain of definitions may be long. */
  private verify(): void {
    const path = [{ memo: this as Memo<unknown, unknown>, index: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const { reads, verifiedAt } = top.memo;
      while (
        top.index < reads.length &&
        !reads[top.index].isSuspect &&
        reads[top.index].changedAt <= verifiedAt
      )
        top.index++;
      const read = reads.at(top.index);
      if (read?.isSuspect) path.push({ memo: read as Memo<unknown, unknown>, index: 0 });
      else path.pop()?.memo.settle(read !== undefined || verifiedAt < 0);
    }
  }

  private settle(isStale: boolean): void {
    if (isStale && this.run()) this.changedAt = clock;
    this.verifiedAt = clock;
    this.isSuspect = false;
  }

  /** Whether the value differs. If the computation throws, all stays as it was. */
  private run(): boolean {
    const reads: Source[] = [];
    const value = recording(reads, () => this.rule.compute(this.owner, this.value));
    const differs = !this.hasValue || value !== this.value;
    this.value = value;
    this.hasValue = true;
    if (!haveSameEntries(reads, this.reads)) this.link(reads.slice()); // without the spare room of a grown array
    return differs;
  }

  private link(reads: readonly Source[]): void {
    for (const read of this.reads) read.dropReader(this);
    for (const read of reads) read.addReader(this);
    this.reads = reads;
  }
}

/** Something that facts can be derived about. */
export class Memoised {
  readonly memos: (Pick<Memo<never, unknown>, 'get' | 'forget' | 'detach' | 'isSuspect'> | undefined)[] = [];

  /** For when it has left the workspace. */
  dispose(): void {
    for (const memo of this.memos) memo?.detach();
  }
}

export interface Fact<Owner, Value> {
  (owner: Owner): Value;
  /** Asking for it would cost nothing. */
  isKnown(owner: Owner): boolean;
  forget(owner: Owner): void;
}

let facts = 0;

/** A function with a memo for each of its arguments. A gate is a fact that seldom changes, and that much depends on. */
export function fact<Owner extends Memoised, Value>(
  compute: Compute<Owner, Value>,
  isQuickGate?: (owner: Owner) => boolean,
): Fact<Owner, Value> {
  const slot = facts++;
  const rule = { compute, isQuickGate };
  return Object.assign((owner: Owner) => (owner.memos[slot] ??= new Memo(owner, rule)).get() as Value, {
    isKnown: (owner: Owner) => owner.memos[slot]?.isSuspect === false,
    forget: (owner: Owner) => owner.memos[slot]?.forget(),
  });
}
