/** From a repeated subterm to a `let`, which shares it (the paper's section 4.2), and back. */
import { addTo } from '../base/collections';
import { LIMITS, tooManyNodes } from '../base/limits';
import { FreshNames } from './names';
import { binder, isLeaf, type Let, letIn, type Term, variable } from './term';
import {
  areEquivalent,
  bindersOver,
  childrenOf,
  freeOccurrences,
  occurrences,
  rewrite,
  substitute,
  subterms,
} from './walk';

export interface Sharing {
  /** The subterm that the `let` goes around. */
  readonly old: Term;
  readonly value: Term;
  readonly replacement: () => Let;
}

/**
 * Shares the largest of the last `candidates` terms of `path` that occurs again. The path starts at the root of a
 * plain term. The `let` goes as far out as the term's variables allow, where it puts the fewest constraints on the boxes.
 */
export function share(path: readonly Term[], candidates: number): Sharing | undefined {
  if (path.length === 0) return undefined;
  // Terms of one size cannot lie inside each other, so comparing only those is linear.
  const sizes = new Map<Term, number>();
  const bySize = new Map<number, Term[]>();
  for (const term of subterms(path[0]).reverse()) {
    const size = childrenOf(term).reduce((sum, child) => sum + (sizes.get(child) as number), 1);
    sizes.set(term, size);
    addTo(bySize, size, term);
  }
  for (const value of path.slice(-candidates).filter((term) => !isLeaf(term))) {
    const copies = new Set(
      bySize.get(sizes.get(value) as number)?.filter((term) => term === value || areEquivalent(term, value)),
    );
    if (copies.size < 2) continue;
    const free = freeOccurrences(value);
    const old = path
      .slice(0, path.indexOf(value) + 1)
      .findLast(
        (term, index) => index === 0 || bindersOver(path[index - 1], term).some((bound) => free.has(bound)),
      ) as Term;
    const replacement = (): Let => {
      const shared = binder(new FreshNames(path[0]).like('k'));
      return letIn(
        shared,
        value,
        rewrite(old, (term) => (copies.has(term) ? variable(shared, term) : undefined)),
      );
    };
    return { old, value, replacement };
  }
  return undefined;
}

/** The `let` must not be recursive. */
export function inline(term: Let): Term {
  const uses = occurrences(term.body).get(term.binder)?.length ?? 0;
  if (uses * subterms(term.value).length > LIMITS.pastedNodes) throw tooManyNodes(LIMITS.pastedNodes);
  return substitute(term.body, new Map([[term.binder, term.value]]));
}
