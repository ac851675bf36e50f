import { remember } from '../base/collections';
import { LimitError } from '../base/limits';
import { type Abstraction, type Expression, freeVariablesIn, type Program } from '../term/program';

/**
 * A closed program for HVM4. Each variable with several uses has a label of its own, and is duplicated where
 * its uses part. Only recursion, and nesting that HVM's parser could not take, become definitions: all
 * uses of one share its labels.
 */

const DEEPEST = 100;
const MOST_PARAMETERS = 150;
const ALPHANUMERIC = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const LOWER_CASE = ALPHANUMERIC.slice(26, 52);

/** HVM tells names apart by four characters. The first is one of `initials`. */
function nameFor(index: number, initials: string, others: string): string {
  let name = initials[index % initials.length];
  for (
    let rest = Math.floor(index / initials.length);
    rest > 0;
    rest = Math.floor((rest - 1) / others.length)
  )
    name += others[(rest - 1) % others.length];
  if (name.length > 4) throw new LimitError('This term needs more names than HVM can tell apart.');
  return name;
}

export function renderHvm(program: Program): string {
  const free = freeVariablesIn(program);
  const labels = new Map<Abstraction, string>();
  const labelOf = (binder: Abstraction): string =>
    remember(labels, binder, () => nameFor(labels.size, ALPHANUMERIC.slice(0, 26), ALPHANUMERIC));
  /** The program's bodies, and then the subterms that were cut off. Their free variables are their parameters. */
  const definitions = program.bodies.map(({ expression }) => expression);
  const definitionName = (index: number): string =>
    index === 0 ? '@main' : `@D${nameFor(index - 1, ALPHANUMERIC, ALPHANUMERIC)}`;

  const writeDefinition = (root: Expression): string => {
    const texts = new Map<Abstraction, string>();
    let names = 0;
    const fresh = (): string => nameFor(names++, LOWER_CASE, LOWER_CASE);
    const bind = (binder: Abstraction): string => {
      texts.set(binder, fresh());
      return `λ${texts.get(binder)}. `;
    };

    const write = (expression: Expression, depth: number): string => {
      if (expression.kind === 'occurrence') return texts.get(expression.of) as string;
      if (expression.kind === 'reference') return definitionName(expression.to.index);
      if (expression.kind === 'free' || expression.kind === 'either')
        throw new Error('HVM has neither free variables nor choices.');
      if (depth > DEEPEST) {
        const name = definitionName(definitions.push(expression) - 1);
        return name + free[expression.id].map((variable) => `(${texts.get(variable)})`).join('');
      }
      if (expression.kind === 'abstraction') return bind(expression) + write(expression.body, depth + 1);

      const { fn, argument } = expression;
      const onLeft = new Set(free[fn.id]);
      const shared = free[argument.id]
        .filter((variable) => onLeft.has(variable))
        .map((variable) => ({ variable, name: fresh() }));
      const dups = shared.map(
        ({ variable, name }) => `!${name}&${labelOf(variable)} = ${texts.get(variable)}; `,
      );
      const side = (part: Expression, end: string): string => {
        for (const { variable, name } of shared) texts.set(variable, name + end);
        return `(${write(part, depth + 1 + shared.length)})`;
      };
      return dups.join('') + side(fn, '₀') + side(argument, '₁');
    };

    if (free[root.id].length > MOST_PARAMETERS)
      throw new LimitError(
        `HVM's parser cannot take a term with more than ${MOST_PARAMETERS} variables in use at once.`,
      );
    return free[root.id].map(bind).join('') + write(root, 0);
  };

  let text = '';
  for (let index = 0; index < definitions.length; index++)
    text += `${definitionName(index)} = ${writeDefinition(definitions[index])}\n`;
  return text;
}
