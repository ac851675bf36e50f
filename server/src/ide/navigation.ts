/** Go to definition, references and highlights. */
import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type Location,
  type Position,
} from 'vscode-languageserver-types';
import { rangeOf } from '../diagnostics/diagnostic';
import { cursorAt, locationOf, type Context } from './common/context';
import { mentionsOf, subjectAt, type Mention, type Subject } from './common/symbols';

function find({ document }: Context, position: Position): Subject | undefined {
  const cursor = cursorAt(document, position);
  return cursor && subjectAt(document, cursor)?.subject;
}

function mentionsAt(context: Context, position: Position): Mention[] {
  const subject = find(context, position);
  return subject ? mentionsOf(context.document, subject) : [];
}

export function definition(context: Context, { position }: { position: Position }): Location | null {
  const subject = find(context, position);
  if (!subject || !('item' in subject)) return null;
  const span = subject.kind === 'variable' ? subject.binder : subject.item.head;
  return locationOf(context, subject.item, span);
}

export function references(
  context: Context,
  params: { position: Position; context?: { includeDeclaration: boolean } },
): Location[] {
  return mentionsAt(context, params.position)
    .filter(({ isDeclaration }) => !isDeclaration || params.context?.includeDeclaration)
    .map(({ item, span }) => locationOf(context, item, span));
}

export function highlights(context: Context, { position }: { position: Position }): DocumentHighlight[] {
  return mentionsAt(context, position).map(({ item, span, isDeclaration }) => ({
    range: rangeOf(item, span),
    kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}
