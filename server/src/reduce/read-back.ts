/**
 * Reads a normal form off a machine, from left to right, and so drives its reduction. It has no recursion, so a run
 * can pause anywhere, and a deep result needs no stack.
 */
import type { Form } from '../term/data';
import { apply, type Binder, data, lambda, type Leaf, type Term } from '../term/term';
import { type Budget, NormalFormTooLarge } from './budget';

/** What a run has taken so far. `bytes` leaves out JavaScript's own heap. */
export interface Usage {
  readonly steps: number;
  readonly bytes: number;
}

/** A run that pauses at each checkpoint. */
export type Resumable<Result> = Generator<Usage, Result, void>;

export function* mapResult<From, To>(run: Resumable<From>, convert: (result: From) => To): Resumable<To> {
  return convert(yield* run);
}

/** A node of the normal form, without its parts. */
export type Head =
  | Leaf
  | { readonly kind: 'lambda'; readonly binder: Binder }
  | { readonly kind: 'apply' }
  | { readonly kind: 'data'; readonly form: Form; readonly arity: number };

export const APPLICATION: Head = { kind: 'apply' };

/** `Place` is how the machine refers to a subterm. */
export interface Reducer<Place> {
  readonly usage: Usage;
  /** Gives nothing if it has paused, and is then called again with the same place. */
  open(place: Place): readonly [head: Head, ...parts: Place[]] | undefined;
}

export function* readBack<Place>(machine: Reducer<Place>, root: Place, budget: Budget): Resumable<Term> {
  const heads: Head[] = [];
  const unread = [root];
  while (unread.length > 0) {
    if (heads.length >= budget.output) throw new NormalFormTooLarge(budget);
    const node = machine.open(unread[unread.length - 1]);
    if (!node) {
      yield machine.usage;
      continue;
    }
    unread.pop();
    heads.push(node[0]);
    for (let index = node.length - 1; index > 0; index--) unread.push(node[index] as Place);
  }
  return assemble(heads);
}

/** Each head comes before its parts. */
function assemble(heads: Head[]): Term {
  const terms: Term[] = [];
  const part = (): Term => terms.pop() as Term;
  for (let head = heads.pop(); head; head = heads.pop()) {
    if (head.kind === 'lambda') terms.push(lambda(head.binder, part()));
    else if (head.kind === 'apply') terms.push(apply(part(), part()));
    else if (head.kind === 'data') terms.push(data(head.form, Array.from({ length: head.arity }, part)));
    else terms.push(head);
  }
  return part();
}
