/** The kernel's types: formulas with a node for each `!`, under plain unification. */
import { type Head, SELF, sidesOf, type Type } from '../term/type';
import { unfold } from '../term/unfold';

/** An unknown has no parts, `!A` has one, and `A ⊸ B` has two. Any other has a `symbol`. */
export interface LinearType {
  readonly parts: readonly LinearType[];
  /** The head of a quantified type, whose parts are its operands, or an object of its own for a rigid variable. */
  readonly symbol?: Head | { readonly key: object };
  equals?: LinearType;
}

export const unknown = (): LinearType => ({ parts: [] });
export const rigid = (): LinearType => ({ parts: [], symbol: { key: {} } });
export const arrow = (from: LinearType, to: LinearType): LinearType => ({ parts: [from, to] });
export const quantified = (head: Head, parts = head.places.map(unknown)): LinearType => ({
  parts,
  symbol: head,
});

export function bang(formula: LinearType, count = 1): LinearType {
  for (; count > 0; count--) formula = { parts: [formula] };
  return formula;
}

export function resolve(formula: LinearType): LinearType {
  while (formula.equals) {
    formula.equals = formula.equals.equals ?? formula.equals;
    formula = formula.equals;
  }
  return formula;
}

export const isUnknown = ({ parts, symbol }: LinearType): boolean => parts.length === 0 && !symbol;
export const isBang = ({ parts, symbol }: LinearType): boolean => parts.length === 1 && !symbol;

/** Without an occurs check. After a failure the formulas may be partly unified. */
export function unify(first: LinearType, second: LinearType): boolean {
  const [a, b] = [resolve(first), resolve(second)];
  if (a === b) return true;
  if (isUnknown(b)) {
    b.equals = a;
    return true;
  }
  if (!isUnknown(a) && (a.parts.length !== b.parts.length || a.symbol?.key !== b.symbol?.key)) return false;
  a.equals = b;
  if (a.parts.every((part, index) => unify(part, b.parts[index]))) return true;
  a.equals = undefined; // keep the two apart for the message
  return false;
}

/** The type has no aliases and no written `∀`. */
export function formulaOf(type: Type, valueOf: (variable: string) => LinearType): LinearType {
  if (type.kind === 'variable') return bang(valueOf(type.name), type.bangs);
  if (type.kind === 'binder') {
    const self = unknown();
    self.equals = formulaOf(type.body, (name) => (name === type.variables[0] ? self : valueOf(name)));
    return bang(self, type.bangs);
  }
  const parts = sidesOf(type).map((side) => formulaOf(side, valueOf));
  return bang(type.kind === 'arrow' ? { parts } : quantified(type.head, parts), type.bangs);
}

/** The body of a quantified formula, with a value for each variable of its head. */
export function bodyOf(
  formula: LinearType,
  { body, variables }: Head,
  values: readonly LinearType[],
): LinearType {
  return formulaOf(body, (name) =>
    name === SELF ? formula : (formula.parts[Number(name)] ?? values[variables.indexOf(name)]),
  );
}

/** All that lie in these formulas. */
export function partsIn(formulas: readonly LinearType[]): Set<LinearType> {
  const found = new Set(formulas.map(resolve));
  for (const { parts } of found) for (const part of parts) found.add(resolve(part));
  return found;
}

/** No cycle passes through a `!`, since unification only joins formulas that are seen inside equally many boxes. */
export function typeOfFormula(root: LinearType, nameOf: (variable: LinearType) => string): Type {
  const peel = (formula: LinearType): { bangs: number; core: LinearType } => {
    let [bangs, core] = [0, resolve(formula)];
    for (; isBang(core); core = resolve(core.parts[0])) bangs++;
    return { bangs, core };
  };
  const head = (formula: LinearType): Head | undefined => {
    const { symbol } = peel(formula).core;
    return symbol && 'body' in symbol ? symbol : undefined;
  };
  return unfold(resolve(root), {
    sides: (formula) => {
      const { parts } = peel(formula).core;
      return parts.length > 0 || head(formula) ? parts.map(resolve) : undefined;
    },
    head,
    bangs: (formula) => peel(formula).bangs,
    name: (formula) => nameOf(peel(formula).core),
    areAlike: (a, b) => peel(a).core === peel(b).core,
  });
}
