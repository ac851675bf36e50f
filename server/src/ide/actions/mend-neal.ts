/** Cures for annotations that the kernel rejects. */
import type { Edit } from '../../base/lines';
import { overlaps } from '../../base/span';
import { problemsOf } from '../../diagnostics/findings';
import { annotationEdit, inferAnnotation } from '../../edits/annotation';
import { rewriteItem, rewriteSubterm } from '../../edits/rewrite';
import { infer } from '../../infer/index';
import { kindOf, outcomeOf, problemIn } from '../../model/types/check';
import { isTypedAsWritten } from '../../model/types/outcome';
import type { NameKind } from '../../neal/legality';
import { leadsToAcceptance, repairFor } from '../../neal/repair';
import { type Action, type ActionContext, QUICK_FIX } from './action';

const MOST_REPAIRS = 5;

/** A small repair is preferred if the repairs that follow it end in a term that checks. Otherwise inference is. */
export function mendNeal({ item, selection }: ActionContext): Action[] {
  if (!item.tree?.isNeal) return [];
  const { term } = item.tree;
  const { kind, falseClaim } = outcomeOf(item);
  const faults = falseClaim?.kind === 'annotations' ? falseClaim.faults : [];
  const kindOfName = (name: string): NameKind => kindOf(item, name);
  const findings = problemsOf(item).filter(({ anchor }) => anchor === item);
  const all = faults.map((fault, index) => ({ fault, found: findings.at(index) }));
  const near = all.filter(({ found }) => found && overlaps(found.span, selection));

  const repairs = (near.length > 0 ? near : all)
    .slice(0, MOST_REPAIRS)
    .flatMap(({ fault, found }): Action[] => {
      const change = repairFor(fault, term, kindOfName);
      if (!change) return [];
      const cured = leadsToAcceptance(change, term, kindOfName);
      const isPreferred = cured !== undefined && infer(cured, problemIn(item, cured, true)).hasDepths;
      const edits = (): Edit[] => [rewriteSubterm(item, term, change.old, change.replacement)];
      return [{ title: change.title, kind: QUICK_FIX, isPreferred, fixes: found && [found], edits }];
    });
  if (kind !== 'typed') return repairs;

  const isBroken = !isTypedAsWritten(outcomeOf(item));
  const reinfer: Action = {
    title: 'Re-infer annotations',
    kind: isBroken ? QUICK_FIX : 'refactor.rewrite.neal.reinfer',
    isPreferred: isBroken && !repairs.some((repair) => repair.isPreferred),
    fixes: isBroken ? findings : undefined,
    edits: () => {
      const annotation = inferAnnotation(item);
      return [annotationEdit(item, annotation) ?? rewriteItem(item, annotation.neal)];
    },
  };
  return [...repairs, reinfer];
}
