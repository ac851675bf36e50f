/** For a term without a type: the fewest inlinings that give it one, or a file in which it needs none. */
import type { Edit } from '../../base/lines';
import { type Finding, MISSING_TYPE } from '../../diagnostics/diagnostic';
import { findingsOf } from '../../diagnostics/findings';
import { describeInlining, inliningPlanOf } from '../../edits/inlining';
import { rewriteItem } from '../../edits/rewrite';
import { Item } from '../../model/item';
import { obstaclesOf } from '../../model/obstacles';
import { pragmaEdit } from '../../syntax/pragmas';
import { type Action, type ActionContext, QUICK_FIX } from './action';

export function missingTypeOf(item: Item): Finding[] {
  return findingsOf(item).filter(({ code }) => MISSING_TYPE.has(code));
}

export function inlineCalls({ item }: ActionContext): Action[] {
  const plan = item.tree && inliningPlanOf(item);
  if (!plan) return [];
  const title = `${describeInlining(item, plan)}, to get a type`;
  const fixes = missingTypeOf(item);
  const kind = fixes.length > 0 ? QUICK_FIX : 'refactor.inline';
  const edits = (): Edit[] => [rewriteItem(item, plan.term)];
  const isPreferred = item.document.requirement !== 'nothing';
  return [{ title, kind, meaning: 'equivalent', isPreferred, fixes, edits }];
}

const LESSER_REQUIREMENTS = {
  safety: 'Require safety instead of types: mark the file as a program',
  nothing: 'Require nothing: mark the file as untyped',
};

export function requireLess({ item }: ActionContext): Action[] {
  const fixes = missingTypeOf(item);
  // A term that is not checked, for a broken definition or import, may well have a type.
  if (fixes.length === 0 || obstaclesOf(item).unparsed) return [];
  return Object.entries(LESSER_REQUIREMENTS).map(([requirement, title]) => ({
    title,
    kind: QUICK_FIX,
    fixes,
    edits: (): Edit[] => [pragmaEdit(item.document, 'require', requirement)],
  }));
}
