/** Writes the aliases in a signature, or in another alias, out. */
import { query } from '../../base/query';
import type { Span } from '../../base/span';
import type { TypeTree } from '../../syntax/parse/parsed';
import type { Alias } from '../../term/aliases';
import { mapSides, type Type, type TypeSpans } from '../../term/type';
import { visibleNames } from '../imports/imports';
import type { Item } from '../item';

export interface AliasFault {
  readonly kind: 'unknown' | 'operands' | 'recursive' | 'unbound' | 'too-large';
  readonly name: string;
  readonly span: Span;
  readonly alias?: Item;
}

/** Neither, if the item does not parse, or an alias in it has a fault. A part that comes from an alias has the span of that use. */
export interface WrittenOut {
  readonly tree?: Pick<TypeTree, 'type' | 'spans'>;
  readonly fault?: AliasFault;
}

const MOST_PARTS = 100_000;

class Stop extends Error {
  constructor(readonly fault?: AliasFault) {
    super();
  }
}

/** The alias that a name in a type stands for. A parameter hides one. */
export function aliasIn(item: Item, name: string): Item | undefined {
  const isParameter = item.typeTree?.parameters.some((parameter) => parameter.name === name);
  return isParameter ? undefined : item.aliasOf(name);
}

export const writtenOut = query((item: Item): WrittenOut => {
  const written = item.typeTree;
  if (!written) return {};
  const spans = new Map<Type, TypeSpans>();
  const open = new Set([item]);

  /** `use` is where the item's own text brings this part in. */
  const expand = (
    part: Type,
    home: Item,
    operands: ReadonlyMap<string, () => Type>,
    use?: TypeSpans,
  ): Type => {
    const own = written.spans.get(part) as TypeSpans;
    const place = use ?? own;
    const stop = (kind: AliasFault['kind'], alias?: Item): never => {
      const isOwn = !use || kind === 'too-large' || (kind === 'recursive' && alias === item);
      throw new Stop(
        isOwn
          ? { kind, name: part.kind === 'variable' ? part.name : '', span: place.head, alias }
          : undefined,
      );
    };
    const placed = (type: Type, bangs = 0): Type => {
      const copy = { ...type, bangs: type.bangs + bangs };
      if (spans.set(copy, place).size > MOST_PARTS) stop('too-large');
      return copy;
    };
    if (part.kind !== 'variable') return placed(mapSides(part, (side) => expand(side, home, operands, use)));

    const alias = aliasIn(home, part.name);
    const given = part.operands ?? [];
    if (!alias) {
      if (given.length > 0) stop('unknown');
      if (home.kind === 'alias' && !home.typeTree?.parameters.some(({ name }) => name === part.name))
        stop('unbound');
      const operand = operands.get(part.name);
      return operand ? placed(operand(), part.bangs) : placed(part);
    }
    const { typeTree } = alias;
    if (!typeTree) throw new Stop();
    if (given.length !== typeTree.parameters.length) stop('operands', alias);
    if (open.has(alias)) stop('recursive', alias);
    const values = given.map((operand) => expand(operand, home, operands, use));
    const copyOf = (type: Type): Type => placed(mapSides(type, copyOf));
    const copies = new Map(typeTree.parameters.map(({ name }, index) => [name, () => copyOf(values[index])]));
    open.add(alias);
    const body = expand(typeTree.type, alias, copies, { head: place.head, bangs: place.head });
    open.delete(alias);
    return placed(body, part.bangs);
  };

  try {
    return { tree: { type: expand(written.type, item, new Map()), spans } };
  } catch (error) {
    if (error instanceof Stop) return { fault: error.fault };
    throw error;
  }
});

export function typeOfSignature(signature: Item): Type | undefined {
  return writtenOut(signature).tree?.type;
}

/** The aliases that can be used in an item. */
export function aliasesAround(item: Item): Alias[] {
  return visibleNames(item.document, 'aliases').flatMap((name) => {
    const alias = item.aliasOf(name);
    const body = alias && typeOfSignature(alias);
    return body
      ? [{ name, body, parameters: alias.typeTree?.parameters.map((parameter) => parameter.name) ?? [] }]
      : [];
  });
}
