/** Passes that make a type short enough to read. Each takes a tree and gives one, so inference knows nothing of them. */
import { addTo, lastAtMost, remember } from '../base/collections';
import { shorten } from '../base/text';
import {
  type Bangs,
  ELLIPSIS,
  mapSides,
  namesIn,
  partsOf,
  sidesOf,
  withoutBangs,
  printType,
  type Type,
  typeVariableNamer,
} from './type';

/** A type that a definition has. */
export interface Nickname {
  readonly name: string;
  readonly type: Type;
  /** It is the type of a use in the term at hand, with the same variables. */
  readonly isExact: boolean;
}

const SHORTEST_REPEAT = 20;
const MOST_LOCALS = 5;

const bare = (type: Type<Bangs>): string => printType({ ...type, bangs: 0 });
const arrowsIn = (type: Type<Bangs>): number => partsOf(type).filter(({ kind }) => kind === 'arrow').length;
const hasUnknown = (bangs: Bangs): boolean => typeof bangs !== 'number' && bangs.length > 0;
const isTypeVariable = (name: string): boolean => /^[a-z]\d*$/.test(name);

function standIn<B extends Bangs>({ bangs }: Type<B>, name: string): Type<B> {
  return { kind: 'variable', bangs, name };
}

export function renamed<B extends Bangs>(type: Type<B>, name: (old: string) => string): Type<B> {
  const own =
    type.kind === 'binder'
      ? { ...type, variables: type.variables.map((old) => (isTypeVariable(old) ? name(old) : old)) }
      : type.kind === 'variable' && isTypeVariable(type.name) && !type.operands
        ? { ...type, name: name(type.name) }
        : type;
  return mapSides(own, (side) => renamed(side, name));
}

/** Each outermost proper part that is the type of a definition, as `‹name›`. The first nickname that fits is taken. */
export function withNicknames<B extends Bangs>(root: Type<B>, nicknames: readonly Nickname[]): Type<B> {
  const shape = (type: Type<Bangs>): string => bare(renamed(type, typeVariableNamer()));
  const [exact, alike] = [new Map<string, string>(), new Map<string, string>()];
  const sizes = new Set<number>();
  for (const { name, type, isExact } of nicknames) {
    if (arrowsIn(type) < 2 || bare(type).includes(ELLIPSIS)) continue;
    remember(isExact ? exact : alike, isExact ? bare(type) : shape(type), () => name);
    sizes.add(arrowsIn(type));
  }
  const visit = (type: Type<B>): Type<B> => {
    const name = sizes.has(arrowsIn(type)) ? (exact.get(bare(type)) ?? alike.get(shape(type))) : undefined;
    return name === undefined ? mapSides(type, visit) : standIn(type, `‹${shorten(name, 20)}›`);
  };
  // The result of a function is no thing of its own, so only arguments get names.
  const spine = (type: Type<B>): Type<B> =>
    type.kind === 'arrow'
      ? { ...type, from: visit(type.from), to: spine(type.to) }
      : type.kind === 'binder'
        ? mapSides(type, spine)
        : type;
  return sizes.size === 0 ? root : spine(root);
}

/** Names the large parts that repeat, those that save most first. */
export function factored<B extends Bangs>(
  root: Type<B>,
): { readonly type: Type<B>; readonly locals: ReadonlyMap<string, Type<B>> } {
  const locals = new Map<string, Type<B>>();
  const taken = namesIn(root);
  for (const name of [...'ABCDEFGHIJ'].filter((letter) => !taken.has(letter)).slice(0, MOST_LOCALS)) {
    const copies = new Map<string, Type<B>[]>();
    for (const part of [root, ...locals.values()].flatMap((type) => partsOf(type)))
      if (part.kind === 'arrow' || part.kind === 'binder') addTo(copies, bare(part), part);
    const saving = ([text, parts]: [string, Type<B>[]]): number =>
      text.length < SHORTEST_REPEAT || text.includes(ELLIPSIS) ? 0 : text.length * (parts.length - 1);
    const best = [...copies].sort((a, b) => saving(b) - saving(a)).at(0);
    if (!best || saving(best) === 0) break;
    const parts = new Set(best[1]);
    const visit = (type: Type<B>): Type<B> => (parts.has(type) ? standIn(type, name) : mapSides(type, visit));
    const [first] = parts;
    root = visit(root);
    for (const [other, type] of locals) locals.set(other, visit(type));
    locals.set(name, withoutBangs(first));
  }
  return { type: root, locals };
}

/**
 * With `…` for as few parts as it takes to print in this many characters. Those inside most arguments go first.
 * A general type keeps the parts with unknowns longest, since only they tell more than the type does.
 */
export function elided<B extends Bangs>(root: Type<B>, room: number): Type<B> {
  if (printType(root).length <= room) return root;
  const nesting = new Map<Type<B>, number>();
  const withUnknowns = new Set<Type<B>>();
  const measure = (type: Type<B>, depth: number): void => {
    if (type.kind !== 'variable' || type.operands?.length) nesting.set(type, depth);
    const result = type.kind === 'arrow' ? type.to : type.kind === 'binder' && type.body;
    for (const side of sidesOf(type)) measure(side, side === result ? depth : depth + 1);
    if (sidesOf(type).some((side) => hasUnknown(side.bangs) || withUnknowns.has(side)))
      withUnknowns.add(type);
  };
  measure(root, 0);
  const order = [...nesting]
    .sort(([a, x], [b, y]) => Number(withUnknowns.has(b)) - Number(withUnknowns.has(a)) || x - y)
    .map(([type]) => type);
  const keeping = (count: number): Type<B> => {
    const kept = new Set(order.slice(0, count));
    const visit = (type: Type<B>): Type<B> =>
      kept.has(type) || !nesting.has(type) ? mapSides(type, visit) : standIn(type, ELLIPSIS);
    return visit(root);
  };
  const most = lastAtMost([...order.keys()], room, (count) => printType(keeping(count)).length);
  return keeping(Math.max(0, most));
}
