/** A definition of a library that is not safe, or cannot be judged. It is only a warning, since no program need call it. */
import { inputsSlotOf, isCheckedInLibrary, isJudgedOnInputs } from '../../certify/library';
import { isOfLibrary } from '../../model/entry-points';
import type { Item } from '../../model/item';
import { quirkInBookOf, quirkInRunOf, quirksOf } from '../../model/quirks';
import { type Finding, finding } from '../diagnostic';
import { storyOfDoubt, storyOfHazard } from '../hazard';
import { storyOfQuirk } from '../quirks';
import { titleFor } from '../safety';
import { wordUnsupported } from '../unsupported';
import { type Story, subjectOf } from '../wording';

/** The flow analysis runs elsewhere, and this waits for its verdict. What stops many definitions is told once. */
export function unsafeInLibrary(item: Item, allSteps = false): Finding | undefined {
  if (!isCheckedInLibrary(item)) return undefined;
  const warn = (answer: string, story: Story): Finding =>
    finding('uncertified', item, item.head, {
      headline: `${subjectOf(item)} is ${answer} for ${titleFor(item, 'hvm-source')}.`,
      ...story,
      severity: 'warning',
    });
  const quirk = quirkInRunOf(item);
  if (quirk) return isToldElsewhere(item) ? undefined : warn('undecided', storyOfQuirk(quirk, item.document));

  const verdict = inputsSlotOf(item).get();
  if (verdict?.kind === 'undecided') return warn('undecided', storyOfDoubt(item, verdict));
  if (verdict?.kind === 'hazard')
    return warn('not safe', storyOfHazard(item, verdict, 'hvm-source', allSteps));
  if (verdict?.kind !== 'unsupported') return undefined;
  const found = wordUnsupported(item, verdict);
  const owner = found.anchor as Item;
  const isTold = owner !== item && isJudgedOnInputs(owner) && inputsSlotOf(owner).get()?.kind !== 'safe';
  return isTold ? undefined : found;
}

/** A quirk of the whole file is told at its place, or else by the first definition. */
function isToldElsewhere(item: Item): boolean {
  const { document } = item;
  const quirk = quirkInBookOf(document);
  if (!quirk) return false;
  const hasOwnFinding =
    quirk.item.document === document && quirksOf(quirk.item, document.hvm).includes(quirk);
  return hasOwnFinding || item !== document.items.find(isOfLibrary);
}
