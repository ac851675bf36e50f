/** Writes the boxes and contractions of an item, or of a whole file, or takes them out. */
import { withinLimits } from '../../base/limits';
import type { Edit } from '../../base/lines';
import { annotationEdit, erasureEdit, inferAnnotation, isAnnotatable } from '../../edits/annotation';
import type { Document } from '../../model/document';
import type { Item } from '../../model/item';
import type { Action, ActionContext } from './action';

function insertion(item: Item): Edit | undefined {
  return item.tree?.isNeal || !isAnnotatable(item) ? undefined : annotationEdit(item, inferAnnotation(item));
}

const INSERT = { title: 'Insert NEAL annotations', name: 'insert', change: insertion };
const ERASE = { title: 'Erase annotations', name: 'erase', change: erasureEdit };

export function annotateItem(context: ActionContext): Action[] {
  const item = context.item.subject;
  if (!item?.tree || !(item.tree.isNeal || isAnnotatable(item))) return [];
  const { title, name, change } = item.tree.isNeal ? ERASE : INSERT;
  const edits = (): Edit[] => [change(item) ?? []].flat();
  return [{ title, kind: `refactor.rewrite.neal.${name}`, skipsRegressions: true, edits }];
}

export function annotateFile(document: Document): Action[] {
  return (/!|\]_\{/.test(document.text) ? [INSERT, ERASE] : [INSERT]).map(({ title, name, change }) => ({
    title: `${title} in the whole file`,
    kind: `refactor.rewrite.file.${name}`,
    isFileWide: true,
    skipsRegressions: true,
    edits: () => document.terms.flatMap((item) => withinLimits(() => change(item)) ?? []),
  }));
}
