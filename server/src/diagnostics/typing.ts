/** An item's type, or the lack of one, in words. Hovers and overviews take them from here. */
import { plural } from '../base/text';
import type { Typing } from '../infer/index';
import type { Item } from '../model/item';
import { outcomeOf, verdictOf } from '../model/types/check';
import { usesRecursion, type Verdict } from '../model/types/outcome';
import { partsOf } from '../term/type';

/** Why an item has no type. */
const UNTYPED: Partial<Record<Verdict, string>> = {
  'not-eal': 'has a simple type but no EAL type',
  untypeable: 'has no simple type and no EAL type',
  recursive: 'is recursive, and has no type',
  blocked: 'has no type, because of a definition that it uses',
  data: 'has data, such as a constructor, a match or a number, and so has no type',
  'too-large': 'is too large to check',
};

/** It completes "It…". */
export function untyped(item: Item): string {
  if (outcomeOf(item).falseClaim?.kind === 'signatures') return 'does not have the type of its signature';
  return UNTYPED[verdictOf(item)] ?? 'is not valid as written';
}

/** Its boxes, and what the type does not promise. */
export function describeTyping(item: Item, typing: Typing): string {
  const outcome = outcomeOf(item);
  const boxes = describeBoxes(typing);
  if (outcome.falseClaim) return `${boxes} Its signature does not hold.`;
  return usesRecursion(outcome) ? `${boxes} It uses recursion, so nothing bounds its time.` : boxes;
}

function describeBoxes(typing: Typing): string {
  const { boxes, depth } = typing.countBoxes();
  if (boxes > 0)
    return `${plural(boxes, 'box', 'boxes')}${typing.isMinimal ? '' : ' (not proved the fewest)'}, greatest depth ${depth}.`;
  const hasBang = [typing.type, ...typing.basis.values()]
    .flatMap((type) => partsOf(type))
    .some(({ bangs }) => bangs > 0);
  return hasBang
    ? 'No boxes of its own: each `!` is a box from its caller, or from a definition that it uses.'
    : 'No boxes.';
}
