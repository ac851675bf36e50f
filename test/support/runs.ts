import { LimitError, withinLimits } from '../../server/src/base/limits';
import { Unsure } from '../../server/src/reduce/budget';
import { Derailed } from '../../server/src/reduce/labels/hvm-machine';
import { normaliseLazily, runByLabels } from '../../server/src/reduce/normalise';
import { finish } from '../../server/src/reduce/turns';
import { link } from '../../server/src/term/program';
import { apply, binder, lambda, letIn, named, variable } from '../../server/src/term/term';
import { areEquivalent } from '../../server/src/term/walk';
import { parse } from './source';

/** Programs, and what really happens when they run without the oracle. */

export const LABELLINGS = ['unique', 'source', 'one'];

/** `right`, `wrong`, or none if the term has no normal form within these steps. A run that does not end is wrong. */
export function realRun(linked, labelling, steps = 2_000) {
  const expected = withinLimits(() => normaliseLazily(linked, { steps, output: 2_000 }).term);
  if (!expected) return undefined;
  try {
    const limits = { steps: 100 * steps, output: 2_000 };
    return areEquivalent(finish(runByLabels(link(linked), labelling, limits)).term, expected)
      ? 'right'
      : 'wrong';
  } catch (error) {
    if (error instanceof Derailed || error instanceof LimitError) return 'wrong';
    throw error;
  }
}

/** The result of a run, or nothing if it is unsure. */
export function unlessUnsure(run) {
  try {
    return finish(run);
  } catch (error) {
    if (error instanceof Unsure) return undefined;
    throw error;
  }
}

const PARTS = [
  'λf x. f (f x)',
  'λf x. f (f (f x))',
  'λn f x. f (n f x)',
  'λx. x x',
  'λx k. k x x',
  'λa b k. k a b',
  'λt f. t',
  'λt f. f',
  'λn f x. n (λg h. h (g f)) (λu. x) (λu. u)',
  'λn s z. s n',
  'λf g x. f (g x)',
  'λx y z. x z (y z)',
];

/** Two stock definitions, two random ones that may be recursive, and a bare term. `below(n)` draws a number. */
export function randomProgram(below) {
  const pick = (choices) => choices[below(choices.length)];
  const term = (size, scope, globals) => {
    if (size <= 0) return pick(scope.length > 0 && below(3) > 0 ? scope : globals);
    const [name, left, kind] = [`x${scope.length}`, below(size), below(10)];
    const inner = [...scope, name];
    if (kind < 3) return `(λ${name}. ${term(size - 1, inner, globals)})`;
    if (kind === 3)
      return `(let ${name} = ${term(left, below(3) ? scope : inner, globals)} in ${term(size - 1 - left, inner, globals)})`;
    return `(${term(left, scope, globals)} ${term(size - 1 - left, scope, globals)})`;
  };
  const stock = ['p', 'q', '2'];
  const scott = (name, other) =>
    `${name} n a = n (λm. ${term(below(4), ['m', 'a', `(${name} m)`, `(${other} m a)`], stock)}) ${term(below(2), ['a'], stock)}`;
  const plain = (name) => `${name} a = ${term(1 + below(5), ['a'], below(4) ? stock : [...stock, 'r', 's'])}`;
  const definition = (name, other) => (below(2) ? scott(name, other) : plain(name));
  const two = '(λs z. s (λs z. s (λs z. z)))';
  const main = term(1 + below(7), [], [...stock, 'r', 's', `(r ${two})`, `(s ${two})`]);
  return [
    `p = ${pick(PARTS)}`,
    `q = ${pick(PARTS)}`,
    definition('r', 's'),
    definition('s', 'r'),
    `(${main})`,
  ].join('\n');
}

const STOCK = [
  ...PARTS,
  ...PARTS.slice(0, 2),
  'λn. n n',
  'λm n. m (λk f x. f (k f x)) n',
  'λm n. n (λk. m (λj. k (λi f x. f (i f x)) j) (λf x. x)) (λf x. f x)',
  'λf. (λx. f (x x)) (λx. f (x x))',
].map((text) => ({ term: parse(text), resolve: () => undefined }));

/** A term that copies much. It uses stock terms and a free variable, and may have a recursive `let`. */
export function copyingTerm(below) {
  const term = (size, scope) => {
    if (size <= 0 && scope.length > 0 && below(5) < 3) return variable(scope[below(scope.length)]);
    if (size <= 0) return named(below(15) ? `s${below(2) ? below(2) : below(STOCK.length)}` : 'free');
    const [bound, left, kind] = [binder(`x${scope.length}`), below(size), below(12)];
    const inner = [...scope, bound];
    if (kind < 2) return lambda(bound, term(size - 1, inner));
    if (kind < 5) return letIn(bound, term(left, kind < 3 ? inner : scope), term(size - 1 - left, inner));
    return apply(term(left, scope), term(size - 1 - left, scope));
  };
  return { term: term(3 + below(12), []), resolve: (name) => STOCK[name.slice(1)] };
}
