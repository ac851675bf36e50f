/** The repairs of a hazard in HVM4's language, in words and as fixes. */
import { quote } from '../base/text';
import type { PlacedHazard } from '../certify/flow-cache';
import type { CheckedRepair } from '../certify/repair-search';
import { callsOf, changeFor, type Clone } from '../mend/repair';
import type { Item } from '../model/item';
import { type Story, subjectOf, toldApart } from './wording';

export function storyOfRepairs(
  root: Item,
  { copier, repairs = [], isOneFan }: PlacedHazard,
): Pick<Story, 'advice' | 'fixes'> {
  const owner = [...root.transitiveDependencies()][copier.definition];
  const clone = { root, owner, start: copier.start };
  const variable = quote(owner.text.slice(copier.start, copier.end));
  const fixes = repairs.map((repair) => ({
    title: titleOf(clone, variable, repair) + (repair.isComplete ? '' : ' (another hazard remains)'),
    document: repair.kind === 'pass' ? owner.document : callsOf(clone, repair.calls)[0].user.document,
    edits: () => changeFor(clone, repair).edits,
  }));
  const best = repairs.at(0);
  const outcome = best?.isComplete
    ? `${subjectOf(root)} is safe`
    : 'this hazard is gone, though another remains';
  const unchecked = isOneFan
    ? `Keep functions out of ${variable}: let it hold data that says what to do, or write the calls out.`
    : 'Give one of the two dups another label.';
  return { advice: best ? `${titleOf(clone, variable, best)}, and ${outcome}.` : unchecked, fixes };
}

function titleOf(clone: Clone, variable: string, repair: CheckedRepair): string {
  if (repair.kind === 'pass') return `Pass ${variable} into the branches`;
  const [{ user, use }, ...others] = callsOf(clone, repair.calls);
  if (others.length > 0) return `Give each call of ${quote(use.name)} its own copy of the definition`;
  const call = toldApart(user, use, quote(use.name));
  return `Give ${call} in ${subjectOf(user)} its own copy of the definition`;
}
