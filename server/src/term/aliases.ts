/** Finds the aliases in a type, so that it is shown as its reader would write it. */
import { remember } from '../base/collections';
import { bind } from './quantifier';
import {
  type Bangs,
  ELLIPSIS,
  mapSides,
  namesIn,
  printBangs,
  printType,
  type QuantifiedType,
  sidesOf,
  type Type,
  typeVariableNamer,
  withBinders,
} from './type';

/** `type Nat a = …`, with the aliases in its body written out. */
export interface Alias {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: Type;
}

interface Folding {
  readonly alias: Alias;
  readonly folded: Type<Bangs>;
}

/**
 * Each outermost part that is an instance of an alias, as the first such alias, and any other quantified type with its
 * `∀`. The result means the same. An alias is passed over where it would split another.
 * A general type gets only the aliases of quantified types.
 */
export function withAliases(root: Type<Bangs>, all: readonly Alias[]): Type<Bangs> {
  const isGeneral = typeof root.bangs !== 'number';
  const aliases = all.filter(
    ({ body }) => body.kind === 'quantified' || (body.kind === 'arrow' && !isGeneral),
  );
  const fresh = typeVariableNamer<object>(new Set([...namesIn(root), ...all.map(({ name }) => name)]));

  const foldings = new Map<Type<Bangs>, Folding | undefined>();
  const foldingOf = (type: Type<Bangs>): Folding | undefined => {
    if (foldings.has(type)) return foldings.get(type);
    let found: Folding | undefined;
    for (const alias of aliases) {
      const folded = asUseOf(alias, type);
      if (!folded || (alias.body.kind === 'arrow' && splitsAlias(alias.body, type))) continue;
      found = { alias, folded };
      break;
    }
    foldings.set(type, found);
    return found;
  };
  /**
   * Whether a part that reads as an alias would lose its top to the pattern, and the rest to the operands. With
   * `N a = !(a ⊸ a) ⊸ !(a ⊸ a)`, the type `!(N a) ⊸ !(N a)` is also `N !(a ⊸ a)`, whose operand is half of an `N a`.
   * An alias that the pattern itself has in that place is not split.
   */
  const splitsAlias = (pattern: Type, type: Type<Bangs>): boolean =>
    sidesOf(pattern).some((side, index) => {
      if (side.kind === 'variable') return false;
      const part = sidesOf(type)[index];
      const inner = foldingOf(part);
      return (inner !== undefined && !asUseOf(inner.alias, side)) || splitsAlias(side, part);
    });
  const asAlias = (type: Type<Bangs>): Type<Bangs> | undefined => {
    const folding = foldingOf(type);
    return folding && mapSides(folding.folded, visit);
  };
  const spell = (type: QuantifiedType<Bangs>): Type<Bangs> => {
    const names = new Map<string, string>();
    const spelt = withBinders(type, (variable) => remember(names, variable, () => fresh({})));
    // In `∀a. List a`, the `∀` of the alias has become one with the outer.
    if (spelt.kind === 'binder' && spelt.sign === '∀' && spelt.variables.length > 1 && !isGeneral)
      for (const inner of spelt.variables) {
        const body = asAlias(bind('∀', [inner], spelt.body as Type));
        if (body) return { ...spelt, variables: spelt.variables.filter((name) => name !== inner), body };
      }
    return spelt.kind === 'binder' ? mapSides(spelt, visit) : visit(spelt);
  };
  const visit = (type: Type<Bangs>): Type<Bangs> => {
    if (type.kind === 'binder' && type.body.kind === 'arrow')
      return { ...type, body: mapSides(type.body, visit) };
    return asAlias(type) ?? (type.kind === 'quantified' ? spell(type) : mapSides(type, visit));
  };
  return visit(root);
}

function asUseOf({ name, parameters, body }: Alias, type: Type<Bangs>): Type<Bangs> | undefined {
  const values = new Map<string, Type<Bangs>>();
  const matches = (pattern: Type, part: Type<Bangs>): boolean => {
    if (pattern.kind === 'variable') {
      const bangs = minus(part.bangs, pattern.bangs);
      if (bangs === undefined) return false;
      const value = { ...part, bangs };
      const first = remember(values, pattern.name, () => value);
      if (first === value && body.kind === 'quantified') return true;
      const text = printType(value);
      return !text.includes(ELLIPSIS) && printType(first) === text;
    }
    const haveOneHead =
      pattern.kind === 'quantified'
        ? part.kind === 'quantified' && part.head.key === pattern.head.key
        : pattern.kind === 'arrow' && part.kind === 'arrow';
    return (
      haveOneHead &&
      printBangs(part.bangs) === printBangs(pattern.bangs) &&
      sidesOf(pattern).every((side, index) => matches(side, sidesOf(part)[index]))
    );
  };
  const bangs = minus(type.bangs, body.bangs);
  if (
    bangs === undefined ||
    !matches(body, { ...type, bangs: body.bangs }) ||
    values.size < parameters.length
  )
    return undefined;
  return {
    kind: 'variable',
    bangs,
    name,
    operands: parameters.map((parameter) => values.get(parameter) as Type),
  };
}

/** None if there may be too few. */
function minus(bangs: Bangs, count: number): Bangs | undefined {
  if (count === 0) return bangs;
  return typeof bangs === 'number' && bangs >= count ? bangs - count : undefined;
}
