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
import { apply, type Binder, binder, lambda, named, type Term, variable } from '../../term/term';
import { type Budget, checkpoint, grown, outOfRoom } from '../budget';
import {
  addressIn,
  type Compiled,
  immediate,
  isUnused,
  MOST_WORDS,
  nameIn,
  pointer,
  Tag,
  tagOf,
} from './words';

/** No safe program does what the message says. hvm/runtime.ts can go on from there, and this machine cannot. */
export class Derailed extends Error {}

/** The most words that one rule takes. */
const HEADROOM = 16;

function isAboveHead(tag: Tag): boolean {
  return tag === Tag.Apply || tag === Tag.Variable || tag === Tag.Left || tag === Tag.Right;
}

export class HvmMachine {
  betaSteps = 0;
  interactions = 0;
  protected heap = new Int32Array(1 << 12);
  /** The applications and the ends of dups that wait for the head. */
  protected stack = new Int32Array(1 << 8);
  private height = 0;
  private top = 2;
  /** The first of the released pairs, and of the released sups. Each is chained through its first word. */
  private freePair = 0;
  private freeSup = 0;
  /** The count of interactions up to which the run may go on. */
  private nextPause = 0;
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
      word = this.run(word);
      const tag = tagOf(word);
      if (this.top + HEADROOM > this.heap.length) this.grow();
      else if (isAboveHead(tag)) this.stack = grown(this.stack, this.budget, this.mostWords / 4);
      else if (tag !== Tag.Reference && this.height === 0) return word;
      else if (this.interactions >= this.nextPause) this.pause(word);
      else {
        this.interactions++;
        word = this.unfold(word >> 4);
      }
    }
  }

  /**
   * Goes on until the head is normal or a reference, an array is full, or a pause is due. All that is rare
   * is left to `reduce`, so that V8 compiles this loop once, and for arrays that stay the same.
   */
  private run(word: number): number {
    const { heap, stack, nextPause } = this;
    const highestTop = heap.length - HEADROOM;
    let { height } = this;
    while (this.top <= highestTop) {
      const tag = tagOf(word);
      const address = addressIn(word);

      // Down to the head.
      if (isAboveHead(tag)) {
        const inner = heap[address];
        if (inner < 0) {
          this.release(address);
          word = ~inner;
          continue;
        }
        if (tag === Tag.Variable) throw new Derailed('The run reaches a variable that has no value');
        if (inner === 0) throw new Derailed('The run reaches a value that depends on itself');
        if (height === stack.length) break;
        stack[height++] = word;
        heap[address] = 0;
        word = inner;
        continue;
      }
      if (tag === Tag.Reference || height === 0 || this.interactions >= nextPause) break;
      this.interactions++;

      // The head meets what waits for it.
      const waiting = stack[--height];
      const node = addressIn(waiting);
      if (tagOf(waiting) !== Tag.Apply) {
        word = this.copy(word, node, tagOf(waiting) === Tag.Left);
      } else if (tag === Tag.Lambda) {
        this.betaSteps++;
        word = heap[address];
        if (isUnused(heap[address + 1])) this.release(address);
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
    this.height = height;
    return word;
  }

  /** For a subclass that watches the run: the head is about to meet the top of the stack. */
  protected beforeInteraction?(head: number, height: number): void;

  private pause(head: number): void {
    const coming = this.interactions + 1;
    const next = checkpoint(this.budget, coming);
    this.beforeInteraction?.(head, this.height);
    this.nextPause = this.beforeInteraction ? coming : next;
  }

  /** A dup meets its value. This gives the copy for the end that asked, and leaves the other in the dup. */
  private copy(value: number, dup: number, isLeft: boolean): number {
    const { heap } = this;
    const tag = tagOf(value);
    const address = addressIn(value);
    const label = heap[dup + 1];
    let left = value;
    let right = value;
    if (tag === Tag.Lambda) {
      const mark = heap[address + 1];
      const body = this.pair(heap[address], label);
      const second = this.pair(pointer(Tag.Right, body), mark);
      right = pointer(Tag.Lambda, second);
      if (isUnused(mark)) {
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
    const tag = tagOf(word);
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

  private grow(): void {
    this.heap = grown(this.heap, this.budget, this.mostWords);
  }
}
