/**
 * Checks a decoration by the typing rules of linear logic, with recursive types. It shares nothing with the search,
 * so neither a wrong row nor a rounding error of the solver can reach the user.
 */
import { remember } from '../base/collections';
import { arrow, bang, type LinearType, unify, unknown } from '../neal/formula';
import { type Abstraction, type Body, type Expression, freeVariablesIn, type Program } from '../term/program';

/** By the id of each expression. */
export interface Decoration {
  /** The boxes around it in its body. A variable has the depth of its binder. */
  readonly depths: readonly number[];
  /** The diggings on the wire that leaves it, less the derelictions. */
  readonly offsets: readonly number[];
}

export function isValid(program: Program, { depths, offsets }: Decoration): boolean {
  const freeVariables = freeVariablesIn(program);
  const types = new Map<Abstraction | Body | string, LinearType>();
  const typeOf = (key: Abstraction | Body | string): LinearType => remember(types, key, unknown);
  const isShareable = (type: LinearType): boolean => unify(type, bang(unknown()));

  let isRecursive = false;

  const check = (expression: Expression, outer: number, wanted: LinearType): boolean => {
    const [depth, offset] = [depths[expression.id], offsets[expression.id]];
    if (depth < 0 || freeVariables[expression.id].some(({ id }) => depth < depths[id])) return false;
    // A digging needs one `!`, and each dereliction and each door takes one off. Each box that is left adds one.
    const change = offset + depth - outer;
    const needed = Math.max(offset > 0 ? 1 : -offset, -change);
    const rest = unknown();
    const type = bang(rest, needed);
    if (!unify(wanted, bang(rest, needed + change))) return false;

    const part = unknown();
    switch (expression.kind) {
      case 'occurrence': {
        const { of } = expression;
        return depth === depths[of.id] && unify(type, typeOf(of)) && (of.uses < 2 || isShareable(type));
      }
      case 'free': {
        const isShared = isRecursive || types.has(expression.name);
        return depth === 0 && unify(type, typeOf(expression.name)) && (!isShared || isShareable(type));
      }
      case 'reference':
        return unify(type, typeOf(expression.to));
      case 'abstraction':
        return unify(type, arrow(typeOf(expression), part)) && check(expression.body, depth, part);
      case 'call':
        return check(expression.fn, depth, arrow(part, type)) && check(expression.argument, depth, part);
      case 'either':
      case 'data':
        return false;
    }
  };
  return program.bodies.every((body) => {
    isRecursive = body.index > 0;
    return check(body.expression, 0, typeOf(body));
  });
}
