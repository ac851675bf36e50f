/** An item's type, or the lack of one, in words. Hovers and overviews take them from here. */
import { joinSentences } from '../base/message';
import { capitalised, plural } from '../base/text';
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

/** Its boxes, and the remarks on its type. */
export function describeTyping(item: Item, typing: Typing): string {
  return joinSentences(`${capitalised(describeBoxes(typing))}.`, ...remarksOnTyping(item, typing));
}

/** It completes "It has…". */
export function describeBoxes(typing: Typing): string {
  const { boxes, depth } = typing.countBoxes();
  if (boxes > 0)
    return `${plural(boxes, 'box', 'boxes')}${typing.isMinimal ? '' : ' (not proved the fewest)'}, greatest depth ${depth}`;
  return hasBangsWithoutBoxes(typing) ? 'no boxes of its own' : 'no boxes';
}

/** Sentences on where its `!`s come from, and on what the type does not promise. */
export function remarksOnTyping(item: Item, typing: Typing): string[] {
  const outcome = outcomeOf(item);
  const remarks = hasBangsWithoutBoxes(typing)
    ? ['Each `!` is a box from its caller, or from a definition that it uses.']
    : [];
  if (outcome.falseClaim) remarks.push('Its signature does not hold.');
  else if (usesRecursion(outcome)) remarks.push('It uses recursion, so nothing bounds its time.');
  return remarks;
}

function hasBangsWithoutBoxes(typing: Typing): boolean {
  return (
    typing.countBoxes().boxes === 0 &&
    [typing.type, ...typing.basis.values()].flatMap((type) => partsOf(type)).some(({ bangs }) => bangs > 0)
  );
}
