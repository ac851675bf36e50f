/** A program in the memory layout of the machine. */
import { remember } from '../../base/collections';
import type { Expression, Program } from '../../term/program';
import { unexpectedData } from '../../term/term';
import { immediate, markOf, NO_LABEL, pointer, Tag, WORD } from './words';

/** A body, with addresses that count from its own first pair. */
export interface Template {
  readonly words: Int32Array;
  readonly root: number;
}

export interface Compiled {
  readonly templates: readonly Template[];
  readonly names: readonly string[];
}

/** A variable with several uses gets a chain of dups, as in HVM. `labels` is by the id of an abstraction, and a checked run has none. */
export function compile({ bodies, size }: Program, labels?: ArrayLike<number>): Compiled {
  const names = new Map<string, number>();
  const indexOf = (name: string): number => remember(names, name, () => names.size);
  /** By the id of an abstraction: the word that its remaining uses share, and how many those are. */
  const [supply, remaining] = [new Int32Array(size), new Int32Array(size)];

  const templates = bodies.map((body): Template => {
    const words: number[] = [];
    const pair = (first: number, second: number): number => WORD * (words.push(first, second) - 2);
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
          words[address / WORD] = write(expression.body);
          return pointer(Tag.Lambda, address);
        }
        case 'occurrence': {
          const { id } = expression.of;
          if (--remaining[id] === 0) return supply[id];
          const dup = pair(supply[id], labels ? immediate(Tag.Number, labels[id]) : NO_LABEL);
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
