/**
 * HVM4 reads a file, with what it includes, into one book of definitions. The last definition of a name counts
 * everywhere, also above it and in other files, and an error anywhere keeps the program from running.
 */
import { folderOf, rootOf } from '../../base/paths';
import { query } from '../../base/query';
import type { Document, Item } from '../document';
import { directImportsOf, reachOf } from './direct-imports';

/** HVM4 takes no more. */
const MOST_INCLUDES = 1_024;

const readingOf = query((root: Document) => {
  const book = new Map<string, Item>();
  let endlessInclude: Item | undefined;
  // HVM4 skips a path that it has seen, and so reads a file again if its path is spelt in another way.
  const [seen, open] = [new Set<string>(), new Set<Document>()];
  const read = (document: Document, spelling: string, include?: Item): void => {
    if (seen.has(spelling)) return;
    if (open.has(document) || seen.add(spelling).size > MOST_INCLUDES)
      return void (endlessInclude ??= include);
    open.add(document);
    const includes = new Map(directImportsOf(document).map((entry) => [entry.item, entry.document]));
    for (const item of document.items) {
      const included = includes.get(item);
      if (item.name !== undefined) book.set(item.name, item);
      else if (included && item.parsed.kind === 'import')
        read(included, (item.parsed.path.startsWith('/') ? '' : folderOf(spelling)) + item.parsed.path, item);
    }
    open.delete(document);
  };
  // HVM4 starts from the real path of the file, as an absolute include may spell it too.
  read(root, root.path.slice(Math.max(0, rootOf(root.path).length - 1)));
  return { book, endlessInclude };
});

export const bookOf = (root: Document): ReadonlyMap<string, Item> => readingOf(root).book;

export const endlessIncludeIn = (root: Document): Item | undefined => readingOf(root).endlessInclude;

const firstRejectedOf = query((document: Document): Item | undefined => {
  const failed = directImportsOf(document).find((entry) => !entry.document || entry.document.fault);
  return failed?.item ?? document.items.find((item) => item.isTerm && !item.tree);
});

/** The first item that HVM4 rejects in a file or in what that includes, leaving out the file `apartFrom`. */
export function rejectedIn(root: Document, apartFrom?: Document): Item | undefined {
  return [...reachOf(root)]
    .flatMap((file) => (file === apartFrom ? [] : (firstRejectedOf(file) ?? [])))
    .at(0);
}

/** The included files whose definitions mean something else in this one, or lead back to it. Their types do not carry over. */
export const overriddenBy = query((root: Document): ReadonlySet<Document> => {
  const book = bookOf(root);
  const isOverridden = (file: Document): boolean =>
    reachOf(file).has(root) || [...bookOf(file)].some(([name, item]) => book.get(name) !== item);
  return new Set([...reachOf(root)].filter((file) => file !== root && isOverridden(file)));
});
