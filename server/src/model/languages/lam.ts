/** lam's own language, in any of its dialects. A name is bound in the file that uses it, and imports form no ring. */
import { isFileOf } from '../../base/languages';
import { joinPath } from '../../base/paths';
import { query } from '../../base/query';
import { quote } from '../../base/text';
import { dialectOf } from '../../syntax/dialects/choose';
import type { Dialect } from '../../syntax/dialects/dialect';
import { ELSA, hasElsaEnding } from '../../syntax/dialects/elsa';
import { STANDARD } from '../../syntax/dialects/standard';
import { requirementIn } from '../../syntax/pragmas';
import { format } from '../../syntax/print/format';
import { LAM_READER } from '../../syntax/reader';
import { codeTokens } from '../../syntax/tokens';
import { isNumeral } from '../../term/numeral';
import { RUNTIMES } from '../../term/runtimes';
import { areEquivalent } from '../../term/walk';
import type { Document, Namespace } from '../document';
import { STANDARD_LIBRARY } from '../files';
import { type Destination, type Importer, type ImportFault, reachOf } from '../imports/direct-imports';
import { type Candidates, importedBy, importsOf, rivalsFor } from '../imports/imports';
import type { Item } from '../item';
import type { Language } from './language';

export const LAM_LANGUAGE: Language = {
  name: 'lam',
  ...LAM_READER,
  dialectOf,
  requirementOf: (text, dialect, given) =>
    requirementIn(text, dialect) ?? given ?? dialect.requirement ?? 'types',
  format: (document, ascii) =>
    format(document.text, document.items, { dialect: dialectToWrite(document), ascii }),
  areInterchangeable: areEquivalent,
  locate,
  faultOfImport,
  importedBy: mergeImports,
  lookUp,
  refersTo: (item, name, definition) => item.definitionOf(name) === definition,
  filesSharing: (home, _name, definition) =>
    definition ? home.workspace.dependentsOf(definition.document) : [home],
  runtimes: RUNTIMES,
  whyUnparsed,
  explainFreeName: ({ requirement }) =>
    `It is ${requirement === 'nothing' ? 'taken' : 'typed'} as a free variable.`,
  isBareTerm: ({ kind }) => kind === 'term',
};

/** A file that is written for Elsa stays readable by it, even before it has a block. */
function dialectToWrite({ path, text, items, dialect }: Document): Dialect {
  const isForElsa =
    hasElsaEnding(path) &&
    dialect === STANDARD &&
    items.every(({ place }) => place === 'line') &&
    !codeTokens(text, dialect).some(({ kind }) => kind === '.');
  return isForElsa ? { ...dialect, lambda: ELSA.lambda } : dialect;
}

function whyUnparsed(used: Item): string {
  if (used.name !== undefined) return `This uses ${quote(used.name)}, which could not be read.`;
  return used === failedImportOf(used.document)
    ? `This uses a name that lam cannot look up until you mend ${quote(used.text.trim())}.`
    : 'This uses a name that two imports define differently, so drop one of them or define the name yourself.';
}

function locate({ path, workspace }: Importer, written: string): Destination {
  if (STANDARD_LIBRARY.includes(written)) return { path: workspace.pathOfShipped(written) };
  if (/^([/\\]|[a-z][\w+.-]*:)/i.test(written)) return { fault: { kind: 'absolute' } };
  if (isFileOf('lam', written)) return { path: joinPath(path, written.replaceAll('\\', '/')) };
  return { fault: { kind: written.startsWith('std/') ? 'not-in-library' : 'extension' } };
}

function faultOfImport(importer: Document, imported: Document): ImportFault | undefined {
  if (reachOf(imported).has(importer)) return { kind: 'ring' };
  const item = failedImportOf(imported);
  return item && { kind: 'behind', item };
}

function failedImportOf(document: Document): Item | undefined {
  return importsOf(document).find((entry) => entry.fault ?? !entry.document)?.item;
}

const NOTHING: Record<Namespace, Candidates> = { definitions: new Map(), aliases: new Map() };

function mergeImports(importer: Document): Record<Namespace, Candidates> {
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
}

/** Its own last definition of each name, and for the other names what it imports. */
const offeredBy = query((document: Document): Record<Namespace, Candidates> => {
  const over = (space: Namespace): Candidates =>
    new Map([
      ...importedBy(document)[space],
      ...Array.from(document.named[space].all, ([name, items]) => [name, items.slice(-1)] as const),
    ]);
  return { definitions: over('definitions'), aliases: over('aliases') };
});

/** This definition, the nearest above, the first below, or an imported one. */
function lookUp(item: Item, space: Namespace, name: string): Item | undefined {
  const { document } = item;
  const candidates = document.named[space].get(name);
  if (!candidates) return importedAs(document, space, name);
  // Ranks change whenever an item comes or goes, so they are read only where they decide.
  const above = candidates.length === 1 ? 0 : document.lastAbove(candidates, item);
  return candidates[Math.max(0, above)];
}

/**
 * A name that the imports disagree about, or that a failed import may have been meant to bring, means
 * that import. It is no term, so whatever uses the name is blocked and not misread.
 */
function importedAs(document: Document, space: Namespace, name: string): Item | undefined {
  const imports = importsOf(document);
  if (imports.length === 0) return undefined;
  const candidates = importedBy(document)[space].get(name);
  if (!candidates) return space === 'aliases' || isNumeral(name) ? undefined : failedImportOf(document);
  if (candidates.length === 1) return candidates[0];
  // Of equal definitions, one with a signature has the better interface, in whichever order they are imported.
  return rivalsFor(document, space, name)
    ? imports[0].item
    : (candidates.find(({ signatures }) => signatures.length > 0) ?? candidates[0]);
}
