/** Types as people read and write them: trees. Inference works on graphs, and unfolds them for display. */
import type { Span } from '../base/span';

/** A count of `!`, or in a general type the unknowns whose sum is that count. */
export type Bangs = number | readonly string[];

export interface TypeVariable<B extends Bangs = number> {
  readonly kind: 'variable';
  readonly bangs: B;
  readonly name: string;
  /** It is a use of an alias. Inference never sees one. */
  readonly operands?: readonly Type<B>[];
}

export interface ArrowType<B extends Bangs = number> {
  readonly kind: 'arrow';
  readonly bangs: B;
  readonly from: Type<B>;
  readonly to: Type<B>;
}

/** `∀a b. T` as it is written, or `μa. T`, in which `a` stands for all of it. Inference sees only the latter. */
export interface BinderType<B extends Bangs = number> {
  readonly kind: 'binder';
  readonly bangs: B;
  readonly sign: '∀' | 'μ';
  readonly variables: readonly string[];
  readonly body: Type<B>;
}

/** A `∀` as inference sees it: a constructor, applied to its largest parts that have no bound variable. */
export interface QuantifiedType<B extends Bangs = number> {
  readonly kind: 'quantified';
  readonly bangs: B;
  readonly head: Head;
  readonly operands: readonly Type<B>[];
}

/** What is left of a quantified type without its operands. `quantify` makes one. */
export interface Head {
  /** Equal heads have equal keys. */
  readonly key: string;
  readonly variables: readonly string[];
  /** Besides `variables`, it has `0`, `1`, … for the operands, and `SELF` if it is recursive. */
  readonly body: Type;
  /** For each operand, the `!`s of the head that lie around it. */
  readonly places: readonly number[];
  readonly isRecursive: boolean;
  /** The number of parts in its body, and in the heads there. */
  readonly size: number;
}

export const SELF = 'self';

export type Type<B extends Bangs = number> =
  TypeVariable<B> | ArrowType<B> | BinderType<B> | QuantifiedType<B>;

/** Where a part of a signature is: its `!`s, and its name or its arrow. */
export interface TypeSpans {
  readonly bangs: Span;
  readonly head: Span;
}

/** Stands for a part of a type that is too large to print. */
export const ELLIPSIS = '…';

const MOST_REPEATED_BANGS = 9;

export function printBangs(bangs: Bangs): string {
  if (typeof bangs !== 'number') {
    if (bangs.length === 0) return '';
    return /^\p{Lm}$/u.test(bangs[0]) ? `!${bangs.join('⁺')}` : `!^{${bangs.join('+')}}`;
  }
  return bangs > MOST_REPEATED_BANGS ? `!^${bangs} ` : '!'.repeat(bangs);
}

export function withoutBangs<B extends Bangs>(type: Type<B>): Type<B> {
  return { ...type, bangs: (typeof type.bangs === 'number' ? 0 : []) as Bangs as B };
}

export function printType(type: Type<Bangs>, isDomain = false): string {
  const bangs = printBangs(type.bangs);
  if (type.kind === 'quantified') return printType(withBinders(type), isDomain);
  if (type.kind === 'variable') {
    if (!type.operands?.length) return bangs + type.name;
    const operands = type.operands.map((operand) =>
      operand.kind === 'variable' && operand.operands?.length && !printBangs(operand.bangs)
        ? `(${printType(operand)})`
        : printType(operand, true),
    );
    return bangs ? `${bangs}(${type.name} ${operands.join(' ')})` : `${type.name} ${operands.join(' ')}`;
  }
  const text =
    type.kind === 'arrow'
      ? `${printType(type.from, true)} ⊸ ${printType(type.to)}`
      : `${type.sign}${type.variables.join(' ')}. ${printType(type.body)}`;
  return bangs || isDomain ? `${bangs}(${text})` : text;
}

/** The types directly inside it. A head is no part. */
export function sidesOf<B extends Bangs>(type: Type<B>): readonly Type<B>[] {
  if (type.kind === 'arrow') return [type.from, type.to];
  return type.kind === 'binder' ? [type.body] : (type.operands ?? []);
}

/** The type and all the types in it, from left to right, arrows before their sides. */
export function partsOf<B extends Bangs>(type: Type<B>, parts: Type<B>[] = []): Type<B>[] {
  parts.push(type);
  for (const side of sidesOf(type)) partsOf(side, parts);
  return parts;
}

export function mapSides<B extends Bangs>(
  type: Type<B>,
  map: (side: Type<B>, index: number) => Type<B>,
): Type<B> {
  if (type.kind === 'arrow') return { ...type, from: map(type.from, 0), to: map(type.to, 1) };
  if (type.kind === 'binder') return { ...type, body: map(type.body, 0) };
  return type.operands ? { ...type, operands: type.operands.map(map) } : type;
}

/** The `!`s between a type and one of its sides, besides the side's own. */
export function placeOf(type: Type<Bangs>, side: number): number {
  return type.kind === 'quantified' ? type.head.places[side] : 0;
}

/** Those of its variables and aliases, bound or not. */
export function namesIn(type: Type<Bangs>): Set<string> {
  return new Set(
    partsOf(type).flatMap((part) =>
      part.kind === 'variable' ? [part.name] : part.kind === 'binder' ? part.variables : [],
    ),
  );
}

/** The variables and the uses of aliases that no binder in the type binds. */
export function freePartsOf(
  type: Type,
  bound: readonly string[] = [],
  found: TypeVariable[] = [],
): TypeVariable[] {
  if (type.kind === 'variable' && !bound.includes(type.name)) found.push(type);
  const inner = type.kind === 'binder' ? [...bound, ...type.variables] : bound;
  for (const side of sidesOf(type)) freePartsOf(side, inner, found);
  return found;
}

export function hasQuantifier(type: Type<Bangs>): boolean {
  return partsOf(type).some(({ kind }) => kind === 'quantified');
}

/** As people write it, with a `∀` before its body. `name` gives the bound variables their names. */
export function withBinders<B extends Bangs>(
  type: QuantifiedType<B>,
  name: (variable: string) => string = typeVariableNamer(namesIn(type)),
): Type<B | number> {
  const { head, operands, bangs } = type;
  const self = head.isRecursive ? [name(SELF)] : [];
  const variables = head.variables.map(name);
  const fill = (part: Type<B | number>): Type<B | number> => {
    if (part.kind === 'variable') return operands[Number(part.name)] ?? { ...part, name: name(part.name) };
    return mapSides(part.kind === 'binder' ? { ...part, variables: part.variables.map(name) } : part, fill);
  };
  const bind = (sign: BinderType['sign'], bound: string[], body: Type<B | number>): Type<B | number> =>
    bound.length > 0 ? { kind: 'binder', bangs: 0, sign, variables: bound, body } : body;
  return { ...bind('μ', self, bind('∀', variables, fill(head.body))), bangs };
}

/** Whether a signature could say it: signatures have no cuts. */
export function isWritable(type: Type): boolean {
  return partsOf(type).every((part) => part.kind !== 'variable' || part.name !== ELLIPSIS);
}

/** Gives each key the next of `a` … `z`, `a1` … `z1`, and so on, that is not taken. */
export function typeVariableNamer<Key>(taken: ReadonlySet<string> = new Set()): (key: Key) => string {
  const names = new Map<Key, string>();
  let next = 0;
  return (key) => {
    let name = names.get(key);
    while (name === undefined) {
      const candidate = String.fromCharCode(97 + (next % 26)) + (Math.floor(next++ / 26) || '');
      if (!taken.has(candidate)) names.set(key, (name = candidate));
    }
    return name;
  };
}
