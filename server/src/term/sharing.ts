/** From a repeated subterm to a `let`, which shares it (the paper's section 4.2), and back. */
import { LIMITS, tooManyNodes } from '../base/limits';
import { FreshNames } from './names';
import { binder, isLeaf, letIn, variable, type Let, type Term } from './term';
import {
  areEquivalent,
  bindersOver,
  freeOccurrences,
  occurrences,
  rewrite,
  substitute,
  subterms,
} from './walk';

export interface Sharing {
  /** The subterm that the `let` goes around. */
  readonly old: Term;
  readonly replacement: Let;
}

/**
 * Shares the last term of `path`, which starts at the root of a plain term, if it occurs again. The `let`
 * goes as far out as the term's variables allow, where it puts the fewest constraints on the boxes.
 */
export function share(path: readonly Term[]): Sharing | undefined {
  const value = path[path.length - 1];
  if (isLeaf(value)) return undefined;
  const free = freeOccurrences(value);
  const old = path.findLast(
    (term, index) => index === 0 || bindersOver(path[index - 1], term).some((bound) => free.has(bound)),
  ) as Term;
  const copies = new Set(subterms(old).filter((term) => areEquivalent(term, value)));
  if (copies.size < 2) return undefined;
  const shared = binder(new FreshNames(path[0]).like('k'));
  const body = rewrite(old, (term) => (copies.has(term) ? variable(shared, term) : undefined));
  return { old, replacement: letIn(shared, value, body) };
}

/** The `let` must not be recursive. */
export function inline(term: Let): Term {
  const uses = occurrences(term.body).get(term.binder)?.length ?? 0;
  if (uses * subterms(term.value).length > LIMITS.pastedNodes) throw tooManyNodes(LIMITS.pastedNodes);
  return substitute(term.body, new Map([[term.binder, term.value]]));
}
