/** The files that the imports of a file name. */
import { isLongerThan } from '../../base/limits';
import { isLamFile, joinPath, rootOf } from '../../base/paths';
import { orPrevious, query } from '../../base/query';
import type { Document } from '../document';
import { STANDARD_LIBRARY } from '../files';
import type { Item } from '../item';

export type ImportFault =
  | { readonly kind: 'absolute' | 'extension' | 'not-in-library' | 'ring' }
  | { readonly kind: 'unreadable'; readonly cause: string }
  /** An import of the imported file fails, or HVM4 rejects some item of what it includes. */
  | { readonly kind: 'behind'; readonly item: Item };

export interface Import {
  readonly item: Item;
  /** Of the file, in the workspace. */
  readonly path?: string;
  readonly document?: Document;
  readonly fault?: ImportFault;
}

export type Importer = Pick<Document, 'path' | 'resolver' | 'isHvm4'>;

/** Where the text of an import leads from a file. */
export function locate(
  { path, resolver, isHvm4 }: Importer,
  written: string,
): Pick<Import, 'path' | 'fault'> {
  if (isHvm4) return locateInclude(path, written);
  if (STANDARD_LIBRARY.includes(written)) return { path: `${resolver.library}${written}.lam` };
  if (/^([/\\]|[a-z][\w+.-]*:)/i.test(written)) return { fault: { kind: 'absolute' } };
  if (isLamFile(written)) return { path: joinPath(path, written.replaceAll('\\', '/')) };
  return { fault: { kind: written.startsWith('std/') ? 'not-in-library' : 'extension' } };
}

/** The size of HVM4's buffer for the text of an include. */
const INCLUDE_BYTES = 256;

function locateInclude(from: string, written: string): Pick<Import, 'path' | 'fault'> {
  const unreadable = (cause: string): Pick<Import, 'fault'> => ({ fault: { kind: 'unreadable', cause } });
  if (/\/\.?$/.test(written)) return unreadable('it is the path of a folder');
  if (/^\s*\/\//.test(written)) return unreadable('HVM4 takes a path that starts with `//` for a comment');
  if (isLongerThan(written, INCLUDE_BYTES - 1))
    return unreadable(`HVM4 takes no path of ${INCLUDE_BYTES} bytes or more`);
  return { path: written.startsWith('/') ? rootOf(from) + written.slice(1) : joinPath(from, written) };
}

const importItemsOf = query(({ items, preludes }: Document, previous?: readonly Item[]) =>
  orPrevious([...preludes.keys(), ...items.filter(({ kind }) => kind === 'import')], previous),
);

const LINKED_INCLUDER =
  'it is a link into another folder, and HVM4 would look for its includes beside the link';

/** Without regard to rings, or to what the imported files import. */
export const directImportsOf = query((document: Document): readonly Import[] =>
  importItemsOf(document).map((item): Import => {
    const { parsed } = item;
    if (parsed.kind !== 'import') return { item };
    const prelude = document.preludes.get(item);
    const { path, fault } =
      prelude === undefined ? locate(document, parsed.path) : { path: prelude, fault: undefined };
    if (path === undefined) return { item, fault };
    const found = document.resolver.find(path);
    if (typeof found !== 'object')
      return { item, path, fault: { kind: 'unreadable', cause: found ?? 'it has not been read' } };
    if (found.isHvm4 !== document.isHvm4)
      return { item, path, fault: { kind: 'unreadable', cause: 'it is in another language' } };
    if (found.isHvm4 && document.resolver.leadsToOtherFolder(path) && importItemsOf(found).length > 0)
      return { item, path, fault: { kind: 'unreadable', cause: LINKED_INCLUDER } };
    return { item, path, document: found };
  }),
);

/** The file and all that it imports, directly or not. */
export const reachOf = query((root: Document): ReadonlySet<Document> => {
  const reached = new Set([root]);
  for (const file of reached)
    for (const { document } of directImportsOf(file)) if (document) reached.add(document);
  return reached;
});
