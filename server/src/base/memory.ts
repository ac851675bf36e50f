/** Keeps runs within a limit on memory. A machine counts its own arrays, and JavaScript's heap is measured. */

export interface GarbageCollector {
  /** Of JavaScript's heap in this thread, in bytes: all that it has taken, and the part that holds objects. */
  measure(): { readonly heapTotal: number; readonly heapUsed: number };
  /** It also gives the arrays of finished runs back to the system. */
  collect(): void;
}

type HeapSize = ReturnType<GarbageCollector['measure']>;

export const MEGABYTE = 2 ** 20;

/** For the compiler of the machine's code, and for what a run takes between two checks. */
const RESERVE = { megabytes: 48, share: 1 / 4 };
/** A heap that is fuller after a collection would spend its time on the next ones. */
const FULLEST_HEAP = 3 / 4;
/** As a share of the limit. */
const MOST_GARBAGE = 1 / 16;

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

  isPassed(arrayBytes: number): boolean {
    this.tidy();
    this.baseline ??= collector.measure();
    if (garbage + arrayBytes + this.growthOf('heapTotal') <= this.bytes) return false;
    collect();
    return arrayBytes + this.growthOf('heapUsed') / FULLEST_HEAP > this.bytes;
  }

  /** A run has ended. */
  release(arrayBytes: number): void {
    garbage += arrayBytes + this.growthOf('heapTotal');
  }

  /** Collects what finished runs have left, if that is much. */
  tidy(): void {
    if (garbage > MOST_GARBAGE * this.bytes) collect();
  }

  private growthOf(size: keyof HeapSize): number {
    return this.baseline ? Math.max(0, collector.measure()[size] - this.baseline[size]) : 0;
  }
}

function collect(): void {
  collector.collect();
  garbage = 0;
}
