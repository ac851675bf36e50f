/** The one check on every change to a user's text: it is made in a second workspace, and the diagnostics are compared. */
import { applyEdits, type Edit } from '../base/lines';
import { baseNameOf } from '../base/paths';
import { quote } from '../base/text';
import { awaitsFlow, isReadable } from '../certify/by-flow';
import { certificateOf } from '../certify/certify';
import { type Code, type Finding, MISSING_TYPE, type Severity } from '../diagnostics/diagnostic';
import { findingsOf } from '../diagnostics/findings';
import type { Document, Item } from '../model/document';
import type { Workspace } from '../model/workspace';
import type { Name } from '../term/term';
import { areEquivalent } from '../term/walk';

/** The edits of one file must not overlap. */
export type Changes = ReadonlyMap<Document, readonly Edit[]>;

/** A diagnostic that an item does not have, and would get. */
export interface Harm {
  readonly item: Item;
  readonly code: Code;
  readonly severity: Severity;
}

/** Only `vet` makes one, and nothing else is sent to an editor or written to a file. */
export interface Vetted {
  readonly changes: Changes;
  readonly harms: readonly Harm[];
}

export function vet(workspace: Workspace, changes: Changes): Vetted {
  const texts = new Map(
    Array.from(changes, ([document, edits]) => [document, applyEdits(document.text, edits)]),
  );
  const trial = workspace.trial(texts);
  const twinOf = ({ path }: Document): Document => trial.get(path) as Document;
  const edited = [...changes.keys()];
  if (edited.every((document) => readAlike(document, twinOf(document)))) return { changes, harms: [] };
  return {
    changes,
    harms: workspace.dependentsOf(...edited).flatMap((document) => harmsIn(document, twinOf(document))),
  };
}

/** For edits that stand each in one item and do not depend on each other: leaves out those that harm their item. */
export function vetEach(
  workspace: Workspace,
  document: Document,
  edits: readonly Edit[],
): { vetted: Vetted; avoided: readonly Harm[] } {
  const all = vet(workspace, new Map([[document, edits]]));
  const harmed = new Set(all.harms.map(({ item }) => item));
  const kept = edits.filter(({ start }) => !harmed.has(document.itemAt(start) as Item));
  return {
    vetted: kept.length === edits.length ? all : vet(workspace, new Map([[document, kept]])),
    avoided: all.harms,
  };
}

/** For files that have yet to move, which no trial can show. `importPathOf` has checked that each path leads to its file. */
export function vetImports(changes: Changes): Vetted {
  const isInImport = ([document, edits]: [Document, readonly Edit[]]): boolean =>
    edits.every(({ start }) => document.itemAt(start)?.kind === 'import');
  return { changes: new Map([...changes].filter(isInImport)), harms: [] };
}

/** `own` is the item that the user is at. */
export function describeHarm({ item, code }: Harm, own?: Item): string {
  const line = item.document.lines.position(item.start).line + 1;
  const file = own && own.document !== item.document ? ` of ${baseNameOf(item.document.path)}` : '';
  const subject =
    item === own
      ? 'the term'
      : (item.name === undefined ? `the term on line ${line}` : quote(item.name)) + file;
  if (code === 'signature')
    return item === own ? 'the signature would not hold' : `the signature of ${subject} would not hold`;
  const isVerdict = MISSING_TYPE.has(code) || code === 'uncertified';
  return isVerdict ? `${subject} would be ${code}` : `${subject} would get the diagnostic ${code}`;
}

/** A change of layout alone needs no inference. */
function readAlike(before: Document, after: Document): boolean {
  const [old, edited] = [before.items, after.items];
  const isAlike = (item: Item, twin: Item): boolean => {
    if (item.kind !== twin.kind || item.name !== twin.name) return false;
    return (
      item.text === twin.text ||
      (item.tree && twin.tree ? areEquivalent(item.tree.term, twin.tree.term) : false)
    );
  };
  return (
    before.dialect === after.dialect &&
    before.isProgram === after.isProgram &&
    old.length === edited.length &&
    old.every((item, index) => isAlike(item, edited[index]))
  );
}

function harmsIn(before: Document, after: Document): Harm[] {
  const [old, edited] = [before.terms, after.terms];
  const syntaxErrors = (document: Document): number =>
    document.items.filter(({ parsed }) => parsed.kind === 'broken').length;
  if (old.length > 0 && (after.foreign || syntaxErrors(after) > syntaxErrors(before)))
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
    return losesFlow(item, twin) ? [{ item, code: 'uncertified', severity: 'error' } as const] : [];
  });
}

/** Pasting a definition in only brings its free variables into view. */
function wasFreeIn(item: Item, { code, span }: Finding): boolean {
  const { name } = span as Name;
  return (
    code === 'free-variable' &&
    [...item.closure()].some((used) => used.indexOf(name) >= 0 && used.isFree(name))
  );
}

/** In a program, a bare term that was certified would not be, as far as a quick search can tell. */
function losesFlow(item: Item, twin: Item): boolean {
  if (!item.document.isProgram || !twin.document.isProgram || !awaitsFlow(twin) || !isReadable(item))
    return false;
  const [before, after] = [[...item.closure()], [...twin.closure()]];
  if (
    before.length === after.length &&
    before.every((used, index) => areEquivalent(used.term, after[index].term))
  )
    return false;
  return !certificateOf(twin, { isQuick: true }) && certificateOf(item, { isQuick: true }) !== undefined;
}
