import { rewriteItem } from '../../edits/rewrite';
import { claimsOf } from '../../model/types/check';
import { redexesAt, reduce } from '../../neal/rules';
import type { Action, ActionContext } from './action';

/** The rules that apply at the innermost redex around the cursor, in a term that is legal and well typed as NEAL. */
export function reduceStep({ item, path }: ActionContext): Action[] {
  const [root] = path;
  const innermost = path.findLast((term) => redexesAt(term).length > 0);
  if (!innermost || item.tree?.selfReference) return [];
  if (claimsOf(item).faultsIn(root).length > 0) return [];
  const byRule = new Map(
    redexesAt(innermost)
      .reverse()
      .map((redex) => [redex.rule, redex]),
  );
  return Array.from(byRule, ([rule, redex]) => ({
    title: `Reduce by the rule ${rule}`,
    kind: 'refactor.rewrite.reduce',
    meaning: 'equivalent' as const,
    edits: () => [rewriteItem(item, reduce(root, redex))],
  })).reverse();
}
