/**
 * Runs a program as HVM does, by the rules in rules.ts. An abstraction is read back by applying it to a fresh
 * name. Nothing here checks that the labels are right.
 */
import { apply, type Binder, binder, lambda, named, type Term, variable } from '../../term/term';
import { type Budget, checkpoint, outOfMemory, outOfRoom, outOfSystemMemory } from '../budget';
import type { Compiled } from './compile';
import type * as Rules from './rules';
import { bytes } from './rules.wasm.json';
import { addressIn, immediate, MOST_WORDS, nameIn, pointer, Register, Tag, tagOf } from './words';

/** No safe program does what the message says. hvm/runtime.ts can go on from there, and this machine cannot. */
export class Derailed extends Error {}

/** The one rule that Lamping's algorithm lacks was needed, in a run that may not use it. */
export class CopiedStuckTerm extends Error {}

/** The most words that one rule takes, other than unfolding. */
const HEADROOM = 16;
const WORDS_PER_PAGE = 1 << 14;
const WORDS_PER_MEGABYTE = 1 << 18;

type Instance = typeof Rules & { readonly memory: WebAssembly.Memory };

let compiled: WebAssembly.Module | undefined;
/** An instance is slow to make and to collect, so one that has stayed small serves the next run. */
let spare: Instance | undefined;

function takeInstance(): Instance {
  compiled ??= new WebAssembly.Module(Uint8Array.from(bytes));
  const instance =
    spare ?? allocating(() => new WebAssembly.Instance(compiled as WebAssembly.Module).exports);
  spare = undefined;
  return instance as Instance;
}

function allocating<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError ? outOfSystemMemory() : error;
  }
}

export class HvmMachine {
  betaSteps = 0;
  interactions = 0;
  private readonly rules = takeInstance();
  protected heap = new Int32Array(this.rules.memory.buffer);
  /** The most words that one step takes. */
  private readonly headroom: number;
  private readonly mostWords: number;
  /** The count of interactions up to which the run may go on. */
  private nextPause = 0;
  private output = 0;
  /** The fresh names of the read-back, which are numbered after those of the program. */
  private readonly binders: Binder[] = [];

  constructor(
    protected readonly program: Compiled,
    private readonly budget: Budget,
    private readonly mayCopyStuckTerms = true,
  ) {
    const { templates } = program;
    this.headroom = templates.reduce((most, { words }) => Math.max(most, words.length), HEADROOM);
    const scratch = templates.reduce(
      (end, { words }) => end + 3 + words.length,
      Register.Templates as number,
    );
    const top = (scratch + this.headroom + 1) & ~1;
    this.mostWords = Math.min(MOST_WORDS, top + Math.floor(budget.megabytes * WORDS_PER_MEGABYTE));
    this.reserve(top);

    const { heap } = this;
    heap.fill(0, 0, Register.Templates);
    heap[Register.Waiting] = pointer(Tag.WaitingApply, 0);
    heap[Register.Top] = top;
    heap[Register.Scratch] = scratch;
    let address = Register.Templates + templates.length;
    for (const [index, { root, words }] of templates.entries()) {
      heap[Register.Templates + index] = address;
      heap.set([root, words.length], address);
      heap.set(words, address + 2);
      address += 2 + words.length;
    }
  }

  /** A machine runs once. */
  normalise(): Term {
    try {
      return this.read(this.rules.unfold(0));
    } finally {
      if (this.heap.length <= 16 * WORDS_PER_MEGABYTE) spare = this.rules;
    }
  }

  private read(start: number): Term {
    if (++this.output > this.budget.output) throw outOfRoom(this.budget);
    const { names } = this.program;
    const word = this.reduce(start);
    const address = addressIn(word);
    switch (tagOf(word)) {
      case Tag.Name:
        return word >> 4 < names.length
          ? named(names[word >> 4])
          : variable(this.binders[(word >> 4) - names.length]);
      case Tag.Stuck: {
        const argument = this.heap[address + 1];
        return apply(this.read(this.heap[address]), this.read(argument));
      }
      case Tag.Lambda: {
        const fresh = binder(names[nameIn(this.heap[address + 1])]);
        const body = this.heap[address];
        this.heap[address] = ~immediate(Tag.Name, names.length + this.binders.push(fresh) - 1);
        return lambda(fresh, this.read(body));
      }
      default:
        throw new Derailed('The run ends in a superposition that no fan takes apart');
    }
  }

  /** To weak head normal form. */
  protected reduce(word: number): number {
    for (;;) {
      word = this.rules.run(word, this.nextPause - this.interactions);
      const { heap } = this;
      this.interactions += heap[Register.Interactions];
      this.betaSteps += heap[Register.BetaSteps];
      if (heap[Register.HasCopiedStuck] && !this.mayCopyStuckTerms) throw new CopiedStuckTerm();
      const tag = tagOf(word);
      if (tag === Tag.Variable) throw new Derailed('The run reaches a variable that has no value');
      if (tag > Tag.Variable) throw new Derailed('The run reaches a value that depends on itself');
      if (tag !== Tag.Reference && addressIn(heap[Register.Waiting]) === 0) return word;
      if (this.interactions < this.nextPause) this.reserve(heap[Register.Top]);
      else this.pause(word);
    }
  }

  /** For a subclass that watches the run: the head is about to unfold, or to meet the node that waits for it. */
  protected beforeInteraction?(head: number): void;

  private pause(head: number): void {
    const coming = this.interactions + 1;
    const next = checkpoint(this.budget, coming);
    this.beforeInteraction?.(head);
    this.nextPause = this.beforeInteraction ? coming : next;
  }

  /** Makes room for a step that starts at this top. */
  private reserve(top: number): void {
    const needed = top + this.headroom;
    if (needed > this.mostWords) throw outOfMemory(this.budget);
    if (needed > this.heap.length) {
      const { memory } = this.rules;
      const more = Math.min(4 * needed, this.mostWords) - this.heap.length;
      allocating(() => memory.grow(Math.ceil(more / WORDS_PER_PAGE)));
      this.heap = new Int32Array(memory.buffer);
    }
    this.heap[Register.HighestTop] = Math.min(this.heap.length, this.mostWords) - this.headroom;
  }
}
