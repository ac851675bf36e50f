/** From an item to its NEAL form and back. No NEAL text leaves here before the kernel has checked it. */
import { LimitError, LIMITS } from '../base/limits';
import type { Edit } from '../base/lines';
import { formatCount } from '../base/text';
import { infer, nearestDepths, type Typing } from '../infer/index';
import type { Item } from '../model/item';
import { kindOf, outcomeOf } from '../model/types/check';
import { sitesInNeal } from '../model/types/meanings';
import { isWellTyped } from '../model/types/outcome';
import { solve, solvePasted } from '../model/types/solution';
import { annotate } from '../neal/annotate';
import { erase } from '../neal/erase';
import { checkNeal } from '../neal/kernel';
import { parseItem } from '../syntax/parse/parse';
import type { Term } from '../term/term';
import { isWritable } from '../term/type';
import { areEquivalent, childrenOf } from '../term/walk';
import { rewriteItem } from './rewrite';

export interface Annotation {
  readonly neal: Term;
  /** Of the plain term. */
  readonly typing: Typing;
}

/** NEAL has no recursive `let`. A recursive definition is no obstacle, since a use of it is a leaf. */
export function isAnnotatable(item: Item): boolean {
  return isWellTyped(outcomeOf(item)) && !item.tree?.selfReference;
}

/** The item's plain term must have a type. With `inline`, its definitions are pasted in. */
export function inferAnnotation(item: Item, inline = false): Annotation {
  const typing = inline ? solvePasted(item) : solve(item, { term: item.term, isNeal: false });
  return { neal: annotate(typing.root, typing.depthsByTerm()), typing };
}

/** For an item in NEAL whose plain term has a type: the legal annotation whose boxes differ least from those of `neal`, its term or a repair of that. */
export function nearestAnnotation(item: Item, neal = item.tree?.term ?? item.term): Annotation {
  // Erasure makes new nodes, and keeps their places in the text.
  const placeOf = ({ start, end }: Term): string => `${start} ${end}`;
  const written = new Map<string, number>();
  const visit = (term: Term, depth: number): void => {
    written.set(placeOf(term), depth);
    for (const child of childrenOf(term))
      visit(child, term.kind === 'box' && child === term.body ? depth + term.count : depth);
  };
  visit(neal, 0);
  const typing = solve(item, { term: item.term, isNeal: false }, (inference) =>
    nearestDepths(inference, (term) => written.get(placeOf(term)) ?? 0),
  );
  return { neal: annotate(item.term, typing.depthsByTerm()), typing };
}

/** None if the term needs neither a box nor a contraction, and so is its own NEAL form. */
export function annotationEdit(item: Item, { neal, typing }: Annotation, ascii = false): Edit | undefined {
  if (areEquivalent(neal, item.tree?.term ?? typing.root)) return undefined;
  const edit = rewriteItem(item, neal, ascii);
  verify(item, edit.text.replace(/;$/, ''), typing);
  return edit;
}

export function erasureEdit(item: Item, ascii = false): Edit | undefined {
  return item.tree?.isNeal ? rewriteItem(item, item.term, ascii) : undefined;
}

function verify(item: Item, text: string, typing: Typing): void {
  const parsed = parseItem(text, item.kind, item.document.dialect);
  if (parsed.kind === 'abandoned' && parsed.code === 'too-large')
    throw new LimitError(
      `The NEAL form of this item is not written, since it would pass the limit of ${LIMITS.itemBytes / 1024} KB or of ${formatCount(LIMITS.nesting)} levels.`,
    );
  const { root, elaboration, type } = typing;
  const isLegal = (neal: Term): boolean => {
    const { meaningOf, own } = typing.constraints.options;
    const problem = {
      meaningOf,
      own,
      asWritten: true,
      sites: elaboration && sitesInNeal(item, neal, elaboration),
    };
    const { faults } = checkNeal(
      neal,
      (name) => kindOf(item, name),
      problem.sites,
      isWritable(type) ? type : undefined,
    );
    return faults.length === 0 && infer(neal, problem).hasDepths;
  };
  const isSound =
    parsed.kind === 'term' &&
    areEquivalent(
      erase(parsed.term, (name) => item.isFree(name)),
      root,
    ) &&
    isLegal(parsed.term);
  if (!isSound) throw new Error('The kernel rejected the inferred annotations.');
}
