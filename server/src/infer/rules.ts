/**
 * The typing rules. Each says what a node of a given type asks of its parts. An abstraction has the
 * depth of the arrow that it builds, an application that of the arrow that it consumes. In `λf x. f (f x)`:
 *
 *     nesting       λf ≤ λx, λf ≤ type of f ≤ type of x     an arrow is no deeper than its sides
 *     scope         λx ≤ f (f x),  λx ≤ f x                 these lie between x and its binder
 *     contraction   λf < type of f                          f is used twice
 *
 * Both applications have the depth of the type of f, so they lie in a box that λf is outside of.
 * Nesting comes with each arrow, and variables.ts adds the other two when all uses are known.
 */
import { type Binder, type Name, type Term, unexpectedData } from '../term/term';
import type { Cell } from './type-graph';

/** What a rule can do, at the node in hand. */
export interface Judge {
  fresh(): Cell;
  /** The node has the depth of this arrow. */
  arrow(from: Cell, to: Cell): Cell;
  equal(first: Cell, second: Cell): void;
  bind(binder: Binder, type: Cell): Cell;
  occur(binder: Binder, type: Cell): void;
  use(name: Name, type: Cell): void;
  /** A part of the node, inside this many of its written boxes, has this type. The last one asked comes first. */
  expect(part: Term, type: Cell, boxes?: number): void;
  /** Seen from the node, the type starts with this many `!`. */
  boxed(type: Cell, count: number): Cell;
}

export function applyRule(term: Term, type: Cell, judge: Judge): void {
  switch (term.kind) {
    case 'variable':
      return judge.occur(term.binder, type);
    case 'name':
      return judge.use(term, type);
    case 'lambda': {
      const result = judge.fresh();
      judge.equal(judge.arrow(judge.bind(term.binder, judge.fresh()), result), type);
      return judge.expect(term.body, result);
    }
    case 'apply': {
      const argument = judge.fresh();
      judge.expect(term.argument, argument);
      return judge.expect(term.fn, judge.arrow(argument, type));
    }
    case 'let': {
      // In (λx. body) value, the abstraction and the application have the same arrow.
      const value = judge.bind(term.binder, judge.fresh());
      judge.arrow(value, type);
      judge.expect(term.body, type);
      return judge.expect(term.value, value);
    }
    case 'choice':
      judge.arrow(type, type);
      judge.expect(term.right, type);
      return judge.expect(term.left, type);
    case 'box':
      for (const { binder, value } of term.doors)
        judge.expect(value, judge.boxed(judge.bind(binder, judge.fresh()), term.count));
      return judge.expect(term.body, judge.boxed(type, term.count), term.count);
    case 'contraction':
      judge.expect(term.value, judge.boxed(judge.bind(term.right, judge.bind(term.left, judge.fresh())), 1));
      return judge.expect(term.body, type);
    case 'data':
      return unexpectedData();
  }
}
