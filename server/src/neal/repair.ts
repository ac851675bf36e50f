/** The smallest change that cures each fault of the kernel. None of them changes the term's erasure. */
import { remember } from '../base/collections';
import { FreshNames } from '../term/names';
import {
  binder,
  type Binder,
  box,
  type Box,
  type Door,
  isLeaf,
  type Leaf,
  nameOf,
  referentOf,
  type Term,
  variable,
} from '../term/term';
import {
  bindersOf,
  copy,
  freeOccurrences,
  occurrences,
  replace,
  rewrite,
  substitute,
  subterms,
} from '../term/walk';
import { contractInto } from './annotate';
import { checkNeal, type NealFault } from './kernel';
import type { KindOf } from './legality';

/** Puts `replacement` in place of the subterm `old`. */
export interface Rewrite {
  readonly title: string;
  readonly old: Term;
  readonly replacement: Term;
}

const MOST_FOLLOW_UPS = 50;

export function repairFor(fault: NealFault, root: Term, kindOf: KindOf): Rewrite | undefined {
  switch (fault.code) {
    case 'used-twice':
      return insertContraction(fault.occurrences, root);
    case 'missing-door': {
      // Through one door, the variable would be contracted inside the box, and need one `!` more.
      const [first] = fault.occurrences;
      const isCopied =
        fault.occurrences.length > 1 && (first.kind === 'variable' || kindOf(first.name) === 'free');
      if (isCopied) return insertContraction(occurrences(root).get(referentOf(first)) as Leaf[], root);
      return {
        title: `Add a door for \`${nameOf(first)}\``,
        old: fault.box,
        replacement: addDoors(fault.box, fault.occurrences, kindOf),
      };
    }
    case 'unused-door': {
      const doors = fault.box.doors.filter((door) => door !== fault.door);
      return {
        title: `Drop the door \`${fault.door.binder.name}\``,
        old: fault.box,
        replacement: { ...fault.box, doors },
      };
    }
    default: {
      const { term, parent, actual, expected } = fault;
      const candidates: Rewrite[] = [];
      if (actual.bangs < expected.bangs) candidates.push(boxUp(term, expected.bangs - actual.bangs, kindOf));
      else if (term.kind === 'box')
        candidates.push(unbox(term, Math.min(term.count, actual.bangs - expected.bangs)));
      else if (actual.bangs > expected.bangs) {
        // A variable with a ! can only be opened by a box between its binder and this use.
        const scope = isLeaf(term) ? scopeOf(term, root) : parent;
        candidates.push(
          ...[parent, scope].map((around) => boxUp(around, actual.bangs - expected.bangs, kindOf)),
        );
      }
      return candidates.find((change) => leadsToAcceptance(change, root, kindOf));
    }
  }
}

/** The term after this change and the repairs that are due next, if the kernel accepts that. */
export function leadsToAcceptance(change: Rewrite, root: Term, kindOf: KindOf): Term | undefined {
  let term = replace(root, change.old, change.replacement);
  for (let round = 0; round < MOST_FOLLOW_UPS; round++) {
    const fault = checkNeal(term, kindOf).faults.at(0);
    if (!fault) return term;
    const next = 'actual' in fault ? undefined : repairFor(fault, term, kindOf);
    if (!next) break;
    term = replace(term, next.old, next.replacement);
  }
  return undefined;
}

/** The subterm right under the binder of `leaf`, and under the contractions that follow it. */
function scopeOf(leaf: Leaf, root: Term): Term {
  const owner =
    leaf.kind === 'variable'
      ? subterms(root).find((term) => bindersOf(term).includes(leaf.binder))
      : undefined;
  let scope = owner && 'body' in owner ? owner.body : root;
  while (scope.kind === 'lambda' && scope.isParameter) scope = scope.body;
  return scope;
}

function insertContraction(uses: readonly Leaf[], root: Term): Rewrite {
  const [first] = uses;
  const names = new FreshNames(root);
  const fresh = (): Binder => binder(names.after(nameOf(first)));
  const copies = new Map<Term, Binder>(uses.map((leaf) => [leaf, fresh()]));
  const old = scopeOf(first, root);
  const replacement = contractInto([...copies.values()], copy(first), redirect(old, copies), fresh);
  return { title: `Contract \`${nameOf(first)}\``, old, replacement };
}

function redirect(root: Term, binders: ReadonlyMap<Term, Binder>): Term {
  return rewrite(root, (term) => {
    const target = binders.get(term);
    return target && variable(target, term);
  });
}

/** One door for all the occurrences of a variable, but one for each use of a definition, which is a copy of its own. */
function addDoors(old: Box, uses: readonly Leaf[], kindOf: KindOf): Box {
  const byReferent = new Map<unknown, Door>();
  const binders = new Map<Term, Binder>();
  for (const leaf of uses) {
    const key = leaf.kind === 'name' && kindOf(leaf.name) !== 'free' ? leaf : referentOf(leaf);
    const door = remember(byReferent, key, () => ({ value: copy(leaf), binder: binder(nameOf(leaf)) }));
    binders.set(leaf, door.binder);
  }
  return { ...old, body: redirect(old.body, binders), doors: [...old.doors, ...byReferent.values()] };
}

function boxUp(old: Term, count: number, kindOf: KindOf): Rewrite {
  const entering = [...freeOccurrences(old).values()]
    .flat()
    .filter((leaf) => leaf.kind === 'variable' || kindOf(leaf.name) !== 'closed');
  return { title: 'Put a box around it', old, replacement: addDoors(box(count, old, []), entering, kindOf) };
}

function unbox(old: Box, count: number): Rewrite {
  const opened = (): Term =>
    substitute(old.body, new Map(old.doors.map((door) => [door.binder, door.value])));
  return {
    title: 'Remove the box',
    old,
    replacement: count < old.count ? { ...old, count: old.count - count } : opened(),
  };
}
