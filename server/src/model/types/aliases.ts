/** Writes the aliases in a signature, or in another alias, out, and makes each `∀` a constructor. */
import { query } from '../../base/query';
import type { Span } from '../../base/span';
import type { TypeTree } from '../../syntax/parse/parsed';
import type { Alias } from '../../term/aliases';
import { bind } from '../../term/quantifier';
import {
  type BinderType,
  freePartsOf,
  mapSides,
  namesIn,
  placeOf,
  printType,
  sidesOf,
  type Type,
  type TypeSpans,
  type TypeVariable,
  typeVariableNamer,
} from '../../term/type';
import { visibleNames } from '../imports/imports';
import type { Item } from '../item';

export interface AliasFault {
  /** The last three are of a type that names itself: with other operands, at another depth, or where it may not. */
  readonly kind: 'unknown' | 'operands' | 'unbound' | 'too-large' | 'irregular' | 'deeper' | 'recursive';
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

/** What the variables in scope stand for. Each call makes a new copy. */
type Scope = ReadonlyMap<string, () => Type>;

/** The signature or the alias whose text is being written out. */
interface Home {
  readonly item: Item;
  readonly operands: Scope;
  /** Where the outermost item's text brings it in. */
  readonly use?: TypeSpans;
  /** The first use of itself, and the variable that stands for all such uses. */
  self?: { readonly use: TypeVariable; readonly name: string };
}

class Expander {
  readonly spans = new Map<Type, TypeSpans>();
  private readonly open = new Set<Item>();
  private readonly fresh: (key: object) => string;
  private parts = 0;

  constructor(
    private readonly root: Item,
    private readonly written: TypeTree,
  ) {
    this.fresh = typeVariableNamer(
      new Set([...namesIn(written.type), ...written.parameters.map(({ name }) => name)]),
    );
  }

  whole(home: Home): Type {
    this.open.add(home.item);
    const body = this.expand((home.item.typeTree as TypeTree).type, home, home.operands);
    this.open.delete(home.item);
    if (!home.self) return body;
    const fault = faultOfRecursion(body, home.self.name, true);
    return fault ? this.stop(fault, home.self.use, home, home.item) : bind('μ', [home.self.name], body);
  }

  private expand(part: Type, home: Home, scope: Scope): Type {
    const placed = (type: Type, bangs = 0): Type =>
      this.placed({ ...type, bangs: type.bangs + bangs }, part, home);
    const expand = (side: Type): Type => this.expand(side, home, scope);
    if (part.kind === 'binder') return placed(this.expandBinder(part, home, scope), part.bangs);
    if (part.kind !== 'variable') return placed(mapSides(part, expand));

    const value = scope.get(part.name);
    const alias = value ? undefined : aliasIn(home.item, part.name);
    const given = part.operands ?? [];
    if (!alias) {
      if (given.length > 0) this.stop('unknown', part, home);
      if (value) return placed(value(), part.bangs);
      const isParameter = home.item.typeTree?.parameters.some(({ name }) => name === part.name);
      return home.item.kind === 'alias' && !isParameter ? this.stop('unbound', part, home) : placed(part);
    }
    if (!alias.typeTree) throw new Stop();
    const { parameters } = alias.typeTree;
    if (given.length !== parameters.length) this.stop('operands', part, home, alias);
    if (alias === home.item) {
      const isOwn = (operand: Type, index: number): boolean => {
        const { name } = parameters[index];
        return printType(operand) === name && scope.get(name) === home.operands.get(name);
      };
      if (!given.every(isOwn)) this.stop('irregular', part, home, alias);
      home.self ??= { use: part, name: this.fresh(home) };
      return placed({ kind: 'variable', bangs: part.bangs, name: home.self.name });
    }
    if (this.open.has(alias)) this.stop('recursive', part, home, alias);
    const copyOf = (type: Type): Type => placed(mapSides(type, copyOf));
    const values = given.map(expand);
    const operands = new Map(parameters.map(({ name }, index) => [name, () => copyOf(values[index])]));
    const { head } = this.placeOf(part, home);
    return placed(this.whole({ item: alias, operands, use: { head, bangs: head } }), part.bangs);
  }

  /** Each bound variable gets a name of its own, so that it captures no operand. */
  private expandBinder(part: BinderType, home: Home, scope: Scope): Type {
    const names = part.variables.map(() => this.fresh({}));
    const inner = new Map(scope);
    names.forEach((name, index) =>
      inner.set(part.variables[index], () => ({ kind: 'variable', bangs: 0, name })),
    );
    const body = this.expand(part.body, home, inner);
    const fault = part.sign === 'μ' && faultOfRecursion(body, names[0], false);
    return fault ? this.stop(fault, part, home) : bind(part.sign, names, body);
  }

  private placeOf(part: Type, { use }: Home): TypeSpans {
    return use ?? (this.written.spans.get(part) as TypeSpans);
  }

  private placed(type: Type, part: Type, home: Home): Type {
    this.spans.set(type, this.placeOf(part, home));
    this.parts += 1 + (type.kind === 'quantified' ? type.head.size : 0);
    return this.parts > MOST_PARTS ? this.stop('too-large', part, home) : type;
  }

  /** A fault in another alias is reported there. */
  private stop(kind: AliasFault['kind'], part: Type, home: Home, alias?: Item): never {
    const isOwn = !home.use || kind === 'too-large' || (kind === 'recursive' && alias === this.root);
    const name = part.kind === 'variable' ? part.name : part.kind === 'binder' ? part.variables[0] : '';
    throw new Stop(isOwn ? { kind, name, span: this.placeOf(part, home).head, alias } : undefined);
  }
}

/** A type may contain itself at its own depth, under an arrow. An alias also needs a `∀` above that. */
function faultOfRecursion(
  body: Type,
  self: string,
  needsQuantifier: boolean,
): 'deeper' | 'recursive' | undefined {
  let fault: 'deeper' | 'recursive' | undefined;
  const visit = (part: Type, above: number, isGuarded: boolean): void => {
    const depth = above + part.bangs;
    if (part.kind === 'variable' && part.name === self)
      fault ??= !isGuarded ? 'recursive' : depth > 0 ? 'deeper' : undefined;
    const guards = part.kind === 'quantified' || (part.kind === 'arrow' && !needsQuantifier);
    sidesOf(part).forEach((side, index) => visit(side, depth + placeOf(part, index), isGuarded || guards));
  };
  visit(body, 0, false);
  return fault;
}

export const writtenOut = query((item: Item): WrittenOut => {
  if (!item.typeTree) return {};
  const expander = new Expander(item, item.typeTree);
  try {
    return { tree: { type: expander.whole({ item, operands: new Map() }), spans: expander.spans } };
  } catch (error) {
    if (error instanceof Stop) return { fault: error.fault };
    throw error;
  }
});

export function typeOfSignature(signature: Item): Type | undefined {
  return writtenOut(signature).tree?.type;
}

/** The aliases that can be used in an item. Of two that are equal the first is shown, so those of its signatures come first. */
export function aliasesAround(item: Item): Alias[] {
  const written = [item, ...item.signatures].flatMap((part) =>
    part.isTerm || !part.typeTree ? [] : freePartsOf(part.typeTree.type),
  );
  const visible = visibleNames(item.document, 'aliases');
  const isWritten = (name: string): number => Number(written.some((part) => part.name === name));
  return visible
    .sort((a, b) => isWritten(b) - isWritten(a))
    .flatMap((name) => {
      const alias = item.aliasOf(name);
      const body = alias && typeOfSignature(alias);
      return body
        ? [{ name, body, parameters: alias.typeTree?.parameters.map((parameter) => parameter.name) ?? [] }]
        : [];
    });
}
