/**
 * The types that definitions would have if no signature had a quantifier. The method for quantifiers is not complete,
 * so an item falls back on these, and never loses a type by what it imports.
 */
import { addIfNew } from '../../base/collections';
import { withinLimits } from '../../base/limits';
import { query, untracked } from '../../base/query';
import { infer, inferGroup, type Scheme, schemeOf, schemesOfGroup } from '../../infer/index';
import type { Item } from '../item';
import { groupOf } from './groups';
import { meaningsIn, membersOf, problemOf, type Interpretation, type Schemes } from './meanings';

const schemeOfDefinition = query((definition: Item): Scheme | undefined => {
  const interpretation =
    definition.tree?.hasData === false ? unquantifiedInterpretationOf(definition) : undefined;
  const inference =
    interpretation &&
    withinLimits(() => infer(definition.term, problemOf(definition, interpretation, definition.term)));
  return inference?.hasDepths ? (inference.constraints.options.own ?? schemeOf(inference)) : undefined;
});

export const UNQUANTIFIED: Schemes = {
  ofDefinition(definition) {
    if (!schemeOfDefinition.isCached(definition)) untracked(() => inferFromFarEnd(definition));
    return schemeOfDefinition(definition);
  },
  ofGroup: query((first: Item) => {
    const members = membersOf(groupOf(first), UNQUANTIFIED);
    return members && withinLimits(() => schemesOfGroup(inferGroup(members), members));
  }),
};

/** That keeps the stack shallow along any chain of definitions. */
function inferFromFarEnd(root: Item): void {
  const seen = new Set([root]);
  for (const path = [root]; path.length > 0;) {
    const next = (path.at(-1) as Item).targets.find(
      (target) => target && !schemeOfDefinition.isCached(target) && addIfNew(seen, target),
    );
    if (next) path.push(next);
    else schemeOfDefinition(path.pop() as Item);
  }
}

/** None if the item uses a definition that needs its quantifiers. */
export function unquantifiedInterpretationOf(item: Item): Interpretation | undefined {
  const meanings = meaningsIn(item, UNQUANTIFIED);
  return meanings.includes('unknown') ? undefined : { meanings };
}
