/** The fixes that findings bring along. */
import { overlaps, type Span } from '../../base/span';
import type { Finding, Label } from '../../diagnostics/diagnostic';
import { fileFindingsOf, findingsIn, findingsOf } from '../../diagnostics/findings';
import type { Document } from '../../model/document';
import { entryPointsOf, isOfLibrary } from '../../model/entry-points';
import { Item } from '../../model/item';
import { type Action, type ActionContext, QUICK_FIX } from './action';

function findingsAt(item: Item): Finding[] {
  return [...findingsOf(item), ...fileFindingsOf(item.document).filter(({ anchor }) => anchor === item)];
}

const isAboutSyntax = ({ code }: Finding): boolean => code === 'syntax' || code === 'misread';

/** They make the text say what its author meant, and so give no answer away. */
export function syntaxFixes({ item }: ActionContext): Action[] {
  return findingsAt(item).filter(isAboutSyntax).flatMap(actionsOf);
}

export function carriedFixes({ item }: ActionContext): Action[] {
  return findingsAt(item)
    .filter((found) => !isAboutSyntax(found))
    .flatMap(actionsOf);
}

/** The repairs of a program are offered along its story too, and so at the variable that they are about. */
export function fixesAtSteps({ item, selection }: ActionContext): Action[] {
  const isSelected = ({ anchor, span }: Label): boolean => anchor === item && overlaps(span, selection);
  const { document } = item;
  return [...entryPointsOf(document), ...document.items.filter(isOfLibrary)]
    .flatMap((main) => (main === item ? [] : findingsOf(main)))
    .filter(({ related }) => related.some(isSelected))
    .flatMap(actionsOf);
}

/** For a file that is not read at all, and for a comment at the selection. */
export function fileFixes(document: Document, selection: Span): Action[] {
  const isSelected = ({ anchor, span }: Finding): boolean =>
    !(anchor instanceof Item) && overlaps(span, selection);
  return (document.fault ? findingsIn(document) : fileFindingsOf(document).filter(isSelected)).flatMap(
    actionsOf,
  );
}

function actionsOf(found: Finding): Action[] {
  return (found.fixes ?? []).map((fix, index) => ({
    ...fix,
    kind: QUICK_FIX,
    isPreferred: index === 0,
    meaning: 'new',
    fixes: [found],
  }));
}
