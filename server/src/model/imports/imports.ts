/**
 * What a file imports, and so which definitions of other files its names may mean. An import that closes a
 * ring brings nothing, so the files that are linked never form one. book.ts has HVM4's rules, which differ.
 */
import { remember } from '../../base/collections';
import { query, type Query } from '../../base/query';
import { isNumeral } from '../../term/numeral';
import type { Type } from '../../term/type';
import { areEquivalent } from '../../term/walk';
import type { Document, Namespace } from '../document';
import type { Item } from '../item';
import { bookOf, rejectedIn } from './book';
import { directImportsOf, type Import, reachOf } from './direct-imports';

export const importsOf: Query<Document, readonly Import[]> = query((importer: Document) =>
  directImportsOf(importer).map((direct): Import => {
    const { item, path, document } = direct;
    if (!document) return direct;
    if (!importer.isHvm4 && reachOf(document).has(importer)) return { item, path, fault: { kind: 'ring' } };
    if (document.fault) return { item, path, fault: { kind: 'unreadable', cause: document.fault.headline } };
    const failed = importer.isHvm4 ? rejectedIn(document, importer) : failedImportOf(document);
    return failed ? { ...direct, fault: { kind: 'behind', item: failed } } : direct;
  }),
);

export function failedImportOf(document: Document): Item | undefined {
  return importsOf(document).find((entry) => entry.fault ?? !entry.document)?.item;
}

/** For each name, what it may mean. There are several if imports disagree. */
export type Candidates = ReadonlyMap<string, readonly Item[]>;
const NOTHING: Record<Namespace, Candidates> = { definitions: new Map(), aliases: new Map() };

export const importedBy: Query<Document, Record<Namespace, Candidates>> = query((importer: Document) => {
  if (importer.isHvm4) {
    const included = [...bookOf(importer)].filter(([, item]) => item.document !== importer);
    return { ...NOTHING, definitions: new Map(included.map(([name, item]) => [name, [item]])) };
  }
  const offers = importsOf(importer).flatMap(({ document }) => (document ? [offeredBy(document)] : []));
  if (offers.length < 2) return offers.at(0) ?? NOTHING;
  const merged = (space: Namespace): Candidates => {
    const all = new Map<string, readonly Item[]>();
    for (const offer of offers)
      for (const [name, items] of offer[space])
        all.set(name, all.has(name) ? [...new Set([...(all.get(name) ?? []), ...items])] : items);
    return all;
  };
  return { definitions: merged('definitions'), aliases: merged('aliases') };
});

/** Its own last definition of each name, and for the other names what it imports. */
const offeredBy = query((document: Document): Record<Namespace, Candidates> => {
  const over = (space: Namespace): Candidates =>
    new Map([
      ...importedBy(document)[space],
      ...Array.from(document[space], ([name, items]) => [name, items.slice(-1)] as const),
    ]);
  return { definitions: over('definitions'), aliases: over('aliases') };
});

/** The first two that differ, if the imports disagree about a name. */
export function rivalsFor(
  document: Document,
  space: Namespace,
  name: string,
): readonly [Item, Item] | undefined {
  const [first, ...others] = importedBy(document)[space].get(name) ?? [];
  const rival = others.find((other) => !areAlike(first, other));
  return rival && [first, rival];
}

/**
 * A name that the imports disagree about, or that a failed import may have been meant to bring, means
 * that import. It is no term, so whatever uses the name is blocked and not misread.
 */
export function importedAs(document: Document, space: Namespace, name: string): Item | undefined {
  if (document.isHvm4)
    return bookOf(document).get(name) ?? directImportsOf(document).find((entry) => !entry.document)?.item;
  const imports = importsOf(document);
  if (imports.length === 0) return undefined;
  const candidates = importedBy(document)[space].get(name);
  if (!candidates) return space === 'aliases' || isNumeral(name) ? undefined : failedImportOf(document);
  return candidates.length > 1 && rivalsFor(document, space, name) ? imports[0].item : candidates[0];
}

/** They are the same up to bound names, and so is all that they use. */
function areAlike(first: Item, second: Item): boolean {
  const partners = new Map([[first, second]]);
  const canPair = (ours: Item | undefined, theirs: Item | undefined): boolean =>
    ours && theirs ? remember(partners, ours, () => theirs) === theirs : ours === theirs;
  const areSameTypes = (a: Item, ours: Type, b: Item, theirs: Type): boolean => {
    const areSame = (part: Type, twin: Type): boolean => areSameTypes(a, part, b, twin);
    if (ours.bangs !== theirs.bangs) return false;
    if (ours.kind === 'arrow')
      return theirs.kind === 'arrow' && areSame(ours.from, theirs.from) && areSame(ours.to, theirs.to);
    if (theirs.kind === 'arrow') return false;
    const [operands, twins] = [ours.operands ?? [], theirs.operands ?? []];
    const position = parameterIndex(a, ours.name);
    return (
      position === parameterIndex(b, theirs.name) &&
      (position >= 0 || canPair(a.aliasOf(ours.name), b.aliasOf(theirs.name))) &&
      operands.length === twins.length &&
      operands.every((operand, index) => areSame(operand, twins[index]))
    );
  };
  for (const [a, b] of partners) {
    if (a === b) continue;
    const isAlike =
      a.typeTree && b.typeTree
        ? a.typeTree.parameters.length === b.typeTree.parameters.length &&
          areSameTypes(a, a.typeTree.type, b, b.typeTree.type)
        : a.tree &&
          b.tree &&
          areEquivalent(a.term, b.term) &&
          a.names.every((name) => canPair(a.targetOf(name), b.targetOf(name)));
    if (!isAlike) return false;
  }
  return true;
}

function parameterIndex({ typeTree }: Item, name: string): number {
  return typeTree?.parameters.findIndex((parameter) => parameter.name === name) ?? -1;
}

export function isShipped({ path, resolver }: Document): boolean {
  return resolver.library !== '' && path.startsWith(`${resolver.library}std/`);
}

/** The file's own, and then the imported ones. */
export function visibleNames(document: Document, space: Namespace): string[] {
  return [...new Set([...document[space].keys(), ...importedBy(document)[space].keys()])];
}
