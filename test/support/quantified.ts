/**
 * A library with quantified types, and random programs with them. A term is built towards a type, so that many have it. But the builder ignores
 * boxes and confuses bound variables of one name, so that many only seem to.
 */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';

export const ALIASES = readFileSync('server/std/types.lam', 'utf8');
export const LIBRARY = readFileSync('test/cases/polymorphic.lam', 'utf8');

const variable = (name, bangs = 0) => ({ name, bangs });
const arrow = (from, to, bangs = 0) => ({ from, to, bangs });
const forall = (bound, body, bangs = 0) => ({ bound, body, bangs });

const [a, b, c] = ['a', 'b', 'c'].map((name) => variable(name));
const NAT = forall('a', arrow(arrow(a, a, 1), arrow(a, a, 1)));
const FAMILIAR = [
  { name: 'Nat', body: NAT },
  { name: 'Bool', body: forall('a', arrow(a, arrow(a, a))) },
  { name: 'Pair', parameters: ['a', 'b'], body: forall('c', arrow(arrow(a, arrow(b, c)), c)) },
  { name: 'List', parameters: ['a'], body: forall('c', arrow(arrow(a, arrow(c, c), 1), arrow(c, c, 1))) },
  { name: 'Scott', body: forall('a', arrow(arrow({ alias: 'Scott', operands: [] }, a), arrow(a, a))) },
];

function print(type) {
  const bangs = '!'.repeat(type.bangs ?? 0);
  if (type.name) return bangs + type.name;
  if (type.alias) return `${bangs}(${[type.alias, ...type.operands.map(print)].join(' ')})`;
  return `${bangs}(${type.bound ? `∀${type.bound}. ${print(type.body)}` : `${print(type.from)} ⊸ ${print(type.to)}`})`;
}

const shapeOf = (type) => print(type).replaceAll('!', '');

function substitute(type, values) {
  if (type.name) return values[type.name] ?? type;
  if (type.alias) return { ...type, operands: type.operands.map((operand) => substitute(operand, values)) };
  if (type.bound) return { ...type, body: substitute(type.body, { ...values, [type.bound]: undefined }) };
  return { ...type, from: substitute(type.from, values), to: substitute(type.to, values) };
}

class Builder {
  aliases = [...FAMILIAR];
  variables = 0;

  constructor(
    private readonly draws,
    private readonly isPure,
  ) {
    for (const name of ['S', 'T']) {
      const parameters = ['b'].slice(this.below(2));
      const self = { alias: name, operands: parameters.map((parameter) => variable(parameter)) };
      const first = this.chance(4) ? arrow(self, a) : this.type(2, ['a', ...parameters], true);
      const rest = this.type(2, ['a', 'a', ...parameters], true);
      this.aliases.push({ name, parameters, body: forall('a', arrow(first, arrow(rest, a, this.below(2)))) });
    }
  }

  below(count) {
    return this.draws.next().value % count;
  }

  chance(oneIn) {
    return this.below(oneIn) === 0;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  type(size, names, hasBangs) {
    const bangs = hasBangs && this.chance(3) ? 1 : 0;
    const part = (scope = names) => this.type(size - 1, scope, hasBangs);
    const roll = this.below(size > 0 ? 9 : 4);
    if (roll < 3 && names.length > 0) return variable(this.pick(names), bangs);
    if (roll < 5) {
      const { name, parameters = [] } = this.pick(
        this.aliases.filter((alias) => size > 0 || !alias.parameters?.length),
      );
      return { alias: name, operands: parameters.map(() => part()), bangs };
    }
    if (roll < 8) return arrow(part(), part(), bangs);
    const bound = this.pick(['a', 'c']);
    const inner = () => this.type(size - 1, [bound, bound, ...names], true);
    return forall(bound, arrow(inner(), inner()), bangs);
  }

  unfolded(type) {
    const alias = this.aliases.find(({ name }) => name === type.alias);
    const values = Object.fromEntries(
      (alias?.parameters ?? []).map((name, index) => [name, type.operands[index]]),
    );
    return alias ? substitute(alias.body, values) : type;
  }

  /** The types of the arguments that take `type` to `goal`, if a few do. */
  argumentsFor(type, goal, most) {
    if (shapeOf(type) === shapeOf(goal)) return [];
    if (shapeOf(type).length > 200) return undefined;
    const { bound, body, from, to } = this.unfolded(type);
    if (bound) return this.argumentsFor(substitute(body, { [bound]: goal }), goal, most);
    const rest = from && most > 0 && this.argumentsFor(to, goal, most - 1);
    return rest ? [from, ...rest] : undefined;
  }

  term(goal, scope, fuel) {
    const name = `x${this.variables++}`;
    if (fuel > 1 && this.chance(5)) {
      const type = this.pick([...scope.map((entry) => entry.type), goal, this.type(1, [], false)]);
      const [value, body] = [
        this.term(type, scope, fuel - 2),
        this.term(goal, [{ name, type }, ...scope], fuel - 1),
      ];
      return this.isPure || this.chance(2)
        ? `((λ${name}. ${body}) ${value})`
        : `(let ${name} = ${value} in ${body})`;
    }
    if (goal.alias === 'Nat' && !this.isPure && this.chance(3)) return String(this.below(4));
    const calls = scope.flatMap(({ name: head, type }) => {
      const types = this.argumentsFor(type, goal, fuel > 0 ? 3 : 0);
      return types ? [{ head, types }] : [];
    });
    let inner = this.unfolded(goal);
    while (inner.bound) inner = this.unfolded(inner.body);
    if (inner.from && fuel > -6 && (calls.length === 0 || (fuel > 0 && this.chance(2))))
      return `(λ${name}. ${this.term(inner.to, [{ name, type: inner.from }, ...scope], fuel > 0 ? fuel : fuel - 1)})`;
    if (calls.length === 0 || this.chance(40))
      return scope.length > 0 ? this.pick(scope).name : `(λ${name}. ${name})`;
    const { head, types } = this.pick(calls);
    return `(${[head, ...types.map((type) => this.term(type, scope, fuel - 1))].join(' ')})`;
  }

  program(count) {
    const lines = this.aliases.map(
      ({ name, parameters = [], body }) => `type ${[name, ...parameters].join(' ')} = ${print(body)}`,
    );
    const scope = [];
    for (let index = 0; index < count; index++) {
      const part = () => this.type(2, ['a', 'b'], this.chance(4));
      const type = this.chance(4)
        ? this.type(2, [], false)
        : arrow(part(), this.chance(2) ? part() : arrow(part(), part()));
      if (this.isPure || !this.chance(4)) lines.push(`d${index} : ${print(type)}`);
      lines.push(`d${index} = ${this.term(type, scope, 3)}`);
      scope.push({ name: `d${index}`, type: forall('a', forall('b', type)) });
    }
    return lines.join('\n');
  }
}

const draws = fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat(2 ** 20))));

/** Some aliases, and definitions d0, d1, … that may use the earlier ones, numerals and `let`. Most have a signature. */
export const quantifiedPrograms = draws.map((stream) => new Builder(stream, false).program(4));

/** Some aliases, and one closed term of λs and applications under a signature. */
export const signedTerms = draws.map((stream) => new Builder(stream, true).program(1));

/** Numbers that the library's functions compute from these variables. Each has the shape `Nat`, and not all have depths. */
export function numericTerms(variables) {
  const leaf = fc.constantFrom(...variables, ...variables, '1', '2', '3');
  const below = (height) => {
    if (height === 0) return leaf;
    const part = below(height - 1);
    const call = (names, ...parts) =>
      fc.tuple(fc.constantFrom(...names), ...parts).map((words) => `(${words.join(' ')})`);
    return fc.oneof(
      leaf,
      call(['succ', 'pred', 'pow 2'], part),
      call(['add', 'mul', 'add', 'mul', 'sub', 'pow'], part, part),
      call(['isZero', 'isEven'], part, part, part),
      call(variables, call(['add', 'mul'], part), part),
    );
  };
  return below(3);
}
