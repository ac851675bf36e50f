/** The files that the imports of a file name. */
import { orPrevious, query } from '../../base/query';
import type { Parsed } from '../../syntax/parse/parsed';
import type { Document } from '../document';
import type { Item } from '../item';

export type ImportFault =
  | { readonly kind: 'absolute' | 'extension' | 'not-in-library' | 'ring' }
  | { readonly kind: 'unreadable'; readonly cause: string }
  /** An import of the imported file fails. */
  | { readonly kind: 'behind'; readonly item: Item }
  /** An item there has a syntax error, and so none of the file counts. */
  | { readonly kind: 'rejected'; readonly item: Item; readonly error: Extract<Parsed, { kind: 'broken' }> };

export interface Import {
  readonly item: Item;
  /** Of the file, in the workspace. */
  readonly path?: string;
  readonly document?: Document;
  readonly fault?: ImportFault;
}

export type Importer = Pick<Document, 'path' | 'workspace' | 'language'>;

/** Where the text of an import leads. */
export type Destination = Pick<Import, 'path' | 'fault'>;

export const importItemsOf = query(({ items, preludes }: Document, previous?: readonly Item[]) =>
  orPrevious([...preludes.keys(), ...items.filter(({ kind }) => kind === 'import')], previous),
);

/** Without regard to rings, or to what the imported files import. */
export const directImportsOf = query((document: Document): readonly Import[] =>
  importItemsOf(document).map((item): Import => {
    const { parsed } = item;
    if (parsed.kind !== 'import') return { item };
    const prelude = document.preludes.get(item);
    const { language } = document;
    const { path, fault } =
      prelude === undefined ? language.locate(document, parsed.path) : { path: prelude };
    if (path === undefined) return { item, fault };
    const found = document.workspace.find(path);
    if (typeof found !== 'object')
      return { item, path, fault: { kind: 'unreadable', cause: found ?? 'it has not been read' } };
    const cause =
      found.language.name === language.name
        ? language.whyUnreachable?.(path, found)
        : 'it is in another language';
    return cause ? { item, path, fault: { kind: 'unreadable', cause } } : { item, path, document: found };
  }),
);

/** The file and all that it imports, directly or not. */
export const reachOf = query((root: Document): ReadonlySet<Document> => {
  const reached = new Set([root]);
  for (const file of reached)
    for (const { document } of directImportsOf(file)) if (document) reached.add(document);
  return reached;
});
