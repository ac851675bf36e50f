/** A fixed-point combinator has no type, and the same function defined by recursion has one. */
import { withinLimits } from '../../base/limits';
import type { Edit } from '../../base/lines';
import { quote } from '../../base/text';
import { rewriteItem, rewriteSubterm } from '../../edits/rewrite';
import { obstaclesOf } from '../../model/obstacles';
import { isTyped } from '../../model/types/check';
import { STANDARD } from '../../syntax/dialects/standard';
import { parseItem } from '../../syntax/parse/parse';
import type { TermTree } from '../../syntax/parse/parsed';
import { paste } from '../../term/paste';
import { apply, binder, lambda, letIn, named, NOWHERE, type Term, variable } from '../../term/term';
import { areEquivalent } from '../../term/walk';
import { type Action, type ActionContext, QUICK_FIX } from './action';
import { missingTypeOf } from './missing-type';

const LAZY = [
  'λf. (λx. f (x x)) (λx. f (x x))',
  'λf. (λx. x x) (λx. f (x x))',
  '(λx f. f (x x f)) (λx f. f (x x f))',
];
const STRICT = [
  'λf. (λx. f (λv. x x v)) (λx. f (λv. x x v))',
  'λf. (λx. x x) (λx. f (λv. x x v))',
  '(λx f. f (λv. x x f v)) (λx f. f (λv. x x f v))',
];
const LARGEST_COMBINATOR = 40;

let combinators: { term: Term; isStrict: boolean }[] | undefined;

function combinatorLike(term: Term): { isStrict: boolean } | undefined {
  combinators ??= [...LAZY, ...STRICT].map((text) => ({
    term: (parseItem(text, 'term', STANDARD) as TermTree).term,
    isStrict: STRICT.includes(text),
  }));
  return combinators.find((known) => areEquivalent(known.term, term));
}

/** `λf. f (self f)`, with the expansion that the strict one has. */
function fixedPoint(self: Term, old: Term, isStrict: boolean): Term {
  const [f, v] = [binder(old.kind === 'lambda' ? old.binder.name : 'f'), binder('v')];
  const again = apply(self, variable(f));
  const body = apply(variable(f), isStrict ? lambda(v, apply(again, variable(v))) : again);
  return lambda(f, body, NOWHERE, old.kind === 'lambda' && old.isParameter);
}

export function defineByRecursion({ item, path }: ActionContext): Action[] {
  const { tree, name, document } = item;
  if (!tree || tree.isNeal || isTyped(item)) return [];
  const action = {
    kind: QUICK_FIX,
    meaning: 'equivalent',
    isPreferred: true,
    fixes: missingTypeOf(item),
  } as const;

  const pasted =
    name !== undefined && !obstaclesOf(item).unparsed
      ? withinLimits(() => paste(item, { mostNodes: LARGEST_COMBINATOR }))
      : undefined;
  const whole = pasted && combinatorLike(pasted);
  if (whole && name !== undefined) {
    const edits = (): Edit[] => [rewriteItem(item, fixedPoint(named(name), tree.term, whole.isStrict))];
    return [{ ...action, title: `Define ${quote(name)} by recursion`, edits }];
  }

  const inner = document.dialect.hasLet && path.slice(-LARGEST_COMBINATOR).find(combinatorLike);
  if (!inner) return [];
  const fix = binder('fix');
  const value = fixedPoint(variable(fix), inner, combinatorLike(inner)?.isStrict === true);
  const edits = (): Edit[] => [rewriteSubterm(item, tree.term, inner, letIn(fix, value, variable(fix)))];
  return [{ ...action, title: 'Define the fixed point by recursion', edits }];
}
