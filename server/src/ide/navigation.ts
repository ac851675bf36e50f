/** Go to definition, references and highlights. */
import type { ReferenceParams, TextDocumentPositionParams } from 'vscode-languageserver-protocol';
import { type DocumentHighlight, DocumentHighlightKind, type Location } from 'vscode-languageserver-types';
import { rangeOf, startOf } from '../diagnostics/diagnostic';
import { directImportsOf } from '../model/imports/direct-imports';
import { type Context, cursorAt, locationOf } from './common/context';
import { type Mention, mentionsOf, scopeOf, subjectAt } from './common/symbols';

function mentionsAt(context: Context, params: TextDocumentPositionParams, isEverywhere = false): Mention[] {
  const cursor = cursorAt(context.document, params.position);
  const subject = cursor && subjectAt(cursor)?.subject;
  if (!subject) return [];
  return mentionsOf(subject, isEverywhere ? scopeOf(context, subject) : context.document.items);
}

export function definition(context: Context, { position }: TextDocumentPositionParams): Location | null {
  const cursor = cursorAt(context.document, position);
  const imported = directImportsOf(context.document).find(({ item }) => item === cursor?.item)?.document;
  if (imported) return locationOf(context, startOf(imported), { start: 0, end: 0 });
  const subject = cursor && subjectAt(cursor)?.subject;
  if (!subject) return null;
  if (!('item' in subject)) {
    // An included file may use what the file that includes it defines.
    const found = mentionsOf(subject, scopeOf(context, subject)).find(({ isDeclaration }) => isDeclaration);
    return found ? locationOf(context, found.item, found.span) : null;
  }
  const span = subject.kind === 'variable' ? subject.binder : subject.item.head;
  return locationOf(context, subject.item, span);
}

export function references(context: Context, params: ReferenceParams): Location[] {
  return mentionsAt(context, params, true)
    .filter(({ isDeclaration }) => !isDeclaration || params.context?.includeDeclaration)
    .map(({ item, span }) => locationOf(context, item, span));
}

export function highlights(context: Context, params: TextDocumentPositionParams): DocumentHighlight[] {
  return mentionsAt(context, params).map(({ item, span, isDeclaration }) => ({
    range: rangeOf(item, span),
    kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}
