/** Which items of a file a command takes. */
import type { Document } from '../model/document';
import { definitionNamed, entryPointsOf } from '../model/entry-points';
import type { Item } from '../model/item';
import { UsageError } from './options';

export function itemNamed(document: Document, name: string): Item {
  const named = definitionNamed(document, name);
  if (!named) throw new UsageError(`There is no definition named ${name}.`);
  return named;
}

/** The last entry point, or else the last definition. */
export function lastItem(document: Document): Item[] {
  const last = entryPointsOf(document).at(-1) ?? document.terms.at(-1);
  if (!last) throw new UsageError('There is no term in the input.');
  return [last];
}
