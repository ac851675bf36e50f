/** What a file imports, and so which definitions of other files its names may mean. */
import { remember } from '../../base/collections';
import { query } from '../../base/query';
import type { Type } from '../../term/type';
import { areEquivalent } from '../../term/walk';
import type { Document, Namespace } from '../document';
import type { Item } from '../item';
import { directImportsOf, type Import } from './direct-imports';

export const importsOf = query((importer: Document): readonly Import[] =>
  directImportsOf(importer).map((direct): Import => {
    const { item, path, document } = direct;
    if (!document) return direct;
    if (document.fault) return { item, path, fault: { kind: 'unreadable', cause: document.fault.headline } };
    const fault = importer.language.faultOfImport(importer, document);
    // An import that closes a ring brings nothing.
    return fault?.kind === 'ring' ? { item, path, fault } : { ...direct, fault };
  }),
);

/** For each name, what it may mean. There are several if imports disagree. */
export type Candidates = ReadonlyMap<string, readonly Item[]>;

export const importedBy = query((importer: Document) => importer.language.importedBy(importer));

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

export function isShipped({ path, workspace }: Document): boolean {
  return workspace.library !== '' && path.startsWith(`${workspace.library}std/`);
}

/** The file's own, and then the imported ones. */
export function visibleNames(document: Document, space: Namespace): string[] {
  return [...new Set([...document.named[space].all.keys(), ...importedBy(document)[space].keys()])];
}
