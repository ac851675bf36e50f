/**
 * Reads an upper bound on a function's result off its type. Reduction can go one depth after the other. The depths above
 * an argument do not see it, its own depth makes polynomially many copies, and each further depth can exponentiate the size.
 */
import { NUMERAL } from './quantifier';
import { type Type, withBinders } from './type';

/** The most that a result can grow with one argument, while the others are fixed. `exponential` is that in a polynomial. */
export type Growth = 'bounded' | 'linear' | 'polynomial' | 'exponential' | `tower ${number}`;

/** With any other `!`s in the head, the bounds are false. */
function isNumeralType(type: Type): boolean {
  return type.kind === 'quantified' && type.head.key === NUMERAL.key;
}

/** For each parameter, with null for one that is no numeral. None unless the result and some parameter are numerals. */
export function growthIn(type: Type): (Growth | null)[] | undefined {
  const parameters: (number | null)[] = [];
  let [rest, depth] = [type, type.bangs];
  while (!isNumeralType(rest)) {
    if (rest.kind === 'variable' || (rest.kind === 'binder' && rest.sign === 'μ')) return undefined;
    if (rest.kind === 'quantified') rest = withBinders(rest);
    else {
      if (rest.kind === 'arrow') parameters.push(isNumeralType(rest.from) ? depth + rest.from.bangs : null);
      rest = rest.kind === 'arrow' ? rest.to : rest.body;
      depth += rest.bangs;
    }
  }
  const growth = parameters.map((parameter) => (parameter === null ? null : growthBetween(parameter, depth)));
  return growth.some(Boolean) ? growth : undefined;
}

function growthBetween(parameter: number, result: number): Growth {
  const height = result - parameter;
  if (height < 0) return 'bounded';
  // Nothing copies an argument that lies in no box.
  if (height === 0) return parameter === 0 ? 'linear' : 'polynomial';
  return height === 1 ? 'exponential' : `tower ${height}`;
}
