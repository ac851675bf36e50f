/** For a term whose shapes fit and whose depths do not: the fewest coercions that give it its type. */
import { quote } from '../../base/text';
import { findingsOf } from '../../diagnostics/findings';
import { canGetCoercions, coercionEdits, describeCoercions } from '../../edits/coercion';
import { printSignature } from '../../edits/signature';
import { outcomeOf } from '../../model/types/check';
import { nearestCoercionPlan, coercionPlanOf } from '../../model/types/coercions';
import { type Action, type ActionContext, QUICK_FIX } from './action';
import { missingTypeOf } from './missing-type';

export function coerce(context: ActionContext): Action[] {
  const item = context.item.subject;
  if (!item?.tree) return [];
  const fixes = [...findingsOf(item).filter(({ code }) => code === 'signature'), ...missingTypeOf(item)];
  const plan = outcomeOf(item).kind === 'untyped' ? nearestCoercionPlan(item) : coercionPlanOf(item);
  if (!plan || !canGetCoercions(plan)) return [];
  const { signature } = plan;
  const retyping = signature?.isChanged
    ? `, and change the signature to ${quote(printSignature(signature.item, signature.type))}`
    : '';
  return [
    {
      title: describeCoercions(item, plan) + retyping,
      kind: fixes.length > 0 ? QUICK_FIX : 'refactor.rewrite.coerce',
      // It may add the definition of a coercion.
      meaning: 'new',
      // An item that has a type without quantifiers may be used on other things than data.
      isPreferred: fixes.some(({ severity }) => severity === 'error'),
      fixes,
      edits: () => coercionEdits(plan),
    },
  ];
}
