/** Keeps runs within a limit on memory. A machine counts its own arrays, and JavaScript's heap is measured. */

export interface GarbageCollector {
  /** Of JavaScript's heap in this thread, in bytes: all that it has taken, and the part that holds objects. */
  measure(): { readonly heapTotal: number; readonly heapUsed: number };
  /** It also gives the arrays of finished runs back to the system. */
  collect(): void;
}

type HeapSize = ReturnType<GarbageCollector['measure']>;

export const MEGABYTE = 2 ** 20;

/** For V8's compiler, the solver, and what a run takes between two checks. */
const RESERVE = { megabytes: 112, share: 1 / 3 };
/** A heap that is fuller after a collection would spend its time on the next ones. */
const FULLEST_HEAP = 0.6;
/** Less is not worth a collection. */
const MOST_GARBAGE = 32 * MEGABYTE;

/** A browser offers neither. */
let collector: GarbageCollector = {
  measure: () => ({ heapTotal: 0, heapUsed: 0 }),
  collect: () => undefined,
};
/** The bytes that finished runs have left behind. A machine in WebAssembly never starts a collection by itself. */
let garbage = 0;

export function provideGarbageCollector(given: GarbageCollector): void {
  collector = given;
}

/** For the runs of one term. `arrayBytes` is what they hold outside JavaScript's heap. */
export class MemoryLimit {
  private readonly bytes: number;
  private baseline: HeapSize | undefined;

  constructor(megabytes: number) {
    this.bytes = MEGABYTE * (megabytes - Math.min(RESERVE.megabytes, RESERVE.share * megabytes));
  }

  /** What the heap takes from now on counts. The first check does this too. */
  start(): void {
    collectEarlierRuns();
    this.baseline ??= collector.measure();
  }

  isPassed(arrayBytes: number): boolean {
    this.start();
    if (garbage + arrayBytes + this.growthOf('heapTotal') <= this.bytes) return false;
    collect();
    return arrayBytes + this.growthOf('heapUsed') / FULLEST_HEAP > this.bytes;
  }

  /** A run has ended. */
  release(arrayBytes: number): void {
    garbage += arrayBytes + this.growthOf('heapTotal');
  }

  private growthOf(size: keyof HeapSize): number {
    return this.baseline ? Math.max(0, collector.measure()[size] - this.baseline[size]) : 0;
  }
}

/** For work that may need the room. */
export function collectEarlierRuns(): void {
  if (garbage > MOST_GARBAGE) collect();
}

function collect(): void {
  collector.collect();
  garbage = 0;
}
