/** The one check on every change to a user's text: it is made in a second workspace, and the diagnostics are compared. */
import type { Edit } from '../base/lines';
import { baseNameOf } from '../base/paths';
import { quote } from '../base/text';
import { certificateOf } from '../certify/safety';
import { type Code, type Finding, MISSING_TYPE, type Severity } from '../diagnostics/diagnostic';
import { fileFindingsOf, findingsOf } from '../diagnostics/findings';
import type { Document } from '../model/document';
import { isJudged } from '../model/entry-points';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import type { Changes, Workspace } from '../model/workspace';
import { pragmasIn } from '../syntax/pragmas';
import type { Name, Term } from '../term/term';
import { areEquivalent } from '../term/walk';

/** A diagnostic that an item does not have, and would get. */
export interface Regression {
  readonly item: Item;
  readonly code: Code;
  readonly severity: Severity;
}

/** Only `vet` makes one, and nothing else is sent to an editor or written to a file. */
export interface Vetted {
  readonly changes: Changes;
  readonly regressions: readonly Regression[];
}

/**
 * What an edit promises of the plain terms in its file. `same` is checked, up to bound names. `equivalent` is undecidable,
 * so `vet` checks only that the same items are there and parse. `new` promises nothing.
 */
export type Guarantee = 'same' | 'equivalent' | 'new';

export interface Faults {
  readonly errors: number;
  readonly warnings: number;
}

/** Those that a file has after the changes. They are not counted if it then requires something else, which only hides them. */
export function faultsAfter({ changes }: Vetted, document: Document): Faults | undefined {
  const twin = document.workspace.trial(changes)(document);
  if (twin.requirement !== document.requirement || twin.fault) return undefined;
  const findings = [...fileFindingsOf(twin), ...twin.items.flatMap((item) => findingsOf(item))];
  const count = (wanted: Severity): number => findings.filter(({ severity }) => severity === wanted).length;
  return { errors: count('error'), warnings: count('warning') };
}

/** Changes that break their guarantee are dropped. */
export function vet(workspace: Workspace, changes: Changes, meaning: Guarantee = 'new'): Vetted {
  const twinOf = workspace.trial(changes);
  const edited = [...changes.keys()];
  const misread = edited.find((document) =>
    slipsDialect(document, twinOf(document), changes.get(document) ?? []),
  );
  if (misread)
    return { changes, regressions: [{ item: misread.items[0], code: 'dialect', severity: 'error' }] };
  if (!edited.every((document) => keeps(meaning, document, twinOf(document))))
    return { changes: new Map(), regressions: [] };
  if (edited.every((document) => readAlike(document, twinOf(document)))) return { changes, regressions: [] };
  const affected = workspace.dependentsOf(...edited);
  return { changes, regressions: affected.flatMap((document) => regressionsIn(document, twinOf(document))) };
}

/** For edits that stand each in one item and do not depend on each other: leaves out those that harm their item. */
export function vetEach(
  document: Document,
  edits: readonly Edit[],
  meaning?: Guarantee,
): { vetted: Vetted; avoided: readonly Regression[] } {
  const { workspace } = document;
  const all = vet(workspace, new Map([[document, edits]]), meaning);
  const harmed = new Set(all.regressions.map(({ item }) => item));
  const kept = edits.filter(({ start }) => !harmed.has(document.itemAt(start) as Item));
  const vetted = kept.length === edits.length ? all : vet(workspace, new Map([[document, kept]]), meaning);
  return { vetted, avoided: all.regressions };
}

/** For files that have yet to move, which no trial can show. `importPathOf` has checked that each path leads to its file. */
export function vetImports(changes: Changes): Vetted {
  const isInImport = ([document, edits]: [Document, readonly Edit[]]): boolean =>
    edits.every(({ start }) => document.itemAt(start)?.kind === 'import');
  return { changes: new Map([...changes].filter(isInImport)), regressions: [] };
}

/** `own` is the item that the user is at. */
export function describeRegression({ item, code }: Regression, own?: Item): string {
  const line = item.document.lines.position(item.start).line + 1;
  const file = own && own.document !== item.document ? ` of ${baseNameOf(item.document.path)}` : '';
  const subject =
    item === own
      ? 'the term'
      : (item.name === undefined ? `the term on line ${line}` : quote(item.name)) + file;
  if (code === 'dialect') return 'the file would be read in another dialect';
  if (code === 'signature')
    return item === own ? 'the signature would not hold' : `the signature of ${subject} would not hold`;
  if (code === 'uncertified') return `${subject} would not be safe where it must be`;
  return `${subject} would ${MISSING_TYPE.has(code) ? 'be' : 'get the diagnostic'} ${code}`;
}

/** The file would be read in another dialect, which no edit names. Any line may then mean something else. */
function slipsDialect(before: Document, after: Document, edits: readonly Edit[]): boolean {
  const { name } = after.dialect;
  return (
    before.items.length > 0 &&
    before.dialect.name !== name &&
    !edits.some(({ text }) => pragmasIn(text, 'syntax').includes(name))
  );
}

/** With the expected values. */
const termsIn = ({ items }: Document): Item[] => items.filter(({ isTerm }) => isTerm);

function keeps(meaning: Guarantee, before: Document, after: Document): boolean {
  const isKept = (item: Item, twin: Item): boolean =>
    meaning !== 'same' || areEquivalent(item.term, twin.term);
  return meaning === 'new' || correspond(termsIn(before), termsIn(after), isKept);
}

/** A change of layout alone needs no inference. */
function readAlike(before: Document, after: Document): boolean {
  const isAlike = (item: Item, twin: Item): boolean =>
    before.language.areInterchangeable(item.tree?.term as Term, twin.tree?.term as Term);
  return (
    before.dialect === after.dialect &&
    before.requirement === after.requirement &&
    correspond(before.items, after.items, isAlike)
  );
}

/** They are the same items. Any two whose texts differ are terms that parse, and pass the test. */
function correspond(
  old: readonly Item[],
  edited: readonly Item[],
  test: (item: Item, twin: Item) => boolean,
): boolean {
  const isTwin = (item: Item, twin: Item): boolean =>
    item.kind === twin.kind &&
    item.name === twin.name &&
    (item.text === twin.text || (!!item.tree && !!twin.tree && test(item, twin)));
  return old.length === edited.length && old.every((item, index) => isTwin(item, edited[index]));
}

function regressionsIn(before: Document, after: Document): Regression[] {
  const [old, edited] = [termsIn(before), termsIn(after)];
  const syntaxErrors = (document: Document): number =>
    document.items.filter(({ parsed }) => parsed.kind === 'broken').length;
  if (old.length > 0 && (after.fault || syntaxErrors(after) > syntaxErrors(before)))
    return [{ item: old[0], code: 'syntax', severity: 'error' }];
  // An edit that adds or removes items leaves the others to be matched by their text.
  const byText = new Map(edited.map((item) => [item.text, item]));
  return old.flatMap((item, index) => {
    const twin = old.length === edited.length ? edited[index] : byText.get(item.text);
    const had = findingsOf(item);
    // Behind an error there may be others, which the edit only uncovers.
    if (!twin || had.some(({ code, severity }) => severity === 'error' || code === 'blocked')) return [];
    const added = findingsOf(twin).find(
      (found) => !had.some(({ code }) => code === found.code) && !wasFreeIn(item, found),
    );
    if (added) return [{ item, code: added.code, severity: added.severity }];
    return losesSafety(item, twin) ? [{ item, code: 'uncertified', severity: 'error' } as const] : [];
  });
}

/** Pasting a definition in only brings its free variables into view. */
function wasFreeIn(item: Item, { code, span }: Finding): boolean {
  const { name } = span as Name;
  return (
    code === 'free-variable' &&
    item.transitiveDependencies().some((used) => used.indexOf(name) >= 0 && used.isFree(name))
  );
}

/** In a program, an entry point that was safe would not be, as far as a quick search can tell. */
function losesSafety(item: Item, twin: Item): boolean {
  const { required } = twin.document;
  if (!item.document.isProgram || required.length === 0 || !isJudged(twin)) return false;
  if (obstaclesOf(item).unparsed ?? obstaclesOf(twin).unparsed) return false;
  const [before, after] = [item.transitiveDependencies(), twin.transitiveDependencies()];
  if (
    before.length === after.length &&
    before.every((used, index) => areEquivalent(used.term, after[index].term))
  )
    return false;
  return !certificateOf(twin, required, 'quick') && certificateOf(item, required, 'quick') !== undefined;
}
