/** The files and terms that are measured. */
import { infer } from '../server/src/infer/infer';
import { printTerm } from '../server/src/syntax/print';
import { churchNumeral } from '../server/src/term/numeral';
import { apply, binder, lambda, variable, type Binder, type Term } from '../server/src/term/term';

const BASE = 'two = λf x. f (f x)';

const INDEPENDENT = [
  'λf x. f (f (f x))',
  'λm n f x. m f (n f x)',
  'λn f x. f (n f x)',
  'λx y z. x z (y z)',
  'λf g a b. g (f a) (f b)',
  'λn f x. n (λg h. h (g f)) (λu. x) (λu. u)',
  '(λn y. n (λz. z) y) (λx. x (x (λw. w)))',
  'λf x. two f (two f x)',
];

/** Each leaves the type of a numeral as it is. */
const CHAINED = [
  'λf x. f (# f x)',
  'λf x. # f (two f x)',
  'λf x. two f (# f (f x))',
  'λf x. (λg y. g (g y)) f (# f x)',
];

export function independentFile(count: number): string {
  return [
    BASE,
    ...Array.from(
      { length: count - 1 },
      (_, index) => `d${index} = ${INDEPENDENT[index % INDEPENDENT.length]}`,
    ),
  ].join('\n');
}

export function chainFile(count: number): string {
  const link = (index: number): string =>
    CHAINED[index % CHAINED.length].replace('#', index === 0 ? 'two' : `d${index - 1}`);
  return [BASE, ...Array.from({ length: count - 1 }, (_, index) => `d${index} = ${link(index)}`)].join('\n');
}

/** Random terms that have a type, so that the solver seldom meets a program twice. */
export function variedFile(count: number): string {
  let seed = 1;
  const below = (bound: number): number => (seed = (seed * 48271) % 2147483647) % bound;
  const term = (size: number, scope: readonly Binder[]): Term => {
    if (size === 0) return variable(scope[below(scope.length)]);
    const [bound, left] = [binder(`x${scope.length}`), below(size)];
    return scope.length < 3 || below(3) === 0
      ? lambda(bound, term(size - 1, [...scope, bound]))
      : apply(term(left, scope), term(size - 1 - left, scope));
  };
  const lines: string[] = [];
  while (lines.length < count) {
    const candidate = term(10, []);
    if (infer(candidate).verdict === 'eal') lines.push(`d${lines.length} = ${printTerm(candidate)}`);
  }
  return lines.join('\n');
}

export const FILES = { independent: independentFile, chained: chainFile };

/** A balanced tree of pairs `λk. k M N` with a Church's two at each leaf, of about this many nodes. Most have a depth of their own. */
export function wideTerm(nodes: number): Term {
  const tree = (leaves: number): Term => {
    if (leaves === 1) return churchNumeral(2);
    const k = binder('k');
    return lambda(k, apply(apply(variable(k), tree(leaves >> 1)), tree(leaves - (leaves >> 1))));
  };
  return tree(Math.round(nodes / 11));
}

/** `λf x. f (f x x) (f x x)` and so on, of about this many nodes. */
export function balancedTerm(nodes: number): Term {
  const [f, x] = [binder('f'), binder('x')];
  const tree = (leaves: number): Term =>
    leaves === 1 ? variable(x) : apply(apply(variable(f), tree(leaves >> 1)), tree(leaves - (leaves >> 1)));
  return lambda(f, lambda(x, tree(Math.round((nodes + 1) / 4))));
}
