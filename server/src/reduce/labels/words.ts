/**
 * A program in the memory layout of the machine. A word is a tag and the address of a pair of words:
 *
 *     word              its pair
 *     Lambda, Variable  body, mark      A value for the variable overwrites the body.
 *     Apply, Stuck      function, argument
 *     Left, Right       value, label    The two ends of a dup. The copy for the other end overwrites the value.
 *     Sup               left, right     A second pair follows, with the label.
 *
 * A value that has overwritten a word is stored as its complement, and so is negative.
 */
import { remember } from '../../base/collections';
import type { Expression, Program } from '../../term/program';
import { unexpectedData } from '../../term/term';

export const enum Tag {
  /** A label or a mark. The word 0 stands in a dup while its value is being reduced. */
  Number,
  Name,
  Reference,
  // These have addresses.
  Lambda,
  Variable,
  Apply,
  Stuck,
  Left,
  Right,
  Sup,
}

/** Addresses are even, which leaves four bits for the tag. */
export const MOST_WORDS = 2 ** 28;

export function pointer(tag: Tag, address: number): number {
  return (address << 3) | tag;
}

export function tagOf(word: number): Tag {
  return word & 15;
}

export function addressIn(word: number): number {
  return (word >> 3) & ~1;
}

export function immediate(tag: Tag, value: number): number {
  return (value << 4) | tag;
}

/** The mark of a λ has the index of its name, and says whether its variable is never used. */
function markOf(name: number, isUnused: boolean): number {
  return immediate(Tag.Number, 2 * name + Number(isUnused));
}

export function nameIn(mark: number): number {
  return mark >> 5;
}

export function isUnused(mark: number): boolean {
  return (mark & 16) !== 0;
}

/** A body, with addresses that count from its own first pair. */
export interface Template {
  readonly words: Int32Array;
  readonly root: number;
}

export interface Compiled {
  readonly templates: readonly Template[];
  readonly names: readonly string[];
}

/** A variable with several uses gets a chain of dups, as in HVM. `labels` is by the id of an abstraction. */
export function compile({ bodies, size }: Program, labels: Int32Array): Compiled {
  const names = new Map<string, number>();
  const indexOf = (name: string): number => remember(names, name, () => names.size);
  /** By the id of an abstraction: the word that its remaining uses share, and how many those are. */
  const [supply, remaining] = [new Int32Array(size), new Int32Array(size)];

  const templates = bodies.map((body): Template => {
    const words: number[] = [];
    const pair = (first: number, second: number): number => words.push(first, second) - 2;
    const write = (expression: Expression): number => {
      switch (expression.kind) {
        case 'free':
          return immediate(Tag.Name, indexOf(expression.name));
        case 'reference':
          return immediate(Tag.Reference, expression.to.index);
        case 'call':
          return pointer(Tag.Apply, pair(write(expression.fn), write(expression.argument)));
        case 'abstraction': {
          const { id, term, uses } = expression;
          const address = pair(0, markOf(indexOf(term.binder.name), uses === 0));
          [supply[id], remaining[id]] = [pointer(Tag.Variable, address), uses];
          words[address] = write(expression.body);
          return pointer(Tag.Lambda, address);
        }
        case 'occurrence': {
          const { id } = expression.of;
          if (--remaining[id] === 0) return supply[id];
          const dup = pair(supply[id], immediate(Tag.Number, labels[id]));
          supply[id] = pointer(Tag.Right, dup);
          return pointer(Tag.Left, dup);
        }
        case 'either':
          throw new Error('A choice cannot be run.');
        case 'data':
          return unexpectedData();
      }
    };
    const root = write(body.expression);
    return { root, words: Int32Array.from(words) };
  });
  return { templates, names: [...names.keys()] };
}
