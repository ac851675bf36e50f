/**
 * The memory layout of the machine. A word is a tag and the address, in bytes, of a pair of words:
 *
 *     word              its pair
 *     Lambda, Variable  body, mark      A value for the variable overwrites the body.
 *     Apply, Stuck      function, argument
 *     Left, Right       value, label    The two ends of a dup. The copy for the other end overwrites the value.
 *     Sup               left, right     A second pair follows, with the label.
 *
 * A value that has overwritten a word is stored as its complement, and so is negative. There is no stack: on the
 * way down to the head, the first word of each pair is reversed, to point at the node that waits above it.
 *
 * This file is also compiled to WebAssembly, as a part of rules.ts.
 */

export const enum Tag {
  /** A label or a mark. */
  Number,
  Name,
  Reference,
  // These have addresses.
  Lambda,
  Stuck,
  Sup,
  // These are above the head.
  Variable,
  Apply,
  Left,
  Right,
  // The last three, reversed.
  WaitingApply,
  WaitingLeft,
  WaitingRight,
}

export const WORD = 4;
export const PAIR = 8;

/** In a checked run, a dup has this until it starts a copying. No sup ever has it. */
export const NO_LABEL = 0;

/** The offsets of a node's words. */
export const enum Field {
  First = 0,
  Second = 4,
  LabelOfSup = 8,
}

/** The addresses of the machine's own state. */
export const enum Register {
  /** The reversed word of the node that waits for the head. Its address is 0 if there is none. */
  Waiting = 0,
  /** The first address that was never used. */
  Top = 4,
  /** A step may start only while the top is no higher. */
  HighestTop = 8,
  /** The first of the released pairs, and of the released sups. Each is chained through its first word. */
  FreePair = 12,
  FreeSup = 16,
  /** These count the steps of the last call of `run`. */
  Interactions = 20,
  BetaSteps = 24,
  /** It is 1 once a dup has copied a stuck application. */
  HasCopiedStuck = 28,
  /** It is 1 once a checked run cannot tell whether two fans are a pair. */
  IsUnsure = 32,
  /** The address of as many spare words as the longest template has. */
  Scratch = 36,
  /** From here on, the address of each template: a pair of its root and its size, and then its own pairs. */
  Templates = 40,
}

/** The address of a pair is a multiple of 8, which leaves four bits for the tag. */
export const MOST_BYTES = 1 << 30;

export function pointer(tag: Tag, address: number): number {
  return (address << 1) | tag;
}

export function tagOf(word: number): Tag {
  return word & 15;
}

export function addressIn(word: number): number {
  return (word >> 1) & ~7;
}

export function reversed(word: number): number {
  return word + (Tag.WaitingApply - Tag.Apply);
}

export function unreversed(word: number): number {
  return word - (Tag.WaitingApply - Tag.Apply);
}

export function immediate(tag: Tag, value: number): number {
  return (value << 4) | tag;
}

/** The mark of a λ has the index of its name, and says whether its variable is never used. */
export function markOf(name: number, isUnused: boolean): number {
  return immediate(Tag.Number, 2 * name + (isUnused ? 1 : 0));
}

export function nameIn(mark: number): number {
  return mark >> 5;
}

export function isUnused(mark: number): boolean {
  return (mark & 16) !== 0;
}
