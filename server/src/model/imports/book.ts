/**
 * HVM4 reads a file, with what it includes, into one book of definitions. The last definition of a name counts
 * everywhere, also above it and in other files, and an error anywhere keeps the program from running.
 */
import { remember } from '../../base/collections';
import { isLongerThan } from '../../base/limits';
import type { Message } from '../../base/message';
import { folderOf, rootOf } from '../../base/paths';
import { query } from '../../base/query';
import { formatCount } from '../../base/text';
import { type Arities, SUGAR_ARITIES } from '../../term/data';
import { subterms } from '../../term/walk';
import type { Document } from '../document';
import type { Item } from '../item';
import { directImportsOf, reachOf } from './direct-imports';

/** HVM4 has room for this many files, and for this many bytes of a path with the zero that ends it. */
const ROOM = 1_024;

const RING = {
  headline: 'HVM4 follows this include for ever.',
  reason: 'It closes a ring, and HVM4 knows a file again only by a path that is spelt just as before.',
};
const TOO_MANY = { headline: `HVM4 reads no more than ${formatCount(ROOM)} files.` };
const TOO_LONG = {
  headline: `HVM4 takes no path of ${formatCount(ROOM)} bytes or more.`,
  reason: 'It joins the path of an include to the folder of the file that has it.',
};

export const programOf = query((root: Document) => {
  const book = new Map<string, Item>();
  /** Every definition, as often as HVM4 parses it. */
  const parsed: Item[] = [];
  /** The first include whose file lam finds, and HVM4 cannot read. */
  let failedInclude: (Message & { readonly item: Item }) | undefined;
  // HVM4 skips a path that it has seen, and so reads a file again if its path is spelt in another way.
  const [seen, open] = [new Set<string>(), new Set<Document>()];
  const read = (document: Document, spelling: string, include?: Item): void => {
    if (seen.has(spelling)) return;
    seen.add(spelling);
    const fault =
      (open.has(document) && RING) ||
      (seen.size > ROOM && TOO_MANY) ||
      (isLongerThan(spelling, ROOM - 1) && TOO_LONG);
    if (include && fault) return void (failedInclude ??= { ...fault, item: include });
    open.add(document);
    const includes = new Map(directImportsOf(document).map((entry) => [entry.item, entry.document]));
    for (const item of document.items) {
      const included = includes.get(item);
      if (item.isTerm) parsed.push(item);
      if (item.name !== undefined) book.set(item.name, item);
      else if (included && item.parsed.kind === 'import')
        read(included, (item.parsed.path.startsWith('/') ? '' : folderOf(spelling)) + item.parsed.path, item);
    }
    open.delete(document);
  };
  // HVM4 starts from the real path of the file, as an absolute include may spell it too.
  read(root, root.path.slice(Math.max(0, rootOf(root.path).length - 1)));
  return { book, parsed, failedInclude };
});

export const bookOf = (root: Document): ReadonlyMap<string, Item> => programOf(root).book;

/** Those of the sugar, and of the constructors that any definition builds. */
export const aritiesIn = query((root: Document): Arities => {
  const arities = new Map(Array.from(SUGAR_ARITIES, ([name, arity]) => [name, new Set([arity])]));
  for (const { tree } of bookOf(root).values())
    for (const part of tree ? subterms(tree.term) : [])
      if (part.kind === 'data' && part.form.kind === 'constructor')
        remember(arities, part.form.name, () => new Set()).add(part.parts.length);
  return arities;
});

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
