/** HVM4's language. A program is written for that one runtime, and its names mean what its book says. */
import { addTo } from '../../base/collections';
import { isLongerThan } from '../../base/limits';
import { baseNameOf, joinPath, rootOf } from '../../base/paths';
import { query } from '../../base/query';
import { quote } from '../../base/text';
import { HVM4 } from '../../syntax/dialects/hvm4';
import { hvmCommentIn } from '../../syntax/pragmas';
import { HVM4_READER } from '../../syntax/reader';
import type { HvmVersion } from '../../term/runtimes';
import type { Document } from '../document';
import { bookOf, overriddenBy, rejectedIn } from '../imports/book';
import {
  type Destination,
  directImportsOf,
  type Importer,
  importItemsOf,
  reachOf,
} from '../imports/direct-imports';
import type { Item } from '../item';
import { quirkInRunOf } from '../quirks';
import type { Language } from './language';

/** The definitions in a file's book that have data, or lead to some. */
const leadingToDataIn = query((document: Document): ReadonlySet<Item | undefined> => {
  const book = bookOf(document);
  const users = new Map<Item | undefined, Item[]>();
  for (const user of book.values()) for (const name of user.names) addTo(users, book.get(name), user);
  const leading = new Set([...book.values()].filter(({ tree }) => tree?.hasData));
  for (const item of leading) for (const user of users.get(item) ?? []) leading.add(user);
  return leading;
});

/** It is asked of every definition, and `obstaclesOf` would walk a chain of them anew for each. */
const usesData = query(
  ({ tree, targets, document }: Item): boolean =>
    tree !== undefined && (tree.hasData || targets.some((target) => leadingToDataIn(document).has(target))),
);

export const HVM4_LANGUAGE: Language = {
  name: 'hvm4',
  ...HVM4_READER,
  dialectOf: () => HVM4,
  requirementOf: () => 'hvm-source',
  hvmOf: (text, given) => (hvmCommentIn(text, HVM4)?.value as HvmVersion | undefined) ?? given,
  format: ({ text }) => text,
  // HVM4 may confuse two names that lam tells apart.
  areInterchangeable: () => false,
  locate,
  whyUnreachable: (path, found) =>
    found.workspace.leadsToOtherFolder(path) && importItemsOf(found).length > 0
      ? 'it is a link into another folder, and HVM4 would look for its includes beside the link'
      : undefined,
  faultOfImport(importer, imported) {
    const item = rejectedIn(imported, importer);
    if (item?.parsed.kind === 'broken') return { kind: 'rejected', item, error: item.parsed };
    return item && { kind: 'behind', item };
  },
  importedBy(importer) {
    const included = [...bookOf(importer)].filter(([, item]) => item.document !== importer);
    return { definitions: new Map(included.map(([name, item]) => [name, [item]])), aliases: new Map() };
  },
  lookUp: ({ document }, _space, name) => lookUp(document, name),
  refersTo: () => true,
  filesSharing,
  bookOf: (root) => (name) => lookUp(root, name),
  overriddenBy,
  runtimes: ['hvm-source'],
  whyNotJudged: (target) =>
    target === 'hvm-source' ? undefined : "A program in HVM4's language is judged as it is written.",
  whyUnparsed: ({ kind, text, name, document }) =>
    kind === 'import'
      ? `This program is not whole, since ${quote(text.trim())} fails.`
      : `HVM4 rejects the program, for an error in ${quote(name ?? baseNameOf(document.path))}.`,
  explainFreeName: () => 'HVM4 is stuck where it needs it.',
  labels: 'source',
  // Text outside a definition is an error.
  isBareTerm: () => false,
  usesData,
  rejectedIn,
  quirkInRunOf,
};

/** A name that a failed include may have been meant to bring means that include. */
function lookUp(root: Document, name: string): Item | undefined {
  return bookOf(root).get(name) ?? directImportsOf(root).find((entry) => !entry.document)?.item;
}

/** A name means one thing in all the files of a run, also in those that are included before it is defined. */
function filesSharing(home: Document, name: string): Set<Document> {
  const [files, mentioning] = [new Set<Document>(), new Set([home])];
  const mentions = (item: Item): boolean => item.name === name || item.names.includes(name);
  for (const file of mentioning)
    for (const other of home.workspace.dependentsOf(file).flatMap((root) => [...reachOf(root)])) {
      if (!files.has(other) && other.items.some(mentions)) mentioning.add(other);
      files.add(other);
    }
  return files;
}

/** The size of HVM4's buffer for the text of an include. */
const INCLUDE_BYTES = 256;

function locate({ path }: Importer, written: string): Destination {
  const unreadable = (cause: string): Destination => ({ fault: { kind: 'unreadable', cause } });
  if (/\/\.?$/.test(written)) return unreadable('it is the path of a folder');
  if (/^\s*\/\//.test(written)) return unreadable('HVM4 takes a path that starts with `//` for a comment');
  if (isLongerThan(written, INCLUDE_BYTES - 1))
    return unreadable(`HVM4 takes no path of ${INCLUDE_BYTES} bytes or more`);
  return { path: written.startsWith('/') ? rootOf(path) + written.slice(1) : joinPath(path, written) };
}
