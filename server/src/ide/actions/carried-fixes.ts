import type { Finding } from '../../diagnostics/diagnostic';
import { fileFindingsOf, findingsIn, findingsOf } from '../../diagnostics/findings';
import type { Document } from '../../model/document';
import { type Action, QUICK_FIX, type Spot } from './action';

/** The fixes that findings bring along. */

export function carriedFixes({ item }: Spot): Action[] {
  return [
    ...findingsOf(item),
    ...fileFindingsOf(item.document).filter(({ anchor }) => anchor === item),
  ].flatMap(actionsOf);
}

/** For a file that is not read at all. */
export function convertFile(document: Document): Action[] {
  return document.foreign ? findingsIn(document).flatMap(actionsOf) : [];
}

function actionsOf(found: Finding): Action[] {
  return (found.fixes ?? []).map((fix, index) => ({
    ...fix,
    kind: QUICK_FIX,
    isPreferred: index === 0,
    isDeliberate: found.code === 'misread',
    fixes: [found],
  }));
}
