/**
 * The types that lam offers as signatures: the shapes of the typed library that a definition has, at their least depths.
 * A wider search would find types that help nobody, such as `Pair Bool Bool` for `not`.
 */
import { remember } from '../../base/collections';
import { withinLimits } from '../../base/limits';
import { query } from '../../base/query';
import { leastDecoration } from '../../infer/index';
import type { TermTree } from '../../syntax/parse/parsed';
import { renamed } from '../../term/abridge';
import { churchNumeral, numeralValue } from '../../term/numeral';
import { type Linked, paste } from '../../term/paste';
import { NUMERAL } from '../../term/quantifier';
import {
  hasQuantifier,
  mapSides,
  printType,
  type Type,
  typeVariableNamer,
  withoutBangs,
} from '../../term/type';
import { bindersIn } from '../../term/walk';
import type { Document } from '../document';
import { hasTermOf, pastedTermOf, shippedFile, TYPED_LIBRARY } from '../imports/shipped';
import { Item } from '../item';
import { typeOfSignature } from './aliases';
import { LARGEST_TRIAL } from './calls';
import { interpretationOf, meaningsOf } from './check';
import { groupOf } from './groups';
import { problemOf } from './meanings';
import { elaborateItem, isSignedFunction } from './quantified';

interface Shape {
  readonly type: Type;
  /** Those of the library that have it. */
  readonly definitions: Item[];
}

const shapeOf = (type: Type): Type => mapSides(withoutBangs(type), shapeOf);

/** The library's numerals need no definition. */
const OF_NUMERALS: Shape = {
  type: { kind: 'quantified', bangs: 0, head: NUMERAL, operands: [] },
  definitions: [],
};

const shapesIn = query((library: Document): Shape[] => {
  const byText = new Map<string, Shape>();
  for (const definition of library.terms)
    for (const signature of definition.signatures.flatMap((written) => typeOfSignature(written) ?? [])) {
      const type = shapeOf(signature);
      const text = printType(renamed(type, typeVariableNamer()));
      remember(byText, text, () => ({ type, definitions: [] })).definitions.push(definition);
    }
  return [...byText.values(), OF_NUMERALS];
});

/** A free variable, or a definition without a type, would fit any shape. */
function shapesFor(item: Item): readonly Shape[] {
  const library = shippedFile(item.document.workspace, TYPED_LIBRARY);
  const { tree } = item;
  if (!library || item.kind !== 'definition' || item.signatures.length > 0) return [];
  if (!tree || tree.hasData || tree.selfReference || item.document.language !== library.language) return [];
  const isClosed = meaningsOf(item).every((used) => typeof used === 'object' && used.basis.length === 0);
  return isClosed && groupOf(item).length === 0 && isSmall(item) ? shapesIn(library) : [];
}

/** At a shape that does not fit, elaboration may paste in all that has no signature. */
function isSmall(item: Item): boolean {
  const shouldPaste = (used: Linked): boolean =>
    used instanceof Item && !!used.tree && !isSignedFunction(used);
  return withinLimits(() => paste(item, { shouldPaste, mostNodes: LARGEST_TRIAL })) !== undefined;
}

/** A shape that fits a definition. It has no `type` if no depths do. */
interface Fit {
  readonly shape: Type;
  readonly type?: Type;
}

/** The signatures of the functions that it uses count, or `mul 3 n` would also take a list. */
function fitAt(item: Item, { type }: Shape): Fit | undefined {
  return withinLimits(() => {
    const { interpretation, clash } = hasQuantifier(type)
      ? elaborateItem(item, type, meaningsOf, { keepsSignatures: true })
      : { interpretation: interpretationOf(item) };
    if (clash) return undefined;
    const { term, isNeal } = item.tree as TermTree;
    const least = leastDecoration(problemOf(item, interpretation, term, isNeal), type);
    return least || hasQuantifier(type) ? { shape: type, type: least } : undefined;
  });
}

/** The shape of the library's definition with its name, or else with its term. Scott's `nil` has that of `true`, and is no truth value. */
function likeliestOf(item: Item, shapes: readonly Shape[]): Shape | undefined {
  const named = shapes.find(({ definitions }) => definitions.some(({ name }) => name === item.name));
  const term = shapes.length > 0 && !named ? pastedTermOf(item) : undefined;
  if (!term) return named;
  const twins = shapes.flatMap((shape) =>
    shape.definitions.flatMap((twin) => (hasTermOf(item, twin) ? { shape, term: twin.term } : [])),
  );
  // All numerals have the binders of 0.
  if (numeralValue(term) !== undefined) twins.push({ shape: OF_NUMERALS, term: churchNumeral(0) });
  // `false`, `nil` and 0 have one term, and so have `mul` and `compose`. The names of the variables tell them apart.
  const names = bindersIn(term).map(({ name }) => name);
  const likeness = (twin: (typeof twins)[number]): number =>
    bindersIn(twin.term).filter(({ name }, index) => name === names[index]).length +
    Number(hasQuantifier(twin.shape.type)) / 2;
  return twins.sort((a, b) => likeness(b) - likeness(a)).at(0)?.shape;
}

const fitsOf = query((item: Item): Fit[] => {
  const shapes = shapesFor(item);
  const likeliest = likeliestOf(item, shapes);
  return [...new Set(likeliest ? [likeliest, ...shapes] : shapes)].flatMap(
    (shape) => fitAt(item, shape) ?? [],
  );
});

/** The likeliest first. */
export function offeredTypesOf(item: Item): Type[] {
  return fitsOf(item).flatMap(({ type }) => type ?? []);
}

/** None if the user has to choose. A shape that fits without depths counts as a rival, since it may be the one that is meant. */
export const firstChoiceOf = query((item: Item): Type | undefined => {
  const likeliest = likeliestOf(item, shapesFor(item));
  const fit = likeliest && fitAt(item, likeliest);
  if (fit) return fit.type;
  // `λn. mul n n` is also the numeral 2, but one who writes it with one parameter means a function.
  const term = item.tree?.term;
  const isFunction = term?.kind === 'lambda' && term.body.kind !== 'lambda';
  const fits = fitsOf(item).filter(({ shape }) => !isFunction || shape !== OF_NUMERALS.type);
  return fits.length === 1 ? fits[0].type : undefined;
});

/** The likeliest of the shapes that fit, if no depths go with any. */
export function shapeWithoutDepthsOf(item: Item): Type | undefined {
  return offeredTypesOf(item).length === 0 ? fitsOf(item).at(0)?.shape : undefined;
}
