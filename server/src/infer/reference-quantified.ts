/**
 * The whole method for quantifiers, for a closed term of λs and applications under a signature, to read beside
 * docs/algorithm.md. The other files of this folder give the same answers faster, and a test holds them against this one.
 */
import { remember } from '../base/collections';
import type { Binder, Term } from '../term/term';
import { type Head, mapSides, placeOf, SELF, sidesOf, type Type } from '../term/type';

/** A position in a type: an arrow, a quantified type, a rigid variable, or without a `symbol` an unknown. It has one depth. */
interface Position {
  readonly symbol?: '⊸' | Head | { readonly rigid: string | object };
  readonly parts: readonly Position[];
  mergedInto?: Position;
}

interface Assumption {
  readonly type: Position;
  /** The arrow whose depth the binder has. */
  readonly binder: Position;
  uses: number;
}

interface Node {
  readonly isLambda: boolean;
  readonly free: Assumption[];
  has: Position;
  wants: Position;
}

const find = (position: Position): Position => (position.mergedInto ? find(position.mergedInto) : position);
const headOf = ({ symbol }: Position): Head | undefined =>
  typeof symbol === 'object' && 'key' in symbol ? symbol : undefined;
const keyOf = ({ symbol }: Position): unknown =>
  typeof symbol !== 'object' ? symbol : 'key' in symbol ? symbol.key : symbol.rigid;

/** There is no occurs check, so a type may come to contain itself. */
function unify(first: Position, second: Position): boolean {
  const [a, b] = [find(first), find(second)].sort((x, y) => Number(!!x.symbol) - Number(!!y.symbol));
  if (a.symbol && keyOf(a) !== keyOf(b)) return false;
  if (a === b) return true;
  a.mergedInto = b;
  return a.parts.every((part, index) => unify(part, b.parts[index]));
}

function occursIn(variable: Position, type: Position): boolean {
  const inside = new Set([find(type)]);
  for (const { parts } of inside) for (const part of parts) inside.add(find(part));
  return inside.has(find(variable));
}

/** The signature's shape at its least depths, or what fails. */
export function checkByReference(root: Term, signature: Type, attempt = 0): Type | 'shapes' | 'depths' {
  /** depth(deeper) ≥ depth(shallower) + by */
  const inequalities: [shallower: Position, deeper: Position, by: number][] = [];
  const generalised: { readonly rigids: Position[]; readonly outside: Position[] }[] = [];
  const assumptions = new Map<Binder, Assumption>();
  let waiting: Node[] = [];

  function make(symbol?: Position['symbol'], parts: Position[] = []): Position {
    const position = { symbol, parts };
    parts.forEach((part, index) => inequalities.push([position, part, headOf(position)?.places[index] ?? 0]));
    return position;
  }

  /** The position of a written type. `placed` hears of each part, and of the `!`s down to it. */
  function build(
    type: Type,
    variable: (name: string, depth: number) => Position,
    placed: (part: Type, position: Position, depth: number) => void,
    above = 0,
  ): Position {
    const depth = above + type.bangs;
    if (type.kind === 'binder') throw new Error('The reference takes no `μ` without a `∀`.');
    const parts = sidesOf(type).map((side, index) =>
      build(side, variable, placed, depth + placeOf(type, index)),
    );
    const position =
      type.kind === 'variable'
        ? variable(type.name, depth)
        : make(type.kind === 'arrow' ? '⊸' : type.head, parts);
    placed(type, position, depth);
    return position;
  }

  /** The body of a quantified type, with each part pinned to it. With `rigids`, its variables are rigid, and are put there. */
  function open(whole: Position, rigids?: Position[]): Position {
    const pin = (part: Position, depth: number): unknown =>
      inequalities.push([whole, part, depth], [part, whole, -depth]);
    const values = new Map([
      [SELF, whole],
      ...whole.parts.map((part, index) => [String(index), part] as const),
    ]);
    const fresh = (depth: number): Position => {
      const variable = make(rigids && { rigid: {} });
      inequalities.push([whole, variable, depth]);
      if (rigids?.push(variable)) pin(variable, depth);
      return variable;
    };
    return build(
      (headOf(whole) as Head).body,
      (name, depth) => remember(values, name, () => fresh(depth)),
      (part, position, depth) => part.kind !== 'variable' && pin(position, depth),
    );
  }

  /** Gives the variables that are free in the term. */
  function visit(term: Term, wants: Position): Assumption[] {
    const node: Node = { isLambda: term.kind === 'lambda', free: [], has: make(), wants };
    waiting.push(node);
    if (term.kind === 'variable') {
      const assumption = assumptions.get(term.binder) as Assumption;
      // Contraction: what is copied sits in a box.
      if (++assumption.uses === 2) inequalities.push([assumption.binder, assumption.type, 1]);
      node.has = assumption.type;
      node.free.push(assumption);
      return node.free;
    }
    const [from, to] = [make(), make()];
    const arrow = make('⊸', [from, to]);
    if (term.kind === 'lambda') {
      assumptions.set(term.binder, { type: from, binder: arrow, uses: 0 });
      node.free.push(...visit(term.body, to).filter(({ binder }) => binder !== arrow));
    } else if (term.kind === 'apply') node.free.push(...visit(term.fn, arrow), ...visit(term.argument, from));
    else throw new Error('The reference takes λs and applications only.');
    node.has = term.kind === 'lambda' ? arrow : to;
    // Scope: a node is inside every box around the binders of its variables.
    for (const { binder } of node.free) inequalities.push([binder, arrow, 0]);
    return node.free;
  }

  /** The node with the least goes next: one whose types are both known, or else the most telling. */
  function rank({ has, wants, isLambda }: Node): number {
    const symbols = [find(has).symbol, find(wants).symbol];
    if (symbols[0] && symbols[1]) return 0;
    if (typeof symbols[0] === 'object') return 1;
    if (typeof symbols[1] === 'object') return attempt === 2 ? 4.5 : 1;
    if (symbols[0] && !isLambda) return 2;
    if (!symbols[0] && !symbols[1]) return 3;
    return symbols[0] && attempt !== 1 ? 4 : 5;
  }

  const positions = new Map<Type, Position>();
  visit(
    root,
    build(
      signature,
      (rigid) => make({ rigid }),
      (part, position) => positions.set(part, position),
    ),
  );
  let fits = true;
  while (fits && waiting.length > 0) {
    const node = waiting.reduce((best, other) => (rank(other) < rank(best) ? other : best));
    const [has, wants] = [find(node.has), find(node.wants)];
    if (rank(node) > 0 || headOf(has)?.key === headOf(wants)?.key) {
      fits = unify(has, wants);
      waiting = waiting.filter((other) => other !== node);
    } else if (headOf(wants)) {
      const rigids: Position[] = [];
      node.wants = open(wants, rigids);
      generalised.push({ rigids, outside: [wants, ...node.free.map(({ type }) => type)] });
    } else node.has = open(has);
  }
  const escapes = generalised.some(({ rigids, outside }) =>
    rigids.some((rigid) => outside.some((type) => occursIn(rigid, type))),
  );
  if (!fits || escapes) return attempt === 2 ? 'shapes' : checkByReference(root, signature, attempt + 1);

  // Bellman–Ford: a depth that still rises after a round for each inequality would rise for ever.
  const depths = new Map<Position, number>();
  const depthOf = (position: Position): number => depths.get(find(position)) ?? 0;
  const isBroken = ([shallower, deeper, by]: (typeof inequalities)[number]): boolean =>
    depthOf(deeper) < depthOf(shallower) + by;
  for (let round = 0; inequalities.some(isBroken); round++) {
    if (round > inequalities.length) return 'depths';
    for (const inequality of inequalities)
      if (isBroken(inequality)) depths.set(find(inequality[1]), depthOf(inequality[0]) + inequality[2]);
  }
  const decorated = (part: Type, above: number): Type => {
    const depth = depthOf(positions.get(part) as Position);
    return mapSides({ ...part, bangs: depth - above }, (side, index) =>
      decorated(side, depth + placeOf(part, index)),
    );
  };
  return decorated(signature, 0);
}
