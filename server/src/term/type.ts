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
  /** In a recursive type, the variable that stands for this arrow inside itself. */
  readonly self?: string;
}

export type Type<B extends Bangs = number> = TypeVariable<B> | ArrowType<B>;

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

export function printType(type: Type<Bangs>, isDomain = false): string {
  const bangs = printBangs(type.bangs);
  if (type.kind === 'variable') {
    if (!type.operands?.length) return bangs + type.name;
    const operands = type.operands.map((operand) =>
      operand.kind === 'variable' && operand.operands?.length && !printBangs(operand.bangs)
        ? `(${printType(operand)})`
        : printType(operand, true),
    );
    return bangs ? `${bangs}(${type.name} ${operands.join(' ')})` : `${type.name} ${operands.join(' ')}`;
  }
  const text = `${type.self ? `μ${type.self}. ` : ''}${printType(type.from, true)} ⊸ ${printType(type.to)}`;
  return bangs || isDomain ? `${bangs}(${text})` : text;
}

/** The type and all the types in it, from left to right, arrows before their sides. */
export function partsOf<B extends Bangs>(type: Type<B>, parts: Type<B>[] = []): Type<B>[] {
  parts.push(type);
  for (const side of type.kind === 'arrow' ? [type.from, type.to] : (type.operands ?? []))
    partsOf(side, parts);
  return parts;
}

export function mapSides<B extends Bangs>(type: Type<B>, map: (side: Type<B>) => Type<B>): Type<B> {
  if (type.kind === 'arrow') return { ...type, from: map(type.from), to: map(type.to) };
  return type.operands ? { ...type, operands: type.operands.map(map) } : type;
}

/** `type Nat a = …`, with the aliases in its body written out. */
export interface Alias {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: Type;
}

/** Whether a signature could say it: signatures have neither recursive types nor cuts. */
export function isWritable(type: Type): boolean {
  return partsOf(type).every((part) => (part.kind === 'arrow' ? !part.self : part.name !== ELLIPSIS));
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

/** A type graph, as `unfold` needs to see it. */
export interface TypeView<Node, B extends Bangs> {
  /** The domain and codomain, if the node is an arrow. */
  sides(node: Node): readonly [Node, Node] | undefined;
  bangs(node: Node, enclosing: Node | undefined): B;
  name(node: Node): string;
  /** Whether two nodes are the same type but for their leading `!`s. By default they must be identical. */
  readonly areAlike?: (a: Node, b: Node) => boolean;
}

const MOST_PRINTED_ARROWS = 300;

interface Unfolding<Node> {
  readonly node: Node;
  readonly enclosing?: Unfolding<Node>;
  sides?: [Unfolding<Node>, Unfolding<Node>];
  isCut?: boolean;
  isRecursive?: boolean;
}

/** The tree of a type graph. It grows breadth first, so that a cut takes the innermost parts. */
export function unfold<Node, B extends Bangs>(root: Node, view: TypeView<Node, B>): Type<B> {
  const areAlike = view.areAlike ?? Object.is;
  const positions: Unfolding<Node>[] = [{ node: root }];
  for (const position of positions) {
    const sides = view.sides(position.node);
    if (!sides) continue;
    let repeated = position.enclosing;
    while (repeated && !areAlike(repeated.node, position.node)) repeated = repeated.enclosing;
    if (repeated) {
      repeated.isRecursive = true;
    } else if (positions.length > 2 * MOST_PRINTED_ARROWS) {
      position.isCut = true;
    } else {
      position.sides = [
        { node: sides[0], enclosing: position },
        { node: sides[1], enclosing: position },
      ];
      positions.push(...position.sides);
    }
  }
  const build = ({ node, enclosing, sides, isCut, isRecursive }: Unfolding<Node>): Type<B> => {
    const bangs = view.bangs(node, enclosing?.node);
    if (!sides) return { kind: 'variable', bangs, name: isCut ? ELLIPSIS : view.name(node) };
    const self = isRecursive ? view.name(node) : undefined;
    return { kind: 'arrow', bangs, from: build(sides[0]), to: build(sides[1]), self };
  };
  return build(positions[0]);
}

/** μ is a letter too, so after a `\` it starts the name of a variable. */
const BINDER_OF_TYPE = /(?<=^|[\s(`])μ(?=\w+\. )(?<!\\[^.`]*)/g;

/** Writes lam's own symbols, in text that lam printed, as `\` and `-o`. */
export function toAscii(text: string): string {
  const spellings: Record<string, string> = { λ: '\\', '⊸': '-o', '≥': '>=', '…': '...' };
  return text
    .replace(/(?<= )λ(?=[ .,])/g, 'lambda')
    .replace(/[λ⊸≥…]/g, (symbol) => spellings[symbol])
    .replace(BINDER_OF_TYPE, 'mu ');
}
