/**
 * HVM's rules. A `dup` shares a value, and a `sup` merges two copies of a variable. The head is reduced lazily,
 * by β and these rules:
 *
 *     dup L (λw. M)       two abstractions; w becomes sup L (w0, w1), and dup L goes on into M
 *     (sup L (f, g)) a    sup L (f a0, g a1), where dup L shares a
 *     dup L (sup K …)     they annihilate if K is L, and commute if it is not
 *     dup L (x a)         for a stuck x: two applications, and dup L goes on into x and a
 *
 * The build compiles this file to WebAssembly, where it runs more than twice as fast as in JavaScript. So it
 * keeps to the part of TypeScript that AssemblyScript has, and every number is an integer of 32 bits.
 */
import { addressIn, isUnused, pointer, Register, reversed, Tag, tagOf } from './words';

/** The module's whole memory. */
declare const heap: Int32Array;

/**
 * Gives the head once it is normal, or the steps are used up, or the heap is full. If the run has gone wrong, it
 * gives a variable without a value, or the end of a dup that waits for its own value.
 */
export function run(word: number, mostSteps: number): number {
  let waiting = heap[Register.Waiting];
  let steps = 0;
  let betaSteps = 0;
  for (;;) {
    const tag = tagOf(word);
    const address = addressIn(word);

    // Down to the head.
    if (tag >= Tag.Variable) {
      const inner = heap[address];
      if (inner < 0) {
        release(address);
        word = ~inner;
        continue;
      }
      if (tag === Tag.Variable || tagOf(inner) >= Tag.WaitingApply) break;
      heap[address] = waiting;
      waiting = reversed(word);
      word = inner;
      continue;
    }
    if (steps === mostSteps || heap[Register.Top] > heap[Register.HighestTop]) break;
    if (tag === Tag.Reference) {
      steps++;
      word = unfold(word >> 4);
      continue;
    }

    // The head meets what waits for it.
    const node = addressIn(waiting);
    if (node === 0) break;
    steps++;
    const above = heap[node];
    if (tagOf(waiting) !== Tag.WaitingApply) {
      word = copy(word, node, tagOf(waiting) === Tag.WaitingLeft);
    } else if (tag === Tag.Lambda) {
      betaSteps++;
      word = heap[address];
      if (isUnused(heap[address + 1])) release(address);
      else heap[address] = ~heap[node + 1];
      release(node);
    } else if (tag === Tag.Sup) {
      const dup = pair(heap[node + 1], heap[address + 2]);
      const second = pair(heap[address + 1], pointer(Tag.Right, dup));
      heap[node] = heap[address];
      heap[node + 1] = pointer(Tag.Left, dup);
      heap[address] = pointer(Tag.Apply, node);
      heap[address + 1] = pointer(Tag.Apply, second);
    } else {
      heap[node] = word;
      word = pointer(Tag.Stuck, node);
    }
    waiting = above;
  }
  heap[Register.Waiting] = waiting;
  heap[Register.Interactions] = steps;
  heap[Register.BetaSteps] = betaSteps;
  return word;
}

/** A dup meets its value. This gives the copy for the end that asked, and leaves the other in the dup. */
function copy(value: number, dup: number, isLeft: boolean): number {
  const tag = tagOf(value);
  const address = addressIn(value);
  const label = heap[dup + 1];
  let left = value;
  let right = value;
  if (tag === Tag.Lambda) {
    const mark = heap[address + 1];
    const body = pair(heap[address], label);
    const second = pair(pointer(Tag.Right, body), mark);
    right = pointer(Tag.Lambda, second);
    if (isUnused(mark)) {
      heap[address] = pointer(Tag.Left, body);
    } else {
      const first = pair(pointer(Tag.Left, body), mark);
      left = pointer(Tag.Lambda, first);
      heap[address] = ~sup(pointer(Tag.Variable, first), pointer(Tag.Variable, second), label);
    }
  } else if (tag === Tag.Sup && heap[address + 2] === label) {
    left = heap[address];
    right = heap[address + 1];
    heap[address] = heap[Register.FreeSup];
    heap[Register.FreeSup] = address;
  } else if (tag !== Tag.Name) {
    const first = pair(heap[address], label);
    const second = pair(heap[address + 1], label);
    heap[address] = pointer(Tag.Left, first);
    heap[address + 1] = pointer(Tag.Left, second);
    if (tag === Tag.Sup) {
      right = sup(pointer(Tag.Right, first), pointer(Tag.Right, second), heap[address + 2]);
    } else {
      right = pointer(Tag.Stuck, pair(pointer(Tag.Right, first), pointer(Tag.Right, second)));
      heap[Register.HasCopiedStuck] = 1;
    }
  }
  heap[dup] = ~(isLeft ? right : left);
  return isLeft ? left : right;
}

/** Gives the root of a new copy of a template. */
export function unfold(index: number): number {
  const template = heap[Register.Templates + index];
  const length = heap[template + 1];
  const relocated = heap[Register.Scratch];
  for (let at = 0; at < length; at += 2) heap[relocated + at] = pair(0, 0);
  for (let at = 0; at < length; at++)
    heap[heap[relocated + (at & ~1)] + (at & 1)] = relocate(heap[template + 2 + at], relocated);
  return relocate(heap[template], relocated);
}

function relocate(word: number, relocated: number): number {
  const tag = tagOf(word);
  return tag < Tag.Lambda ? word : pointer(tag, heap[relocated + addressIn(word)]);
}

function pair(first: number, second: number): number {
  const address = allocate(Register.FreePair, 2);
  heap[address] = first;
  heap[address + 1] = second;
  return address;
}

function sup(left: number, right: number, label: number): number {
  const address = allocate(Register.FreeSup, 4);
  heap[address] = left;
  heap[address + 1] = right;
  heap[address + 2] = label;
  return pointer(Tag.Sup, address);
}

function allocate(free: Register, words: number): number {
  let address = heap[free];
  if (address !== 0) {
    heap[free] = heap[address];
  } else {
    address = heap[Register.Top];
    heap[Register.Top] = address + words;
  }
  return address;
}

function release(address: number): void {
  heap[address] = heap[Register.FreePair];
  heap[Register.FreePair] = address;
}
