import { LimitError, withinLimits } from '../../server/src/base/limits';
import { Derailed } from '../../server/src/reduce/labels/hvm-machine';
import { normaliseLazily, normaliseByLabels } from '../../server/src/reduce/normalise';
import { link } from '../../server/src/term/program';
import { areEquivalent } from '../../server/src/term/walk';

/** Programs, and what really happens when they run without the oracle. */

export const LABELLINGS = ['unique', 'source', 'one'];

/** `right`, `wrong`, or none if the term has no normal form within these steps. A run that does not end is wrong. */
export function realRun(linked, labelling, steps = 2_000) {
  const expected = withinLimits(() => normaliseLazily(linked, { steps, output: 2_000 }).term);
  if (!expected) return undefined;
  try {
    const limits = { steps: 100 * steps, output: 2_000 };
    return areEquivalent(normaliseByLabels(link(linked), labelling, limits).term, expected)
      ? 'right'
      : 'wrong';
  } catch (error) {
    if (error instanceof Derailed || error instanceof LimitError) return 'wrong';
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
