/**
 * The one mechanism that decides what is still valid, as in rust-analyzer's salsa. A query is a function whose
 * result is cached, along with the inputs and the other queries that it read. Each change of an input begins a
 * new revision. When a query is next asked for, its reads are verified in their order, and it runs again only if one
 * has changed. If it then returns its previous value, its own readers stay valid (early cut-off):
 *
 *     text of `two` ─▶ its tree ─▶ its outcome (the same scheme) ┄┄ `four = two two` is not checked again
 *
 * Nothing points from a value to its readers, so an edit has nothing to mark and a deleted item nothing to unlink.
 * A library of signals, which does both, took twice as long for an edit.
 */
import { haveSameEntries } from './collections';

let revision = 0;
/** What the query that is running has read so far. */
let currentReads: QueryNode[] | undefined;

function recording<Result>(reads: QueryNode[] | undefined, work: () => Result): Result {
  const outer = currentReads;
  currentReads = reads;
  try {
    return work();
  } finally {
    currentReads = outer;
  }
}

/** For work that only fills caches, and does not feed the query that is running. */
export function untracked<Result>(work: () => Result): Result {
  return recording(undefined, work);
}

const NEVER = -1;
const ALWAYS = 2 ** 30 - 1;
const NO_READS: readonly QueryNode[] = [];

class QueryNode {
  changedAt = revision;
  /** The last revision in which the value was known to be right. */
  verifiedAt = ALWAYS;
  /** Saves listing one read twice in a row. */
  listedIn: QueryNode[] | undefined;

  protected track(): void {
    if (currentReads && this.listedIn !== currentReads) (this.listedIn = currentReads).push(this);
  }
}

export class Input<Value> extends QueryNode {
  constructor(private value: Value) {
    super();
  }

  get(): Value {
    this.track();
    return this.value;
  }

  set(value: Value): void {
    if (value !== this.value) this.changedAt = ++revision;
    this.value = value;
  }
}

type Compute<Owner, Value> = (owner: Owner, previous: Value | undefined) => Value;

/** An exception is cached like a value, so that it reaches the reader that would catch it. */
class Thrown {
  constructor(readonly error: unknown) {}
}

/** The queries that are being verified, each a read of the one before it. */
const pending: Memo<unknown, unknown>[] = [];

class Memo<Owner, Value> extends QueryNode {
  override verifiedAt = NEVER;
  private reads = NO_READS;
  private nextRead = 0;
  private value: Value | Thrown | undefined;

  constructor(
    private readonly owner: Owner,
    private readonly compute: Compute<Owner, Value>,
  ) {
    super();
  }

  get(): Value {
    if (this.verifiedAt === NEVER) this.run();
    else if (this.verifiedAt < revision) this.verify();
    this.track();
    if (this.value instanceof Thrown) throw this.value.error;
    return this.value as Value;
  }

  /** Without recursion, since a chain of definitions may be long, and without garbage, since this visits every item after an edit. */
  private verify(): void {
    const bottom = pending.push(this as Memo<unknown, unknown>) - 1;
    this.nextRead = 0;
    while (pending.length > bottom) {
      const memo = pending[pending.length - 1];
      const read = memo.firstDoubtfulRead();
      if (read && read.verifiedAt < revision) {
        pending.push(read as Memo<unknown, unknown>);
        (read as Memo<unknown, unknown>).nextRead = 0;
        continue;
      }
      pending.pop();
      if (read) memo.run();
      else memo.verifiedAt = revision;
    }
  }

  /** One that has changed, or is yet to be verified. */
  private firstDoubtfulRead(): QueryNode | undefined {
    for (const { reads } = this; this.nextRead < reads.length; this.nextRead++) {
      const read = reads[this.nextRead];
      if (read.verifiedAt < revision || read.changedAt > this.verifiedAt) return read;
    }
    return undefined;
  }

  private run(): void {
    const [previous, reads] = [this.value, [] as QueryNode[]];
    try {
      this.value = recording(reads, () =>
        this.compute(this.owner, previous instanceof Thrown ? undefined : previous),
      );
    } catch (error) {
      this.value = new Thrown(error);
    }
    if (this.value !== previous) this.changedAt = revision;
    this.verifiedAt = revision;
    for (const read of reads) read.listedIn = undefined;
    if (!haveSameEntries(reads, this.reads)) this.reads = reads.slice(); // without the spare room of a grown array
  }
}

/** Something that queries can be about. */
export class QueryOwner {
  readonly memos: (Pick<Memo<never, unknown>, 'get'> | undefined)[] = [];
}

export interface Query<Owner, Value> {
  (owner: Owner): Value;
  /** It has been asked for before, in any revision. */
  isCached(owner: Owner): boolean;
}

let queries = 0;

/** `compute` must read only inputs and other queries, and set no input. */
export function query<Owner extends QueryOwner, Value>(compute: Compute<Owner, Value>): Query<Owner, Value> {
  const slot = queries++;
  return Object.assign((owner: Owner) => (owner.memos[slot] ??= new Memo(owner, compute)).get() as Value, {
    isCached: (owner: Owner) => owner.memos[slot] !== undefined,
  });
}

/** For early cut-off: the previous list, if it has the same entries. */
export function orPrevious<Entry>(
  list: readonly Entry[],
  previous: readonly Entry[] | undefined,
): readonly Entry[] {
  return previous && haveSameEntries(previous, list) ? previous : list;
}
