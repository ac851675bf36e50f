/** The tree of a type graph, cut off where it repeats itself or grows too large. */
import { type Bangs, ELLIPSIS, type Head, type Type, withoutBangs } from './type';

/** A type graph, as `unfold` needs to see it. */
export interface TypeView<Node, B extends Bangs> {
  /** The domain and codomain of an arrow, or the operands of a quantified type. */
  sides(node: Node): readonly Node[] | undefined;
  head?(node: Node): Head | undefined;
  /** The head of `enclosing` has `place` of the `!`s that lie between the two. */
  bangs(node: Node, enclosing: Node | undefined, place: number): B;
  name(node: Node): string;
  /** Whether two nodes are the same type but for their leading `!`s. By default they must be identical. */
  readonly areAlike?: (a: Node, b: Node) => boolean;
}

const MOST_PRINTED_ARROWS = 300;

interface Unfolding<Node> {
  readonly node: Node;
  readonly enclosing?: Unfolding<Node>;
  sides?: Unfolding<Node>[];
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
      position.sides = sides.map((node) => ({ node, enclosing: position }));
      positions.push(...position.sides);
    }
  }
  const build = ({ node, enclosing, sides, isCut, isRecursive }: Unfolding<Node>, place = 0): Type<B> => {
    const bangs = view.bangs(node, enclosing?.node, place);
    if (!sides) return { kind: 'variable', bangs, name: isCut ? ELLIPSIS : view.name(node) };
    const self = isRecursive && view.name(node);
    const head = view.head?.(node);
    const type: Type<B> = head
      ? {
          kind: 'quantified',
          bangs,
          head,
          operands: sides.map((side, index) => build(side, head.places[index])),
        }
      : { kind: 'arrow', bangs, from: build(sides[0]), to: build(sides[1]) };
    return self ? { kind: 'binder', bangs, sign: 'μ', variables: [self], body: withoutBangs(type) } : type;
  };
  return build(positions[0]);
}
