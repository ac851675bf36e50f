/**
 * Makes a `∀` a constructor, so that unification stays first-order. In `∀c. (Nat ⊸ !a ⊸ c) ⊸ c`, the operands
 * are `Nat` and `!a`, and the head is the rest. Types that differ only in how they are written get equal heads:
 *
 *     ∀a. !A  is  !∀a. A        ∀a. ∀b. A  is  ∀b a. A        an unused variable is dropped
 *
 * A variable lives at one depth, so one that is written at two depths is two variables.
 */
import { remember } from '../base/collections';
import {
  type BinderType,
  type Head,
  mapSides,
  partsOf,
  placeOf,
  type QuantifiedType,
  SELF,
  sidesOf,
  type Type,
  withBinders,
} from './type';

/** `∀variables. body`, or `μself. body`. The body has no aliases and no written `∀`, and no name in it is bound twice. */
export function bind(sign: BinderType['sign'], variables: readonly string[], body: Type): Type {
  const free = freeVariablesIn(body);
  if (!variables.some((name) => free.has(name))) return body;
  const [{ bangs }, core] = [body, { ...body, bangs: 0 }];
  if (sign === 'μ' && core.kind !== 'quantified')
    return { kind: 'binder', bangs, sign, variables, body: core };

  const [self, own] = sign === 'μ' ? [variables[0], []] : [undefined, variables];
  if (core.kind !== 'quantified' || core.head.isRecursive) return { ...quantify(own, core, self), bangs };
  const inner = withBinders(core, (name) => `∀${name}`) as BinderType;
  return { ...quantify([...own, ...inner.variables], inner.body, self), bangs };
}

function quantify(bound: readonly string[], root: Type, self: string | undefined): QuantifiedType {
  const [operands, places]: [Type[], number[]] = [[], []];
  const variables = new Map<string, string>();
  /** The variables of the `μ`s in the head, its own included. */
  const recursive = new Map(self === undefined ? [] : [[self, SELF]]);
  let binders = 0;

  const abstract = (part: Type, above: number): Type => {
    const depth = above + part.bangs;
    if (![...freeVariablesIn(part)].some((name) => recursive.has(name) || bound.includes(name))) {
      places.push(above);
      return { kind: 'variable', bangs: 0, name: String(operands.push(part) - 1) };
    }
    if (part.kind === 'variable') {
      const numbered = (): string => remember(variables, `${depth} ${part.name}`, () => `a${variables.size}`);
      return { ...part, name: recursive.get(part.name) ?? numbered() };
    }
    if (part.kind !== 'binder')
      return mapSides(part, (side, index) => abstract(side, depth + placeOf(part, index)));
    const name = `t${binders++}`;
    recursive.set(part.variables[0], name);
    return { ...part, variables: [name], body: abstract(part.body, depth) };
  };

  const body = abstract(root, 0);
  const size = partsOf(body).reduce(
    (sum, part) => sum + 1 + (part.kind === 'quantified' ? part.head.size : 0),
    0,
  );
  const isRecursive = self !== undefined;
  const head = { key: keyOf(body), variables: [...variables.values()], body, places, isRecursive, size };
  return { kind: 'quantified', bangs: 0, head, operands };
}

function keyOf(type: Type): string {
  const label =
    type.kind === 'variable' ? type.name : type.kind === 'quantified' ? `[${type.head.key}]` : type.kind;
  return `${type.bangs}!${label}(${sidesOf(type).map(keyOf).join()})`;
}

const freeVariables = new WeakMap<Type, ReadonlySet<string>>();

function freeVariablesIn(type: Type): ReadonlySet<string> {
  let free = freeVariables.get(type);
  if (!free) {
    const inside =
      type.kind === 'variable' ? [type.name] : sidesOf(type).flatMap((side) => [...freeVariablesIn(side)]);
    free = new Set(type.kind === 'binder' ? inside.filter((name) => name !== type.variables[0]) : inside);
    freeVariables.set(type, free);
  }
  return free;
}

const A: Type = { kind: 'variable', bangs: 0, name: 'a' };
const STEP: Type = { kind: 'arrow', bangs: 1, from: A, to: A };

/** `∀a. !(a ⊸ a) ⊸ !(a ⊸ a)`, the type of a numeral whatever a file calls `Nat`. */
export const NUMERAL: Head = quantify(
  ['a'],
  { kind: 'arrow', bangs: 0, from: STEP, to: STEP },
  undefined,
).head;
