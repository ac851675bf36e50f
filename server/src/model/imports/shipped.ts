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

/** It has the coercions, and the shapes that are offered as signatures. It imports `TYPES`, which has their aliases. */
export const TYPED_LIBRARY = 'std/typed/church';
export const TYPES = 'std/types';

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
export function canImport(importer: Document, library: Document): boolean {
  const files = importer.workspace.dependentsOf(importer);
  const fits = (space: Namespace, name: string): boolean => {
    const [offered] = library.named[space].get(name) ?? importedBy(library)[space].get(name) ?? [];
    return files.every((file) => {
      if (importer.named[space].get(name) ?? file.named[space].get(name)) return true;
      const rivals = importedBy(file)[space].get(name);
      if (rivals) return rivals.every((rival) => areAlike(rival, offered));
      return !file.items.some((item) =>
        space === 'aliases' ? misuses(item, offered) : item.indexOf(name) >= 0,
      );
    });
  };
  return (['definitions', 'aliases'] as const).every((space) =>
    visibleNames(library, space).every((name) => fits(space, name)),
  );
}

/** A type variable may turn into an alias, since a signature that holds also holds of its instances. But the operands must fit. */
function misuses({ typeTree }: Item, alias: Item): boolean {
  return (typeTree ? freePartsOf(typeTree.type) : []).some(
    ({ name, operands = [] }) => name === alias.name && operands.length !== alias.typeTree?.parameters.length,
  );
}
