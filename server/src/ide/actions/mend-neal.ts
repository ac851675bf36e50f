/** Cures for annotations that the kernel rejects. */
import type { Edit } from '../../base/lines';
import { overlaps } from '../../base/span';
import { problemsOf } from '../../diagnostics/findings';
import { type Annotation, annotationEdit, inferAnnotation, nearestAnnotation } from '../../edits/annotation';
import { rewriteItem, rewriteSubterm } from '../../edits/rewrite';
import type { Item } from '../../model/item';
import { claimsOf, isTyped, kindOf, outcomeOf } from '../../model/types/check';
import { isTypedAsWritten } from '../../model/types/outcome';
import type { NealFault } from '../../neal/kernel';
import type { NameKind } from '../../neal/legality';
import { leadsToAcceptance, repairFor } from '../../neal/repair';
import type { Term } from '../../term/term';
import { areEquivalent, replace } from '../../term/walk';
import { type Action, type ActionContext, QUICK_FIX } from './action';

const MOST_REPAIRS = 5;

/** If the term has a type, each fix leaves it legal. A small repair that is as near as any is preferred, since it keeps the user's names. */
export function mendNeal({ item, selection }: ActionContext): Action[] {
  if (!item.tree?.isNeal) return [];
  const { term } = item.tree;
  const { falseClaim } = outcomeOf(item);
  const faults = falseClaim?.kind === 'annotations' ? falseClaim.faults : [];
  const findings = problemsOf(item).filter(({ anchor }) => anchor === item);
  const all = faults.map((fault, index) => ({ fault, found: findings.at(index) }));
  const near = all.filter(({ found }) => found && overlaps(found.span, selection));
  const repairs = (near.length > 0 ? near : all)
    .slice(0, MOST_REPAIRS)
    .flatMap(({ fault, found }) => {
      const repair = smallRepair(item, term, fault);
      return repair ? { ...repair, fixes: found && [found] } : [];
    })
    .filter(({ title }, index, others) => others.findIndex((other) => other.title === title) === index);
  if (!isTyped(item)) return repairs;

  const writing = (annotate: (item: Item) => Annotation) => (): Edit[] => {
    const annotation = annotate(item);
    return [annotationEdit(item, annotation) ?? rewriteItem(item, annotation.neal)];
  };
  const reinfer = { title: 'Re-infer annotations', edits: writing(inferAnnotation) };
  if (isTypedAsWritten(outcomeOf(item))) return [{ ...reinfer, kind: 'refactor.rewrite.neal.reinfer' }];
  const nearest = {
    title: 'Write the nearest legal NEAL term',
    edits: writing(nearestAnnotation),
    isPreferred: true,
  };
  const whole = repairs.some(({ isPreferred }) => isPreferred) ? [reinfer] : [nearest, reinfer];
  return [...repairs, ...whole.map((action) => ({ ...action, kind: QUICK_FIX, fixes: findings }))];
}

/** With the doors and contractions that are then still missing. */
function smallRepair(item: Item, term: Term, fault: NealFault): Action | undefined {
  const kindOfName = (name: string): NameKind => kindOf(item, name);
  const change = repairFor(fault, term, kindOfName);
  if (!change) return undefined;
  const { title, old, replacement } = change;
  const alone = {
    title,
    kind: QUICK_FIX,
    edits: (): Edit[] => [rewriteSubterm(item, term, old, replacement)],
  };
  if (!isTyped(item)) return alone;

  const cured = leadsToAcceptance(change, term, kindOfName);
  const claim = cured && claimsOf(item).falseClaimIn({ term: cured, isNeal: true });
  if (!cured || claim?.kind === 'use') return undefined;
  // A repair of a type moves boxes, and it may be nearer to move a contraction.
  const isNearest =
    !('actual' in fault) || areEquivalent(nearestAnnotation(item, cured).neal, nearestAnnotation(item).neal);
  const isPreferred = claim === undefined && isNearest;
  if (areEquivalent(cured, replace(term, old, replacement))) return { ...alone, isPreferred };
  const edits = (): Edit[] => [rewriteItem(item, cured)];
  return { title: `${title}, and mend the rest`, kind: QUICK_FIX, isPreferred, edits };
}
