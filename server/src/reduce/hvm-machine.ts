/**
 * Runs a program as HVM does. A `dup` shares a value, and a `sup` merges two copies of a variable. The head
 * is reduced lazily, by β and these rules:
 *
 *     dup L (λw. M)       two abstractions; w becomes sup L (w0, w1), and dup L goes on into M
 *     (sup L (f, g)) a    sup L (f a0, g a1), where dup L shares a
 *     dup L (sup K …)     they annihilate if K is L, and commute if it is not
 *     dup L (x a)         for a stuck x: two applications, and dup L goes on into x and a
 *
 * An abstraction is read back by applying it to a fresh name. Nothing here checks that the labels are right.
 */
import { apply, type Binder, binder, lambda, named, type Term, variable } from '../term/term';
import { type Budget, checkpoint, grown, outOfRoom } from './budget';
import { addressIn, type Compiled, immediate, MOST_WORDS, pointer, Tag, TAG_MASK, UNUSED } from './words';

/** No safe program does what the message says. hvm/runtime.ts can go on from there, and this machine cannot. */
export class Derailed extends Error {}

/** The most words that one rule takes. */
const HEADROOM = 16;

export class HvmMachine {
  betaSteps = 0;
  interactions = 0;
  protected heap = new Int32Array(1 << 12);
  /** The applications and the ends of dups that wait for the head. */
  protected stack = new Int32Array(1 << 8);
  private top = 2;
  /** The first of the released pairs, and of the released sups. Each is chained through its first word. */
  private freePair = 0;
  private freeSup = 0;
  private nextCheck = 0;
  private output = 0;
  private readonly relocated: Int32Array;
  /** The fresh names of the read-back, which are numbered after those of the program. */
  private readonly binders: Binder[] = [];

  constructor(
    protected readonly program: Compiled,
    private readonly budget: Budget,
  ) {
    this.relocated = new Int32Array(
      program.templates.reduce((most, { words }) => Math.max(most, words.length), 0),
    );
  }

  normalise(): Term {
    return this.read(this.unfold(0));
  }

  private read(start: number): Term {
    if (++this.output > this.budget.output) throw outOfRoom(this.budget);
    const { names } = this.program;
    const word = this.reduce(start);
    const address = addressIn(word);
    switch ((word & TAG_MASK) as Tag) {
      case Tag.Name:
        return word >> 4 < names.length
          ? named(names[word >> 4])
          : variable(this.binders[(word >> 4) - names.length]);
      case Tag.Stuck: {
        const argument = this.heap[address + 1];
        return apply(this.read(this.heap[address]), this.read(argument));
      }
      case Tag.Lambda: {
        const fresh = binder(names[this.heap[address + 1] >> 5]);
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
    let { heap, stack } = this;
    let height = 0;
    for (;;) {
      if (this.top + HEADROOM > heap.length) heap = this.grow();
      const tag: Tag = word & TAG_MASK;
      const address = addressIn(word);

      // Down to the head.
      if (tag === Tag.Apply || tag === Tag.Variable || tag === Tag.Left || tag === Tag.Right) {
        const inner = heap[address];
        if (inner < 0) {
          this.release(address);
          word = ~inner;
          continue;
        }
        if (tag === Tag.Variable) throw new Derailed('The run reaches a variable that has no value');
        if (inner === 0) throw new Derailed('The run reaches a value that depends on itself');
        if (height === stack.length) stack = this.stack = grown(stack, this.budget, this.mostWords / 4);
        stack[height++] = word;
        heap[address] = 0;
        word = inner;
        continue;
      }
      if (tag !== Tag.Reference && height === 0) return word;
      if (++this.interactions > this.nextCheck) this.nextCheck = this.pause(word, height);
      if (tag === Tag.Reference) {
        word = this.unfold(word >> 4);
        heap = this.heap;
        continue;
      }

      // The head meets what waits for it.
      const waiting = stack[--height];
      const node = addressIn(waiting);
      if ((waiting & TAG_MASK) !== (Tag.Apply as number)) {
        word = this.copy(word, node, (waiting & TAG_MASK) === (Tag.Left as number));
      } else if (tag === Tag.Lambda) {
        this.betaSteps++;
        word = heap[address];
        if (heap[address + 1] & UNUSED) this.release(address);
        else heap[address] = ~heap[node + 1];
        this.release(node);
      } else if (tag === Tag.Sup) {
        const dup = this.pair(heap[node + 1], heap[address + 2]);
        heap[node] = heap[address];
        heap[node + 1] = pointer(Tag.Left, dup);
        heap[address] = pointer(Tag.Apply, node);
        heap[address + 1] = pointer(Tag.Apply, this.pair(heap[address + 1], pointer(Tag.Right, dup)));
      } else {
        heap[node] = word;
        word = pointer(Tag.Stuck, node);
      }
    }
  }

  /** For a subclass that watches the run: the head is about to meet the top of the stack. */
  protected beforeInteraction?(head: number, height: number): void;

  /** Gives the count of interactions up to which the run may go on without another pause. */
  private pause(head: number, height: number): number {
    const next = checkpoint(this.budget, this.interactions);
    this.beforeInteraction?.(head, height);
    return this.beforeInteraction ? 0 : next;
  }

  /** A dup meets its value. This gives the copy for the end that asked, and leaves the other in the dup. */
  private copy(value: number, dup: number, isLeft: boolean): number {
    const { heap } = this;
    const tag: Tag = value & TAG_MASK;
    const address = addressIn(value);
    const label = heap[dup + 1];
    let left = value;
    let right = value;
    if (tag === Tag.Lambda) {
      const mark = heap[address + 1];
      const body = this.pair(heap[address], label);
      const second = this.pair(pointer(Tag.Right, body), mark);
      right = pointer(Tag.Lambda, second);
      if (mark & UNUSED) {
        heap[address] = pointer(Tag.Left, body);
      } else {
        const first = this.pair(pointer(Tag.Left, body), mark);
        left = pointer(Tag.Lambda, first);
        heap[address] = ~this.sup(pointer(Tag.Variable, first), pointer(Tag.Variable, second), label);
      }
    } else if (tag === Tag.Sup && heap[address + 2] === label) {
      left = heap[address];
      right = heap[address + 1];
      heap[address] = this.freeSup;
      this.freeSup = address;
    } else if (tag !== Tag.Name) {
      const first = this.pair(heap[address], label);
      const second = this.pair(heap[address + 1], label);
      heap[address] = pointer(Tag.Left, first);
      heap[address + 1] = pointer(Tag.Left, second);
      right =
        tag === Tag.Sup
          ? this.sup(pointer(Tag.Right, first), pointer(Tag.Right, second), heap[address + 2])
          : pointer(Tag.Stuck, this.pair(pointer(Tag.Right, first), pointer(Tag.Right, second)));
    }
    heap[dup] = ~(isLeft ? right : left);
    return isLeft ? left : right;
  }

  private unfold(index: number): number {
    const { words, root } = this.program.templates[index];
    while (this.top + words.length + HEADROOM > this.heap.length) this.grow();
    const { heap, relocated } = this;
    for (let at = 0; at < words.length; at += 2) relocated[at] = this.pair(0, 0);
    for (let at = 0; at < words.length; at++) heap[relocated[at & ~1] + (at & 1)] = this.relocate(words[at]);
    return this.relocate(root);
  }

  private relocate(word: number): number {
    const tag: Tag = word & TAG_MASK;
    return tag < Tag.Lambda ? word : pointer(tag, this.relocated[addressIn(word)]);
  }

  protected pair(first: number, second: number): number {
    const { heap } = this;
    let address = this.freePair;
    if (address === 0) this.top = (address = this.top) + 2;
    else this.freePair = heap[address];
    heap[address] = first;
    heap[address + 1] = second;
    return address;
  }

  protected sup(left: number, right: number, label: number): number {
    const { heap } = this;
    let address = this.freeSup;
    if (address === 0) this.top = (address = this.top) + 4;
    else this.freeSup = heap[address];
    heap[address] = left;
    heap[address + 1] = right;
    heap[address + 2] = label;
    return pointer(Tag.Sup, address);
  }

  private release(address: number): void {
    this.heap[address] = this.freePair;
    this.freePair = address;
  }

  private get mostWords(): number {
    return Math.min(MOST_WORDS, 4 * Math.floor(this.budget.megabytes * 2 ** 16));
  }

  private grow(): Int32Array<ArrayBuffer> {
    return (this.heap = grown(this.heap, this.budget, this.mostWords));
  }
}
