/**
 * Runs a program as HVM does, by the rules in rules.ts. An abstraction is read back by applying it to a fresh
 * name.
 */
import { type Binder, binder, named, type Term, variable } from '../../term/term';
import { type Budget, checkpoint, Unsure } from '../budget';
import { APPLICATION, type Head, readBack, type Reducer, type Resumable, type Usage } from '../read-back';
import type { Compiled } from './compile';
import { Heap } from './heap';
import { addressIn, Field, immediate, nameIn, Register, Tag, tagOf } from './words';

/** No safe program does what the message says. hvm/runtime.ts can go on from there, and this machine cannot. */
export class Derailed extends Error {}

/**
 * `fixed` labels are trusted. `depths` do not vouch for the copying of a stuck application, which is the one rule that
 * Lamping's algorithm lacks, so a run is unsure of that. A `checked` run starts without labels, and finds its own.
 */
export type LabelKind = 'fixed' | 'depths' | 'checked';

export class HvmMachine implements Reducer<number> {
  betaSteps = 0;
  interactions = 0;
  protected readonly heap: Heap;
  /** The count of interactions up to which the run may go on. */
  private nextPause = 0;
  /** The head at which the run has paused. */
  private paused: number | undefined;
  /** The fresh names of the read-back, which are numbered after those of the program. */
  private readonly binders: Binder[] = [];

  constructor(
    protected readonly program: Compiled,
    private readonly budget: Budget,
    protected readonly labelKind: LabelKind,
  ) {
    this.heap = new Heap(program.templates, budget);
  }

  get usage(): Usage {
    return { steps: this.interactions, bytes: this.heap.load(Register.Top) };
  }

  /** A machine runs once. */
  *normalise(): Resumable<Term> {
    try {
      return yield* readBack(this, this.heap.rules.unfold(0), this.budget);
    } finally {
      this.heap.release();
    }
  }

  open(word: number): [Head, ...number[]] | undefined {
    const { heap, binders } = this;
    const { names } = this.program;
    const head = this.reduce(word);
    if (head === undefined) return undefined;
    const address = addressIn(head);
    switch (tagOf(head)) {
      case Tag.Name: {
        const index = head >> 4;
        return [index < names.length ? named(names[index]) : variable(binders[index - names.length])];
      }
      case Tag.Stuck:
        return [APPLICATION, heap.load(address), heap.load(address + Field.Second)];
      case Tag.Lambda: {
        const fresh = binder(names[nameIn(heap.load(address + Field.Second))]);
        const body = heap.load(address);
        heap.store(address, ~immediate(Tag.Name, names.length + binders.push(fresh) - 1));
        return [{ kind: 'lambda', binder: fresh }, body];
      }
      default:
        throw new Derailed('The run ends in a superposition that no fan takes apart');
    }
  }

  /** To weak head normal form, or to the next pause. */
  protected reduce(start: number): number | undefined {
    const { heap } = this;
    const run = this.labelKind === 'checked' ? heap.rules.runChecked : heap.rules.run;
    let word = this.paused ?? start;
    this.paused = undefined;
    for (;;) {
      word = run(word, this.nextPause - this.interactions);
      this.interactions += heap.load(Register.Interactions);
      this.betaSteps += heap.load(Register.BetaSteps);
      if (heap.load(this.labelKind === 'depths' ? Register.HasCopiedStuck : Register.IsUnsure))
        throw new Unsure(this.interactions);
      const tag = tagOf(word);
      if (tag === Tag.Variable) throw new Derailed('The run reaches a variable that has no value');
      if (tag > Tag.Variable) throw new Derailed('The run reaches a value that depends on itself');
      if (tag !== Tag.Reference && addressIn(heap.load(Register.Waiting)) === 0) return word;
      if (this.interactions === this.nextPause) return void this.pause(word);
      heap.reserve();
    }
  }

  /** For a subclass that watches the run: the head is about to unfold, or to meet the node that waits for it. */
  protected beforeInteraction?(head: number): void;

  private pause(head: number): void {
    const coming = this.interactions + 1;
    const next = checkpoint(this.budget, coming);
    this.beforeInteraction?.(head);
    this.nextPause = this.beforeInteraction ? coming : next;
    this.paused = head;
  }
}
