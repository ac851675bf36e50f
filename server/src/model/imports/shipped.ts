/** The parts of the standard library that lam offers to files that do not import them. */
import { withinLimits } from '../../base/limits';
import { query } from '../../base/query';
import { paste } from '../../term/paste';
import { freePartsOf } from '../../term/type';
import { areEquivalent } from '../../term/walk';
import type { Document, Namespace } from '../document';
import type { Item } from '../item';
import { obstaclesOf } from '../obstacles';
import type { Workspace } from '../workspace';
import { areAlike, importedBy, visibleNames } from './imports';

/** It has the coercions, and the shapes that are offered as signatures. It imports `ALIAS_LIBRARY`, which has their aliases. */
export const TYPED_LIBRARY = 'std/typed/church';
export const ALIAS_LIBRARY = 'std/types';

/** None unless it is loaded. */
export function shippedFile(workspace: Workspace, name: string): Document | undefined {
  const found = workspace.find(workspace.pathOfShipped(name));
  return typeof found === 'object' ? found : undefined;
}

/** No definition of the library has nearly so many nodes. */
const MOST_NODES = 500;

export const pastedTermOf = query((item: Item) =>
  item.tree && !obstaclesOf(item).unparsed
    ? withinLimits(() => paste(item, { mostNodes: MOST_NODES }))
    : undefined,
);

/** With their definitions pasted in, they differ only in bound names. */
export function hasTermOf(item: Item, shipped: Item): boolean {
  const [ours, theirs] = [pastedTermOf(item), pastedTermOf(shipped)];
  return !!ours && !!theirs && areEquivalent(ours, theirs);
}

/** In the file and in those that import it, the import would make no name ambiguous, and bind no free variable. */
export function canImport(importer: Document, name: string): boolean {
  const library = shippedFile(importer.workspace, name);
  const files = importer.workspace.dependentsOf(importer);
  const fits = (from: Document, space: Namespace, offered: string): boolean => {
    const [item] = from.named[space].get(offered) ?? importedBy(from)[space].get(offered) ?? [];
    return !!importer.named[space].get(offered) || files.every((file) => admits(file, space, offered, item));
  };
  return (
    library !== undefined &&
    (['definitions', 'aliases'] as const).every((space) =>
      visibleNames(library, space).every((offered) => fits(library, space, offered)),
    )
  );
}

/** The same, for a new definition in the file. */
export function canDefine(document: Document, name: string): boolean {
  return document.workspace.dependentsOf(document).every((file) => admits(file, 'definitions', name));
}

/** Whether one more import may bring this name into the file. Without an `item`, it is like no other. */
function admits(file: Document, space: Namespace, name: string, item?: Item): boolean {
  if (file.named[space].get(name)) return true;
  const rivals = importedBy(file)[space].get(name);
  if (rivals) return item !== undefined && rivals.every((rival) => areAlike(rival, item));
  return !file.items.some((user) =>
    space === 'aliases' ? item && misuses(user, item) : user.indexOf(name) >= 0,
  );
}

/** A type variable may turn into an alias, since a signature that holds also holds of its instances. But the operands must fit. */
function misuses({ typeTree }: Item, alias: Item): boolean {
  return (typeTree ? freePartsOf(typeTree.type) : []).some(
    ({ name, operands = [] }) => name === alias.name && operands.length !== alias.typeTree?.parameters.length,
  );
}
