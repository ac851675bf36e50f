/** The files and terms that are measured. */
import { infer } from '../server/src/infer/infer';
import { printTerm } from '../server/src/syntax/print/print';
import { churchNumeral } from '../server/src/term/numeral';
import { apply, binder, lambda, variable, type Binder, type Term } from '../server/src/term/term';

const BASE = 'two = λf x. f (f x)';

/** Each leaves the type of a numeral as it is. */
const CHAINED = [
  'λf x. f (# f x)',
  'λf x. # f (two f x)',
  'λf x. two f (# f (f x))',
  'λf x. (λg y. g (g y)) f (# f x)',
];

export function chainFile(count: number): string {
  const link = (index: number): string =>
    CHAINED[index % CHAINED.length].replace('#', index === 0 ? 'two' : `d${index - 1}`);
  return [BASE, ...Array.from({ length: count - 1 }, (_, index) => `d${index} = ${link(index)}`)].join('\n');
}

const ARITHMETIC = [
  'succ (# n)',
  'add (# n) 2',
  'mul 2 (# n)',
  'pred (# n)',
  'fst (pair (# n) true)',
  '(λm. add 1 m) (# n)',
];

/** Each definition uses the library and one of the first eight, which keeps the types small without quantifiers too. */
export function fileOver(library: string, count: number): string {
  const body = (index: number): string =>
    ARITHMETIC[index % ARITHMETIC.length].replace(
      '#',
      index === 0 ? 'id' : `d${(7 * index) % Math.min(index, 8)}`,
    );
  return [
    `import "${library}"`,
    ...Array.from({ length: count }, (_, index) => `d${index} n = ${body(index)}`),
  ].join('\n');
}

/** Each definition names the next. */
export function hvm4Chain(count: number): string {
  const links = Array.from({ length: count }, (_, index) => `@d${index} = @d${index + 1}`);
  return ['@main = @d0', ...links, `@d${count} = 1`].join('\n');
}

/** A balanced tree of pairs, with a hole of its own at each leaf. */
export function itemWithHoles(count: number, first = 0): string {
  const half = count >> 1;
  return half === 0
    ? `?h${first}`
    : `(λk. k ${itemWithHoles(half, first)} ${itemWithHoles(count - half, first + half)})`;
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

/** A balanced tree of pairs `λk. k M N` with a Church's two at each leaf, of about this many nodes. Most have a depth of their own. */
export function wideTerm(nodes: number): Term {
  const tree = (leaves: number): Term => {
    if (leaves === 1) return churchNumeral(2);
    const k = binder('k');
    return lambda(k, apply(apply(variable(k), tree(leaves >> 1)), tree(leaves - (leaves >> 1))));
  };
  return tree(Math.round(nodes / 11));
}

/** A definition of about this many bytes: a wide term, written out. */
export function itemOf(bytes: number): string {
  return `long = ${printTerm(wideTerm(bytes / 2.36), { lambda: '\\' })}`;
}

/** The same in HVM4's language, with a constructor for each pair. */
export function hvm4ItemOf(bytes: number): string {
  const two = 'λ&f. λx. f(f(x))';
  const tree = (leaves: number): string =>
    leaves === 1 ? two : `#Pair{${tree(leaves >> 1)}, ${tree(leaves - (leaves >> 1))}}`;
  return `@long = ${tree(Math.ceil(bytes / Buffer.byteLength(`#Pair{${two}, }`)))}`;
}
