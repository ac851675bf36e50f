/** What a hover says of the signature that a definition with an unreadable type could have. */
import { withinLimits } from '../../base/limits';
import { quote } from '../../base/text';
import { dataStoryOf } from '../../diagnostics/data-story';
import { offeredSignature } from '../../edits/offered-signatures';
import { isHomework } from '../../model/homework';
import type { Item } from '../../model/item';
import { verdictOf } from '../../model/types/check';
import { firstChoiceOf, shapeWithoutDepthsOf } from '../../model/types/shapes';
import { briefTypeOf, fullNamerFor, LONGEST_HINT } from '../../model/types/short-types';
import { typingOf } from '../../model/types/solution';
import { printType } from '../../term/type';
import { offerSignature } from '../actions/signature';
import { commandFor } from '../code-actions';
import type { Context } from '../common/context';
import type { Block } from './type-summary';

/** It has an EAL type that fits its hint, even without the names of other definitions' types. */
function hasShortType(item: Item): boolean {
  const typing = verdictOf(item) === 'eal' && briefTypeOf(item)?.isWhole && typingOf(item);
  return !!typing && `: ${printType(fullNamerFor(item, typing)(typing.type))}`.length <= LONGEST_HINT;
}

export function signatureOffer(context: Context, item: Item): Block[] {
  const { document } = item;
  if (document !== context.document || document.requirement === 'nothing' || isHomework(document)) return [];
  const isShort = hasShortType(item);
  const type = isShort ? undefined : firstChoiceOf(item);
  if (type) {
    const signature = offeredSignature(item, type);
    const prose = `With a signature, it has the type ${quote(signature.text)}.`;
    const link = {
      ...commandFor(context, item, offerSignature(item, signature)),
      title: 'Add this signature',
    };
    return [{ prose, link }];
  }
  // Among definitions with signatures, even a short type such as `a ⊸ ((Nat ⊸ !!Nat) ⊸ a ⊸ b) ⊸ b` needs a reason.
  const typing = typingOf(item);
  const shape = typing && (!isShort || typing.hasQuantifiers) ? shapeWithoutDepthsOf(item) : undefined;
  const story = shape && withinLimits(() => dataStoryOf(item, shape));
  if (!shape || !story) return [];
  const { text } = offeredSignature(item, shape);
  return [{ prose: `No \`!\`s give it the signature ${quote(text)}, since ${story.reason}` }];
}
