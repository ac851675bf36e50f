/**
 * Finds the call that is to blame for a missing type, in terms of the user's own values. It narrows the term down to
 * a smallest part without a type, and inlines that call. If that gives it a type, the call shares a value that it
 * must not. Otherwise the search goes on in the inlined call:
 *
 *     sub 5 2   ⟶   2 pred 5   ⟶   pred (pred 5), which has a type
 */
import type { Item } from '../model/item';
import { inferBeside, inlined, LARGEST_TRIAL, openCall } from '../model/types/calls';
import { type Binder, isLeaf, type Leaf, letIn, spineOf, type Term } from '../term/term';
import { bindersOf, childrenOf, occurrences, subterms } from '../term/walk';

export interface SharedValue {
  /** In the item's own text. */
  readonly call: Term;
  /** The innermost call of a definition on the way from there. */
  readonly through?: Term;
  /** The call or `let` that binds `parameter` to `value`. */
  readonly sharer: Term;
  readonly parameter: Binder;
  readonly value: Term;
  readonly uses: number;
  /** If the item itself binds `parameter`: its uses there. */
  readonly ownUses?: readonly Leaf[];
}

const MOST_INLININGS = 20;
/** In nodes that are inferred, so that the search is quick, and the same on every machine. */
const BUDGET = 10_000;

function partsOfCall(term: Term): Term[] {
  const { head, operands } = spineOf(term);
  return term.kind === 'apply' ? [head, ...operands] : childrenOf(term);
}

/** Inlining copies binders. A copy of the item's own λ keeps its place in the text, and one from a definition has none. */
function ownUses(item: Item, sharer: Term, parameter: Binder): Leaf[] | undefined {
  const isOwn = subterms(sharer).some((node) => node.start >= 0 && bindersOf(node).includes(parameter));
  return [...occurrences(item.term)].find(
    ([referent, uses]) =>
      isOwn && typeof referent !== 'string' && referent.start === parameter.start && uses.length > 1,
  )?.[1];
}

export function findSharedValue(item: Item): SharedValue | undefined {
  let spent = 0;
  const isUntyped = (term: Term): boolean =>
    !isLeaf(term) &&
    (spent += subterms(term).length) <= BUDGET &&
    inferBeside(item, term)?.hasDepths === false;
  let [term, call, through]: [Term, Term?, Term?] = [item.term];
  for (let round = 0; round < MOST_INLININGS && subterms(term).length <= LARGEST_TRIAL; round++) {
    for (let part: Term | undefined = term; part; part = partsOfCall(term).find(isUntyped)) term = part;
    const opened = openCall(term, item);
    if (!opened) return undefined;
    call ??= term;
    const { head } = spineOf(term);
    if (head.kind === 'name' && item.definitionOf(head.name)) through = term;
    const result = inlined(opened);
    if (!isUntyped(result)) {
      const uses = occurrences(opened.body);
      for (const [parameter, value] of opened.values) {
        const values = new Map([...opened.values].filter(([other]) => other !== parameter));
        const count = uses.get(parameter)?.length ?? 0;
        if (count > 1 && isUntyped(letIn(parameter, value, inlined({ ...opened, values }))))
          return {
            call,
            through,
            sharer: term,
            parameter,
            value,
            uses: count,
            ownUses: ownUses(item, term, parameter),
          };
      }
      return undefined;
    }
    term = result;
  }
  return undefined;
}
