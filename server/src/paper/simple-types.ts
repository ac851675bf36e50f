/** The simple type derivation that the paper's algorithm starts from. It shares no code with infer/. */
import { addIfNew, remember } from '../base/collections';
import { apply, lambda, type Referent, referentOf, type Term } from '../term/term';
import { printType, type Type, typeVariableNamer, withoutBangs } from '../term/type';
import { rewrite } from '../term/walk';

export interface SimpleType {
  sides?: readonly [SimpleType, SimpleType];
  /** A type variable of a signature, which stands only for itself. */
  rigid?: string;
  equals?: SimpleType;
}

export interface SimpleTyping {
  /** The type of a variable, bound or free. */
  readonly typeOf: (variable: Referent) => SimpleType;
  readonly nameOf: (variable: SimpleType) => string;
}

export function resolve(type: SimpleType): SimpleType {
  while (type.equals) type = type.equals;
  return type;
}

/** The paper has no `let`: `let x = M in N` is `(λx. N) M`. */
export function withoutLets(root: Term): Term {
  return rewrite(root, (term) =>
    term.kind === 'let'
      ? apply(lambda(term.binder, withoutLets(term.body), term), withoutLets(term.value), term)
      : undefined,
  );
}

function occursIn(variable: SimpleType, type: SimpleType, seen = new Set<SimpleType>()): boolean {
  const found = resolve(type);
  if (!addIfNew(seen, found)) return false;
  return found === variable || (found.sides?.some((side) => occursIn(variable, side, seen)) ?? false);
}

function unify(first: SimpleType, second: SimpleType): boolean {
  const [a, b] = [resolve(first), resolve(second)];
  if (a === b) return true;
  if (!a.sides && !a.rigid) {
    if (occursIn(a, b)) return false;
  } else if (!b.sides && !b.rigid) {
    return unify(b, a);
  } else if (!a.sides || !b.sides || !unify(a.sides[0], b.sides[0]) || !unify(a.sides[1], b.sides[1])) {
    return false;
  }
  a.equals = b;
  return true;
}

/** The principal typing of a term without `let`, or its typing at the erasure of `signature`. */
export function inferSimpleTypes(root: Term, signature?: Type): SimpleTyping | undefined {
  const variables = new Map<Referent, SimpleType>();
  const rigids = new Map<string, SimpleType>();
  const typeOf = (variable: Referent): SimpleType => remember(variables, variable, () => ({}));
  const nameOf = (type: Type): string => printType(withoutBangs(type));
  const erased = (type: Type): SimpleType =>
    type.kind === 'arrow'
      ? { sides: [erased(type.from), erased(type.to)] }
      : remember(rigids, nameOf(type), () => ({ rigid: nameOf(type) }));
  const check = (term: Term, expected: SimpleType): boolean => {
    const unknown: SimpleType = {};
    if (term.kind === 'lambda')
      return unify(expected, { sides: [typeOf(term.binder), unknown] }) && check(term.body, unknown);
    if (term.kind === 'apply')
      return check(term.fn, { sides: [unknown, expected] }) && check(term.argument, unknown);
    return (term.kind === 'variable' || term.kind === 'name') && unify(expected, typeOf(referentOf(term)));
  };
  if (!check(root, signature ? erased(signature) : {})) return undefined;
  const fresh = typeVariableNamer<SimpleType>(new Set(rigids.keys()));
  return { typeOf, nameOf: (variable) => variable.rigid ?? fresh(variable) };
}
