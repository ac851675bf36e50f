/** Rename, which refuses whenever some name would come to mean something else. */
import type { PrepareRenameParams, Range, RenameParams, WorkspaceEdit } from 'vscode-languageserver-protocol';
import { addTo } from '../base/collections';
import { applyEdits, type Edit } from '../base/lines';
import { quote } from '../base/text';
import { inFile, rangeOf } from '../diagnostics/diagnostic';
import { Refusal } from '../diagnostics/refusal';
import { placeName, wordUnresolved } from '../diagnostics/wording';
import { describeRegression, vet } from '../edits/vet';
import type { Document } from '../model/document';
import { importedBy, isShipped, visibleNames } from '../model/imports/imports';
import type { Item } from '../model/item';
import { parseItem } from '../syntax/parse/parse';
import type { TypeTree } from '../syntax/parse/parsed';
import { nameAt, tokenize } from '../syntax/tokens';
import { isNumeral } from '../term/numeral';
import { named } from '../term/term';
import { namesIn } from '../term/type';
import { areEquivalent, rewrite } from '../term/walk';
import { type Context, cursorAt, workspaceEdit } from './common/context';
import { type Mention, mentionsOf, scopeOf, type Subject, subjectAt } from './common/symbols';
import { editingOf } from './languages';
import { warnOfUnseenImporters } from './project';

export function prepareRename({ document }: Context, { position }: PrepareRenameParams): Range | null {
  const cursor = cursorAt(document, position);
  const found = cursor && subjectAt(cursor);
  return cursor && found && found.subject.kind !== 'numeral' ? rangeOf(cursor.item, found.span) : null;
}

export function rename(context: Context, { position, newName: given }: RenameParams): WorkspaceEdit | null {
  const { document } = context;
  const cursor = cursorAt(document, position);
  const subject = cursor && subjectAt(cursor)?.subject;
  if (!subject) return null;
  if (subject.kind === 'numeral') throw new Refusal('A numeral has no definition to rename.');
  const { spell, nameRule, fatalWarning } = editingOf(document);
  const newName = spell(given, subject, document.dialect);
  if (newName === undefined) throw new Refusal(`${quote(given)} is not a name. A name ${nameRule}.`);
  if (subject.kind === 'variable' && newName.startsWith('@'))
    throw new Refusal('Only the name of a definition starts with `@`.');
  const name = newName.normalize();
  const home = 'item' in subject ? subject.item : undefined;
  if (home?.kind === 'import') {
    const space = subject.kind === 'alias' ? 'aliases' : 'definitions';
    const why = wordUnresolved(document, space, subject.name);
    throw new Refusal({ headline: `${quote(subject.name)} cannot be renamed.`, ...why });
  }
  if (home && isShipped(home.document)) throw new Refusal('The standard library cannot be changed.');
  const scope = scopeOf(context, subject);
  const mentions = mentionsOf(subject, scope);
  if (subject.kind !== 'variable' && name !== subject.name)
    for (const file of new Set(scope.map((item) => item.document)))
      (subject.kind === 'alias' ? checkAliasName : checkFileWide)(file, subject, name, document);
  const byItem = new Map<Item, Mention[]>();
  for (const mention of mentions) addTo(byItem, mention.item, mention);
  const [captor] = [...byItem].find(([item, own]) => captures(item, own, name)) ?? [];
  if (captor)
    throw new Refusal(
      `Renaming ${quote(subject.name)} to ${quote(name)} would capture a variable in the item on ${placeName(captor, captor.head, document)}.`,
    );
  const changes = new Map<Document, Edit[]>();
  for (const { item, span } of mentions)
    addTo(changes, item.document, { ...inFile(item, span), text: newName });
  const vetted = vet(context.workspace, changes);
  const regression = vetted.regressions.find(
    ({ severity, code }) => severity === 'error' || code === fatalWarning,
  );
  if (regression) throw new Refusal(`With that name, ${describeRegression(regression)}.`);
  if (subject.kind === 'definition' || subject.kind === 'alias')
    warnOfUnseenImporters(context, [subject.item.document]);
  return workspaceEdit(context, vetted);
}

function checkAliasName(document: Document, _: Subject, name: string): void {
  const mentions = ({ type, parameters }: TypeTree): boolean =>
    namesIn(type).has(name) || parameters.some((parameter) => parameter.name === name);
  if (
    visibleNames(document, 'aliases').includes(name) ||
    document.items.some((item) => !item.isTerm && item.typeTree && mentions(item.typeTree))
  )
    throw new Refusal(`${quote(name)} already stands for an alias or a type variable.`);
}

function checkFileWide(document: Document, subject: Subject, name: string, home: Document): void {
  if (
    document.items.some((item) => item.name === name && item.kind !== 'alias') ||
    importedBy(document).definitions.has(name)
  )
    throw new Refusal(`${quote(name)} is already defined or declared.`);
  if (
    mentionsOf({ kind: 'free', name }, document.items).length > 0 ||
    (subject.kind === 'free' && isNumeral(name))
  ) {
    throw new Refusal(
      `${quote(name)} already stands for ${isNumeral(name) ? 'a numeral' : 'a free variable'}, and would be captured.`,
    );
  }
  const mayUse = ({ tree, isTerm, text, name: own }: Item): boolean =>
    !tree &&
    isTerm &&
    tokenize(text, document.dialect)
      .slice(own === undefined ? 0 : 1)
      .some(({ start, end }) => [subject.name, name].includes(nameAt(text, start, end)));
  const broken = document.items.find(mayUse);
  if (broken)
    throw new Refusal(
      `The item on ${placeName(broken, broken.head, home)} may use ${quote(subject.name)} or ${quote(name)}, and does not parse. Mend it first.`,
    );
}

/** Whether the edited text reads as anything but the old term with the new name in it. */
function captures(item: Item, mentions: readonly Mention[], name: string): boolean {
  if (!item.tree) return false;
  const spans = new Set(mentions.map(({ span }) => span));
  const edits = [...spans].map(({ start, end }) => ({ start, end, text: name }));
  const { language, dialect } = item.document;
  const parsed = parseItem(applyEdits(item.text, edits), item.kind, dialect, language);
  const expected = rewrite(item.tree.term, (term) =>
    term.kind === 'name' && spans.has(term) ? named(name) : undefined,
  );
  return parsed.kind !== 'term' || !areEquivalent(expected, parsed.term);
}
