/** From an item to its NEAL form and back. No NEAL text leaves here before the kernel has checked it. */
import { LimitError, LIMITS } from '../base/limits';
import type { Edit } from '../base/lines';
import { formatCount } from '../base/text';
import { Constraints } from '../infer/constraints';
import { ALL_FREE, decide } from '../infer/infer';
import type { Typing } from '../infer/typing';
import { constrain, inferPure } from '../model/check';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import { typingOf } from '../model/solution';
import { annotate } from '../neal/annotate';
import { erase } from '../neal/erase';
import { checkNeal } from '../neal/kernel';
import { parseItem } from '../syntax/parse';
import { paste } from '../term/paste';
import type { Term } from '../term/term';
import { areEquivalent } from '../term/walk';
import { rewriteItem } from './rewrite';

export interface Annotation {
  readonly neal: Term;
  /** Of the plain term. */
  readonly typing: Typing;
}

/** The item's plain term must be certified. With `inline`, its definitions are pasted in. */
export function inferAnnotation(item: Item, inline = false): Annotation {
  const plain = inline ? paste(item) : item.term;
  const typing = inline
    ? typingOf(item, () => new Constraints(plain, ALL_FREE))
    : typingOf(item, () => constrain(item, plain), inferPure(item));
  return { neal: annotate(plain, typing.depthsByTerm()), typing };
}

/** None if the term needs neither a box nor a contraction, and so is its own NEAL form. */
export function annotationEdit(
  document: Document,
  item: Item,
  { neal, typing }: Annotation,
  ascii = false,
): Edit | undefined {
  const [plain] = typing.constraints.terms;
  if (areEquivalent(neal, item.tree?.term ?? plain)) return undefined;
  const edit = rewriteItem(document, item, neal, ascii);
  verify(item, edit.text.replace(/;$/, ''), plain);
  return edit;
}

export function erasureEdit(document: Document, item: Item, ascii = false): Edit | undefined {
  document.outcomeOf(item);
  return item.tree?.isNeal ? rewriteItem(document, item, item.term, ascii) : undefined;
}

function verify(item: Item, text: string, plain: Term): void {
  const parsed = parseItem(text, item.kind, item.convention);
  if (parsed.kind === 'too-large')
    throw new LimitError(
      `The NEAL form of this item is not written, since it would pass the limit of ${LIMITS.itemBytes / 1024} KB or of ${formatCount(LIMITS.nesting)} levels.`,
    );
  const isSound =
    parsed.kind === 'term' &&
    checkNeal(parsed.term, (name) => item.kindOf(name)).faults.length === 0 &&
    decide(constrain(item, parsed.term, true)).order.isSatisfiable &&
    areEquivalent(
      erase(parsed.term, (name) => item.meaningOf(name) === 'free'),
      plain,
    );
  if (!isSound) throw new Error('The kernel rejected the inferred annotations.');
}
