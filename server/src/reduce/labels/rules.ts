/**
 * HVM's rules. A `dup` shares a value, and a `sup` merges two copies of a variable. The head is reduced lazily,
 * by β and these rules:
 *
 *     dup L (λw. M)       two abstractions; w becomes sup L (w0, w1), and dup L goes on into M
 *     (sup L (f, g)) a    sup L (f a0, g a1), where dup L shares a
 *     dup L (sup K …)     they annihilate if K is L, and commute if it is not
 *     dup L (x a)         for a stuck x: two applications, and dup L goes on into x and a
 *
 * A checked run finds its own labels, as docs/checked-run.md explains. A dup has none until it opens a λ. It then
 * starts a copying, whose label is the address of a counter of the dups with that label that are waiting.
 *
 * The build compiles this file to WebAssembly, where it runs more than twice as fast as in JavaScript. So it
 * keeps to the part of TypeScript that AssemblyScript has, and every number is an integer of 32 bits.
 */
import {
  addressIn,
  Field,
  isUnused,
  NO_LABEL,
  PAIR,
  pointer,
  Register,
  reversed,
  Tag,
  tagOf,
  WORD,
} from './words';

// These are instructions of WebAssembly.
declare function load(address: number, offset?: Field): number;
declare function store(address: number, word: number, offset?: Field): void;

/**
 * Gives the head once it is normal, or the steps are used up, or the heap is full. If the run has gone wrong, it
 * gives a variable without a value, or the end of a dup that waits for its own value.
 */
export function run(word: number, mostSteps: number): number {
  return reduce(word, mostSteps, false);
}

/** It also stops before a step of which it is unsure. */
export function runChecked(word: number, mostSteps: number): number {
  return reduce(word, mostSteps, true);
}

/** Every function is inlined, so a run that is not checked pays nothing for the check. */
function reduce(word: number, mostSteps: number, isChecked: boolean): number {
  let waiting = load(Register.Waiting);
  let steps = 0;
  let betaSteps = 0;
  for (;;) {
    const tag = tagOf(word);
    const address = addressIn(word);

    // Down to the head.
    if (tag >= Tag.Variable) {
      const inner = load(address);
      if (inner < 0) {
        release(address);
        word = ~inner;
        continue;
      }
      if (tag === Tag.Variable) break;
      if (tagOf(inner) >= Tag.WaitingApply) break;
      if (isChecked && tag !== Tag.Apply) countWaiting(address, 1);
      store(address, waiting);
      waiting = reversed(word);
      word = inner;
      continue;
    }
    if (steps === mostSteps) break;
    if (load(Register.Top) > load(Register.HighestTop)) break;
    if (tag === Tag.Reference) {
      steps++;
      word = unfold(word >> 4);
      continue;
    }

    // The head meets what waits for it.
    const node = addressIn(waiting);
    if (node === 0) break;
    if (isChecked && tag === Tag.Sup && tagOf(waiting) !== Tag.WaitingApply && hasRival(node, address)) {
      store(Register.IsUnsure, 1);
      break;
    }
    steps++;
    const above = load(node);
    if (tagOf(waiting) !== Tag.WaitingApply) {
      if (isChecked) countWaiting(node, -1);
      if (isChecked && tag === Tag.Lambda) startCopying(node, address);
      word = copy(word, node, tagOf(waiting) === Tag.WaitingLeft);
    } else if (tag === Tag.Lambda) {
      betaSteps++;
      word = load(address);
      if (isUnused(load(address, Field.Second))) release(address);
      else store(address, ~load(node, Field.Second));
      release(node);
    } else if (tag === Tag.Sup) {
      const dup = pair(load(node, Field.Second), load(address, Field.LabelOfSup));
      const second = pair(load(address, Field.Second), pointer(Tag.Right, dup));
      store(node, load(address));
      store(node, pointer(Tag.Left, dup), Field.Second);
      store(address, pointer(Tag.Apply, node));
      store(address, pointer(Tag.Apply, second), Field.Second);
    } else {
      store(node, word);
      word = pointer(Tag.Stuck, node);
    }
    waiting = above;
  }
  store(Register.Waiting, waiting);
  store(Register.Interactions, steps);
  store(Register.BetaSteps, betaSteps);
  return word;
}

function countWaiting(dup: number, change: number): void {
  const counter = load(dup, Field.Second);
  if (counter !== NO_LABEL) store(counter, load(counter) + change);
}

/** The dup has the label of the sup, and so has another dup that waits. Either may be the sup's partner. */
function hasRival(dup: number, sup: number): boolean {
  const counter = load(sup, Field.LabelOfSup);
  return load(dup, Field.Second) === counter && load(counter) > 1;
}

/** A λ whose variable is never used gets no sup, so its dup needs no label. */
function startCopying(dup: number, lambda: number): void {
  if (load(dup, Field.Second) === NO_LABEL && !isUnused(load(lambda, Field.Second)))
    store(dup, pair(0, 0), Field.Second);
}

/** A dup meets its value. This gives the copy for the end that asked, and leaves the other in the dup. */
function copy(value: number, dup: number, isLeft: boolean): number {
  const tag = tagOf(value);
  const address = addressIn(value);
  const label = load(dup, Field.Second);
  let left = value;
  let right = value;
  if (tag === Tag.Lambda) {
    const mark = load(address, Field.Second);
    const body = pair(load(address), label);
    const second = pair(pointer(Tag.Right, body), mark);
    right = pointer(Tag.Lambda, second);
    if (isUnused(mark)) {
      store(address, pointer(Tag.Left, body));
    } else {
      const first = pair(pointer(Tag.Left, body), mark);
      left = pointer(Tag.Lambda, first);
      store(address, ~sup(pointer(Tag.Variable, first), pointer(Tag.Variable, second), label));
    }
  } else if (tag === Tag.Sup && load(address, Field.LabelOfSup) === label) {
    left = load(address);
    right = load(address, Field.Second);
    store(address, load(Register.FreeSup));
    store(Register.FreeSup, address);
  } else if (tag !== Tag.Name) {
    const first = pair(load(address), label);
    const second = pair(load(address, Field.Second), label);
    store(address, pointer(Tag.Left, first));
    store(address, pointer(Tag.Left, second), Field.Second);
    if (tag === Tag.Sup) {
      right = sup(pointer(Tag.Right, first), pointer(Tag.Right, second), load(address, Field.LabelOfSup));
    } else {
      right = pointer(Tag.Stuck, pair(pointer(Tag.Right, first), pointer(Tag.Right, second)));
      store(Register.HasCopiedStuck, 1);
    }
  }
  store(dup, ~(isLeft ? right : left));
  return isLeft ? left : right;
}

/** Gives the root of a new copy of a template. */
export function unfold(index: number): number {
  const template = load(Register.Templates + WORD * index);
  const size = load(template, Field.Second);
  const relocated = load(Register.Scratch);
  for (let at = 0; at < size; at += PAIR) store(relocated + at, allocate(Register.FreePair, PAIR));
  for (let at = 0; at < size; at += PAIR) {
    const from = template + PAIR + at;
    const to = load(relocated + at);
    store(to, relocate(load(from), relocated));
    store(to, relocate(load(from, Field.Second), relocated), Field.Second);
  }
  return relocate(load(template), relocated);
}

function relocate(word: number, relocated: number): number {
  const tag = tagOf(word);
  return tag < Tag.Lambda ? word : pointer(tag, load(relocated + addressIn(word)));
}

function pair(first: number, second: number): number {
  const address = allocate(Register.FreePair, PAIR);
  store(address, first);
  store(address, second, Field.Second);
  return address;
}

function sup(left: number, right: number, label: number): number {
  const address = allocate(Register.FreeSup, 2 * PAIR);
  store(address, left);
  store(address, right, Field.Second);
  store(address, label, Field.LabelOfSup);
  return pointer(Tag.Sup, address);
}

function allocate(free: Register, bytes: number): number {
  let address = load(free);
  if (address !== 0) {
    store(free, load(address));
  } else {
    address = load(Register.Top);
    store(Register.Top, address + bytes);
  }
  return address;
}

function release(address: number): void {
  store(address, load(Register.FreePair));
  store(Register.FreePair, address);
}
