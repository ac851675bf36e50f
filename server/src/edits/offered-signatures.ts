/** Writes the signatures that lam offers, with the import of their aliases. */
import type { Edit } from '../base/lines';
import { findingsOf } from '../diagnostics/findings';
import type { Document } from '../model/document';
import { canImport, shippedFile, ALIAS_LIBRARY } from '../model/imports/shipped';
import type { Item } from '../model/item';
import { aliasesAround } from '../model/types/aliases';
import { layersOf } from '../model/types/groups';
import { firstChoiceOf } from '../model/types/shapes';
import { type Alias, withAliases } from '../term/aliases';
import { namesIn, type Type } from '../term/type';
import { importEdit } from './header';
import { printSignature, signatureEdit } from './signature';
import { vet } from './vet';

export interface OfferedSignature {
  /** Of its type. */
  readonly text: string;
  readonly needsImport: boolean;
}

/** Where the import would make a name ambiguous, the types that the file has no alias for are written out. */
export function offeredSignature(item: Item, type: Type): OfferedSignature {
  const { document } = item;
  const library = shippedFile(document.workspace, ALIAS_LIBRARY);
  const own = aliasesAround(item);
  // Any item of the library sees all its aliases.
  const importable = (library?.items.slice(0, 1) ?? [])
    .flatMap(aliasesAround)
    .filter(({ name }) => !item.aliasOf(name));
  const isUsed = ({ name }: Alias): boolean => namesIn(withAliases(type, [...own, ...importable])).has(name);
  const needsImport = importable.some(isUsed) && canImport(document, ALIAS_LIBRARY);
  return { text: printSignature(item, type, needsImport ? [...own, ...importable] : own), needsImport };
}

export function offeredSignatureEdits(signatures: ReadonlyMap<Item, OfferedSignature>): Edit[] {
  const [importer] = [...signatures].find(([, { needsImport }]) => needsImport) ?? [];
  return [
    ...(importer ? [importEdit(importer.document, ALIAS_LIBRARY)] : []),
    ...Array.from(signatures, ([item, { text }]) => signatureEdit(item, text)),
  ];
}

/** The first choice for each of these definitions that has one. If that harms an item, nothing that it uses gets a signature. */
export function signatureEditsFor(document: Document, definitions: readonly Item[]): Edit[] {
  const edits = offeredSignatureEdits(firstChoicesFor(document, definitions));
  const harmed = harmedBy(document, edits);
  if (harmed.length === 0) return edits;
  const harmful = new Set(harmed.flatMap((item) => item.transitiveDependencies()));
  const harmless = definitions.filter((item) => !harmful.has(item));
  return harmless.length < definitions.length ? signatureEditsFor(document, harmless) : [];
}

/** Besides those that `vet` finds, an item whose own error was hidden while a definition that it uses had no type. */
function harmedBy(document: Document, edits: readonly Edit[]): Item[] {
  const { workspace } = document;
  const changes = new Map([[document, edits]]);
  const { regressions } = vet(workspace, changes);
  if (regressions.length > 0) return regressions.map(({ item }) => item);
  const twinOf = workspace.trial(changes);
  const hasError = (item: Item): boolean => findingsOf(item).some(({ severity }) => severity === 'error');
  return workspace.dependentsOf(document).flatMap((file) => {
    const twins = twinOf(file).terms;
    return file.terms.filter((item, index) => !hasError(item) && hasError(twins[index]));
  });
}

/** A signature changes the types of its users, so each definition is tried in a file where all that it uses has its own. */
function firstChoicesFor(document: Document, definitions: readonly Item[]): Map<Item, OfferedSignature> {
  const chosen = new Map<Item, OfferedSignature>();
  const wanted = new Set(definitions);
  const indices = new Map(document.terms.map((item, index) => [item, index]));
  const layers = layersOf(document).map((layer) => layer.filter((item) => wanted.has(item)));
  for (const layer of layers.filter(({ length }) => length > 0)) {
    const { terms } = document.workspace.trial(new Map([[document, offeredSignatureEdits(chosen)]]))(
      document,
    );
    if (terms.length !== indices.size) break; // the file would be read in another way, which `vet` reports
    for (const item of layer) {
      const twin = terms[indices.get(item) as number];
      const type = firstChoiceOf(twin);
      if (type) chosen.set(item, offeredSignature(twin, type));
    }
  }
  return chosen;
}
