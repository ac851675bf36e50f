/** Random source text. Each arbitrary draws a shape, and a variable is an index into whatever is in scope. */
import fc from 'fast-check';
import { verdicts } from './source';

function shapes(maxDepth, { lets = true } = {}) {
  const { shape } = fc.letrec((tie) => ({
    shape: fc.oneof(
      { maxDepth, depthSize: 'xlarge' },
      { weight: 2, arbitrary: fc.nat(20) },
      { weight: 3, arbitrary: fc.tuple(fc.constant('lambda'), tie('shape')) },
      { weight: 4, arbitrary: fc.tuple(fc.constant('apply'), tie('shape'), tie('shape')) },
      { weight: lets ? 1 : 0, arbitrary: fc.tuple(fc.constant('let'), tie('shape'), tie('shape')) },
    ),
  }));
  return shape;
}

function write(shape, scope, globals) {
  if (typeof shape === 'number') {
    const choices = [...scope.toReversed(), ...globals];
    return choices.length === 0 ? '(λi. i)' : choices[shape % choices.length];
  }
  const [kind, first, second] = shape;
  const name = `x${scope.length}`;
  if (kind === 'lambda') return `(λ${name}. ${write(first, [...scope, name], globals)})`;
  if (kind === 'apply') return `(${write(first, scope, globals)} ${write(second, scope, globals)})`;
  return `(let ${name} = ${write(first, scope, globals)} in ${write(second, [...scope, name], globals)})`;
}

const TWO = '(λf x. f (f x))';

/** Terms under two binders. `globals` may be names, or closed terms. */
export function terms({ depth = 5, globals = [TWO], ...options } = {}) {
  return shapes(depth, options).map((shape) => `(λx0 x1. ${write(shape, ['x0', 'x1'], globals)})`);
}

export const openTerms = terms({ globals: [TWO, 'y', 'z'] });

/** A numeral applied to a higher-order function: the shape that makes read-back meet shared abstractions. */
export const iterations = fc
  .tuple(fc.constantFrom('2', '3', '2 2'), shapes(3, { lets: false }), shapes(2, { lets: false }), fc.nat(3))
  .map(([count, body, argument, form]) => {
    const outer = ['g', 'h'];
    const inner = write(body, [...outer, 'y', 'w'], []);
    const step = [
      `g (λw. k ${inner})`,
      `g (k (h y)) (k (λw. ${inner}))`,
      `k (λw. ${inner})`,
      write(body, [...outer, 'y', 'k'], []),
    ][form];
    return `λg h. ${count} (λk y. ${step}) ${write(argument, outer, ['2'])}`;
  });

export function withVerdict(arbitrary, ...wanted) {
  return arbitrary.filter((text) => wanted.includes(verdicts(text).at(-1)));
}

export const certified = (arbitrary) => withVerdict(arbitrary, 'eal', 'stratified');

/** Definitions d0, d1, … that may use the earlier ones, numerals and a free variable. */
export const programs = fc.array(shapes(3), { minLength: 2, maxLength: 4 }).map((bodies) =>
  bodies
    .map((body, index) => {
      const earlier = bodies.slice(0, index).flatMap((_, at) => [`d${at}`, `d${at}`]);
      return `d${index} = ${write(body, [], [...earlier, TWO, '3', 'y'])}`;
    })
    .join('\n'),
);

/** All closed terms with this many abstractions and applications. */
export function* closedTerms(size, build, scope = []) {
  if (size === 0) return yield* scope.map((bound) => build.variable(bound));
  const bound = build.binder(`x${scope.length}`);
  for (const body of closedTerms(size - 1, build, [...scope, bound])) yield build.lambda(bound, body);
  for (let left = 0; left < size; left++) {
    for (const fn of closedTerms(left, build, scope)) {
      for (const argument of closedTerms(size - 1 - left, build, scope)) yield build.apply(fn, argument);
    }
  }
}

const FRAGMENTS = [
  '(',
  ')',
  'λ',
  '\\',
  '.',
  ' ',
  '\n',
  '\r\n',
  '\r',
  '=',
  ';',
  ':',
  'let ',
  ' in ',
  'x',
  'two',
  'f',
  '2',
  '!',
  '!(',
  '[',
  ']',
  '/',
  ',',
  ']_{',
  '}',
  '{-',
  '-}',
  '--',
  '-o',
  '𝔹',
  'e\u0301',
  '\t',
  '\n  ',
  '@',
  '\uD835',
];

export const edits = fc.record({
  at: fc.nat(5000),
  remove: fc.nat(4),
  insert: fc.constantFrom('', ...FRAGMENTS),
});

export function edit(text, { at, remove, insert }) {
  const start = at % (text.length + 1);
  return text.slice(0, start) + insert + text.slice(start + remove);
}
