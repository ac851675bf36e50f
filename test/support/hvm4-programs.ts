/** Random programs in HVM4's language. They follow simple types, with a rare slip, so that most have a value. */
import fc from 'fast-check';

const LIBRARY = {
  twice: 'λ&f. λx. f(f(x))',
  both: 'λf. λx. !g&A = f; g₀(g₁(x))',
  times: 'λ&f. λ&x. λ{0: x; λn. f(@times(f, x, n - 1))}',
  fold: 'λ&f. λ&z. λ{[]: z; <>: λh. λt. f(h, @fold(f, z, t))}',
  sum: 'λ&k. λ{[]: k(0); <>: λh. λt. @sum(λs. k(h + s), t)}',
  iterate: 'λ&f. λ&x. λ{0n: x; 1n+: λp. @iterate(f, f(x), p)}',
  // Its sets grow for ever, which uses up the budget of the exact analysis.
  count: 'λ{0: λa. a; λn. λa. @count(n - 1, a + 1)}',
};

const [NUMBER, NATURAL] = [['number'], ['natural']];
const fn = (from, to) => ['function', from, to];
const same = (a, b) => String(a) === String(b);

class Writer {
  variables = 0;
  definitions = [];

  constructor(seed, mixes = false) {
    this.state = seed;
    this.mixes = mixes;
  }

  below(count) {
    this.state = (this.state + 0x9e3779b9) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 8) % count;
  }

  pick(...choices) {
    const chosen = choices[this.below(choices.length)];
    return typeof chosen === 'function' ? chosen() : chosen;
  }

  type(depth = 2) {
    if (depth === 0) return NUMBER;
    const inner = () => this.type(depth - 1);
    const arrow = () => fn(inner(), inner());
    const endomorphism = () => ((type) => fn(type, type))(inner());
    return this.pick(NUMBER, NUMBER, NATURAL, arrow, endomorphism, endomorphism, () => [
      this.pick('list', 'box'),
      inner(),
    ]);
  }

  /** A binder, and the scope with its variable in it. */
  bind(type, scope) {
    const name = `v${this.variables++}`;
    const label = this.below(6) === 0 ? this.pick('&A', '&B', '&') : '';
    const uses = label ? [`${name}₀`, `${name}₁`] : [name];
    return [`&${name}${label}`, [...scope, ...uses.map((use) => [use, type])]];
  }

  lambda(from, to, scope, depth) {
    const [binder, inner] = this.bind(from, scope);
    return `(λ${binder}. ${this.term(to, inner, depth)})`;
  }

  term(type, scope, depth) {
    if (this.below(150) === 0) return this.pick('&{}', () => this.term(this.type(), scope, depth - 1));
    const use = this.below(3) < (depth > 0 ? 1 : 3) && this.use(type, scope, depth);
    if (use) return use;
    return depth <= 0 || this.below(3) === 0
      ? this.value(type, scope, depth)
      : this.detour(type, scope, depth - 1);
  }

  /** A variable or a definition, with the arguments that it needs. */
  use(type, scope, depth) {
    const ways = [...this.definitions, ...scope, ...scope.slice(-2)].flatMap(([name, own]) => {
      const operands = [];
      for (; !same(own, type) && own[0] === 'function' && depth > -2; own = own[2]) operands.push(own[1]);
      return same(own, type)
        ? [() => name + operands.map((from) => `(${this.term(from, scope, depth - 1)})`).join('')]
        : [];
    });
    return ways.length > 0 && this.pick(...ways);
  }

  value(type, scope, depth) {
    const part = (inner) => this.term(inner, scope, depth - 1);
    const [kind, first, second] = type;
    if (kind === 'function')
      return depth > 0 && this.below(3) === 0
        ? this.match(first, second, scope, depth - 1)
        : this.lambda(first, second, scope, depth - 1);
    if (kind === 'box') return `#Box{${part(first)}, ${part(NUMBER)}}`;
    if (kind === 'list') return `[${Array.from({ length: this.below(4) }, () => part(first))}]`;
    if (kind === 'natural') return this.pick('0n', '2n', '3n', '40n', () => `(1n+${part(NATURAL)})`);
    if (depth <= 0) return String(this.below(4));
    const symbol = this.pick('+', '+', '-', '%', '<', '.&.', '.|.', '===');
    const operand = symbol === '===' ? this.type() : NUMBER;
    return `((${part(operand)} ${symbol} ${part(operand)}) % 4)`;
  }

  match(from, to, scope, depth) {
    const [kind, element] = from;
    const branch = (...fields) =>
      this.term(
        fields.reduceRight((rest, field) => fn(field, rest), to),
        scope,
        depth,
      );
    if (kind === 'number') return `λ{${this.below(2)}: ${branch()}; _: ${branch(NUMBER)}}`;
    if (kind === 'natural') return `λ{0n: ${branch()}; 1n+: ${branch(NATURAL)}}`;
    if (kind === 'box') return `λ{#Box: ${branch(element, NUMBER)}}`;
    const list = ['list', element];
    return kind === 'list'
      ? `λ{<>: ${branch(element, list)}; ${this.pick(
          () => `[]: ${branch()}`,
          () => `_: ${branch(list)}`,
        )}}`
      : `λ{(${branch(from)})}`;
  }

  /** A number meets a constructor's branch, or a constructor a number's. HVM4 stores `#A` as 27, and `#B` as 28. */
  mixedMatch(type, scope, depth) {
    const number = this.pick(27, 28);
    const [pattern, value] = this.pick(
      ['#A', number],
      ['#A', `@count(${number}, 0)`],
      [number, '#A'],
      [number, '@times(λc. c, #A, @count(2, 0))'],
    );
    const part = (inner) => this.term(inner, scope, depth);
    const branch = () =>
      this.below(4) === 0 ? `@twice(@twice, ${part(fn(type, type))}, ${part(type)})` : part(type);
    return `λ{${pattern}: ${branch()}; _: λother. ${branch()}}(${value})`;
  }

  /** A term of this type that has something to reduce. */
  detour(type, scope, depth) {
    if (this.mixes && this.below(3) === 0) return this.mixedMatch(type, scope, depth);
    const part = (inner) => this.term(inner, scope, depth);
    const [other, step] = [this.type(), fn(type, type)];
    const repeat = () => this.pick('@twice', '@both');
    const binding = () => {
      const [binder, inner] = this.bind(other, scope);
      return `(${this.pick('!', '!', '!!')}${binder} = (${part(other)}); ${this.term(type, inner, depth)})`;
    };
    return this.pick(
      binding,
      binding,
      () => `${part(fn(other, type))}(${part(other)})`,
      () => `${this.match(other, type, scope, depth)}(${part(other)})`,
      () => `${repeat()}(${part(step)}, ${part(type)})`,
      () => (this.below(3) === 0 ? `${repeat()}(${repeat()}, ${part(step)}, ${part(type)})` : binding()),
      () => `@times(${part(step)}, ${part(type)}, ${part(NUMBER)} % 4)`,
      () => `@iterate(${part(step)}, ${part(type)}, ${part(NATURAL)})`,
      () => `@fold(${part(fn(other, step))}, ${part(type)}, ${part(['list', other])})`,
      () => `@sum(${part(fn(NUMBER, type))}, ${part(['list', NUMBER])})`,
    );
  }

  /** It calls itself on the tail of a list, so it ends. */
  recursion(name, from, to) {
    const [binder, scope] = this.bind(from, []);
    const again = [`@${name}(t)`, fn(from, to)];
    const [nil, cons] = [scope, [...scope, ['h', NUMBER], again]].map((inner) => this.term(to, inner, 2));
    return `λl. λ${binder}. λ{[]: ${nil}; <>: λ&h. λ&t. ${cons}}(l)`;
  }

  program() {
    const own = Array.from({ length: this.below(3) }, (_, index) => {
      const [name, from, to] = [`d${index}`, this.type(), this.type(1)];
      const isRecursive = this.below(2) === 0;
      const text = isRecursive ? this.recursion(name, from, to) : this.lambda(from, to, [], 3);
      this.definitions.push([`@${name}`, isRecursive ? fn(['list', NUMBER], fn(from, to)) : fn(from, to)]);
      return [name, text];
    });
    const main = this.detour(
      this.pick(NUMBER, NUMBER, () => this.type()),
      [],
      1 + this.below(3),
    );
    const text = [...own, ['main', main]].map(([name, term]) => `@${name} = ${term}\n`).join('');
    const library = Object.entries(LIBRARY).filter(([name]) => text.includes(`@${name}`));
    return library.map(([name, term]) => `@${name} = ${term}\n`).join('') + text;
  }
}

export const hvm4ProgramFor = (seed, mixes = false) => new Writer(seed, mixes).program();

const seeds = fc.noShrink(fc.noBias(fc.integer()));

export const hvm4Programs = seeds.map((seed) => hvm4ProgramFor(seed));

/** Their matches mix numbers and constructors. */
export const mixedPrograms = seeds.map((seed) => hvm4ProgramFor(seed, true));
