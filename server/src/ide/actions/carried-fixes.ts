/** The fixes that findings bring along. */
import { inFile, type Finding } from '../../diagnostics/diagnostic';
import { findingsOf } from '../../diagnostics/findings';
import { QUICK_FIX, type Action, type Spot } from './action';

export function carriedFixes({ item }: Spot): Action[] {
  return findingsOf(item).flatMap(actionsOf);
}

function actionsOf(found: Finding): Action[] {
  return (found.fixes ?? []).map(({ title, anchor, edits }, index) => ({
    title,
    kind: QUICK_FIX,
    isPreferred: index === 0,
    fixes: [found],
    edits: () => edits.map((edit) => ({ ...edit, ...inFile(anchor, edit) })),
  }));
}
