/** From an item to its NEAL form and back. No NEAL text leaves here before the kernel has checked it. */
import { LimitError, LIMITS } from '../base/limits';
import type { Edit } from '../base/lines';
import { formatCount } from '../base/text';
import { ALL_FREE, infer, nearestDepths, type Typing } from '../infer/index';
import type { Item } from '../model/item';
import { inferenceOf, kindOf, outcomeOf, problemIn } from '../model/types/check';
import { isWellTyped } from '../model/types/outcome';
import { solve } from '../model/types/solution';
import { annotate } from '../neal/annotate';
import { erase } from '../neal/erase';
import { checkNeal } from '../neal/kernel';
import { parseItem } from '../syntax/parse/parse';
import { paste } from '../term/paste';
import type { Term } from '../term/term';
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
  const plain = inline ? paste(item) : item.term;
  const typing = inline
    ? solve(item, { term: plain, ...ALL_FREE })
    : solve(item, problemIn(item, plain), inferenceOf(item));
  return { neal: annotate(plain, typing.depthsByTerm()), typing };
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
  const typing = solve(item, problemIn(item, item.term), inferenceOf(item), (inference) =>
    nearestDepths(inference, (term) => written.get(placeOf(term)) ?? 0),
  );
  return { neal: annotate(item.term, typing.depthsByTerm()), typing };
}

/** None if the term needs neither a box nor a contraction, and so is its own NEAL form. */
export function annotationEdit(item: Item, { neal, typing }: Annotation, ascii = false): Edit | undefined {
  const plain = typing.root;
  if (areEquivalent(neal, item.tree?.term ?? plain)) return undefined;
  const edit = rewriteItem(item, neal, ascii);
  verify(item, edit.text.replace(/;$/, ''), plain);
  return edit;
}

export function erasureEdit(item: Item, ascii = false): Edit | undefined {
  return item.tree?.isNeal ? rewriteItem(item, item.term, ascii) : undefined;
}

function verify(item: Item, text: string, plain: Term): void {
  const parsed = parseItem(text, item.kind, item.document.dialect);
  if (parsed.kind === 'abandoned' && parsed.code === 'too-large')
    throw new LimitError(
      `The NEAL form of this item is not written, since it would pass the limit of ${LIMITS.itemBytes / 1024} KB or of ${formatCount(LIMITS.nesting)} levels.`,
    );
  const isFree = (name: string): boolean => item.isFree(name);
  const isSound =
    parsed.kind === 'term' &&
    checkNeal(parsed.term, (name) => kindOf(item, name)).faults.length === 0 &&
    infer(parsed.term, problemIn(item, parsed.term, true)).hasDepths &&
    areEquivalent(erase(parsed.term, isFree), plain);
  if (!isSound) throw new Error('The kernel rejected the inferred annotations.');
}
