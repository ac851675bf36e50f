/** Writes a decorated program in NEAL, in which the free names `ε` and `δ` are applied to what they mark. */
import { addIfNew, remember } from '../base/collections';
import { annotate } from '../neal/annotate';
import { FreshNames } from '../term/names';
import type { Body, Expression, Program } from '../term/program';
import {
  apply,
  lambda,
  type Let,
  letIn,
  named,
  type Term,
  unexpectedData,
  variable,
  type Variable,
} from '../term/term';
import { freeOccurrences } from '../term/walk';
import type { Decoration } from './check';

export interface DecoratedProgram {
  /** The recursive bodies, by the names that stand for them in the terms. */
  readonly definitions: ReadonlyMap<string, Term>;
  readonly term: Term;
}

export function writeDecoration({ bodies, pasted }: Program, decoration: Decoration): DecoratedProgram {
  const depths = new Map<Term, number>();
  const offsets = new Map<Term, number>();
  const names = new Map<Body, string>();
  const taken = new Set(freeOccurrences(pasted).keys());
  const fresh = new FreshNames(pasted);

  /** Each use of a recursive definition has a copy of it, with marks of its own. */
  const nameFor = ({ binder: { name } }: Let | Variable): string =>
    addIfNew(taken, name) ? name : fresh.after(name);

  const plain = (expression: Expression): Term => {
    switch (expression.kind) {
      case 'occurrence':
        return variable(expression.of.term.binder);
      case 'free':
        return named(expression.name);
      case 'reference':
        return named(remember(names, expression.to, () => nameFor(expression.term as Let | Variable)));
      case 'abstraction': {
        const { term, body } = expression;
        return lambda(term.binder, write(body), term, term.kind === 'lambda' && term.isParameter);
      }
      case 'call': {
        const { fn, argument, term } = expression;
        return fn.kind === 'abstraction' && term.kind === 'let' && fn.term === term
          ? letIn(term.binder, write(argument), write(fn.body))
          : apply(write(fn), write(argument));
      }
      case 'either':
        throw new Error('A choice cannot be decorated.');
      case 'data':
        return unexpectedData();
    }
  };

  const write = (expression: Expression): Term => {
    const { id, kind } = expression;
    const term = plain(expression);
    if (kind !== 'occurrence' && kind !== 'free') depths.set(term, decoration.depths[id]);
    offsets.set(term, decoration.offsets[id]);
    return term;
  };

  const mark = (source: Term, written: Term): Term => {
    const offset = offsets.get(source) as number;
    const rules = new Array<string>(Math.abs(offset)).fill(offset > 0 ? 'δ' : 'ε');
    return rules.reduce((inner, rule) => apply(named(rule), inner), written);
  };

  const terms = bodies.map(({ expression }) => annotate(write(expression), depths, mark));
  return {
    term: terms[0],
    definitions: new Map(Array.from(names, ([{ index }, name]) => [name, terms[index]])),
  };
}
