/** What a file imports, and so which definitions of other files its names may mean. */
import { remember } from '../../base/collections';
import { query } from '../../base/query';
import type { TypeTree } from '../../syntax/parse/parsed';
import { sidesOf, type Type } from '../../term/type';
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
export function areAlike(first: Item, second: Item): boolean {
  const partners = new Map([[first, second]]);
  const canPair = (ours: Item | undefined, theirs: Item | undefined): boolean =>
    ours && theirs ? remember(partners, ours, () => theirs) === theirs : ours === theirs;
  const areSameAliases = (a: Item, ours: TypeTree, b: Item, theirs: TypeTree): boolean => {
    const areSame = (part: Type, bound: readonly string[], twin: Type, twins: readonly string[]): boolean => {
      if (part.kind !== twin.kind || part.bangs !== twin.bangs || bound.length !== twins.length) return false;
      if (part.kind === 'binder' && twin.kind === 'binder')
        return (
          part.sign === twin.sign &&
          areSame(part.body, [...bound, ...part.variables], twin.body, [...twins, ...twin.variables])
        );
      if (part.kind === 'variable' && twin.kind === 'variable') {
        const position = bound.lastIndexOf(part.name);
        if (position !== twins.lastIndexOf(twin.name)) return false;
        if (position < 0 && !canPair(a.aliasOf(part.name), b.aliasOf(twin.name))) return false;
      }
      const [sides, others] = [sidesOf(part), sidesOf(twin)];
      return (
        sides.length === others.length && sides.every((side, at) => areSame(side, bound, others[at], twins))
      );
    };
    const namesOf = ({ parameters }: TypeTree): string[] => parameters.map(({ name }) => name);
    return areSame(ours.type, namesOf(ours), theirs.type, namesOf(theirs));
  };
  for (const [a, b] of partners) {
    if (a === b) continue;
    const isAlike =
      a.typeTree && b.typeTree
        ? areSameAliases(a, a.typeTree, b, b.typeTree)
        : a.tree &&
          b.tree &&
          areEquivalent(a.term, b.term) &&
          a.names.every((name) => canPair(a.targetOf(name), b.targetOf(name)));
    if (!isAlike) return false;
  }
  return true;
}

export function isShipped({ path, workspace }: Document): boolean {
  return workspace.library !== '' && path.startsWith(`${workspace.library}std/`);
}

/** The file's own, and then the imported ones. */
export function visibleNames(document: Document, space: Namespace): string[] {
  return [...new Set([...document.named[space].all.keys(), ...importedBy(document)[space].keys()])];
}
