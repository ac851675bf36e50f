/** Go to definition, references and highlights. */
import type {
  DefinitionParams,
  DocumentHighlightParams,
  ReferenceParams,
} from 'vscode-languageserver-protocol';
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type Position,
} from 'vscode-languageserver-types';
import { rangeOf, startOf } from '../diagnostics/diagnostic';
import { directImportsOf } from '../model/imports/direct-imports';
import { type Context, cursorAt, locationOf } from './common/context';
import { type Mention, mentionsOf, scopeOf, type Subject, subjectAt } from './common/symbols';

function find({ document }: Context, position: Position): Subject | undefined {
  const cursor = cursorAt(document, position);
  return cursor && subjectAt(document, cursor)?.subject;
}

function mentionsAt(context: Context, position: Position, isEverywhere = false): Mention[] {
  const subject = find(context, position);
  return subject
    ? mentionsOf(subject, isEverywhere ? scopeOf(context, subject) : context.document.items)
    : [];
}

export function definition(context: Context, { position }: DefinitionParams): Location | null {
  const item = cursorAt(context.document, position)?.item;
  const imported = directImportsOf(context.document).find((entry) => entry.item === item)?.document;
  if (imported) return locationOf(context, startOf(imported), { start: 0, end: 0 });
  const subject = find(context, position);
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
  return mentionsAt(context, params.position, true)
    .filter(({ isDeclaration }) => !isDeclaration || params.context?.includeDeclaration)
    .map(({ item, span }) => locationOf(context, item, span));
}

export function highlights(context: Context, { position }: DocumentHighlightParams): DocumentHighlight[] {
  return mentionsAt(context, position).map(({ item, span, isDeclaration }) => ({
    range: rangeOf(item, span),
    kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}
