import { MISSING_TYPE } from '../../diagnostics/diagnostic';
import { findingsOf } from '../../diagnostics/findings';
import { describeMending, mendingOf } from '../../edits/inlining';
import { rewriteItem } from '../../edits/rewrite';
import { type Action, QUICK_FIX, type Spot } from './action';

/** The fewest inlinings that give a term a type. */

export function inlineCalls({ item }: Spot): Action[] {
  const mending = item.tree && mendingOf(item);
  if (!mending) return [];
  const fixes = findingsOf(item).filter(({ code }) => MISSING_TYPE.has(code));
  const title = `${describeMending(item, mending)}, to get a type`;
  return [
    {
      title,
      kind: fixes.length > 0 ? QUICK_FIX : 'refactor.inline',
      isPreferred: true,
      fixes,
      edits: () => [rewriteItem(item, mending.term)],
    },
  ];
}
