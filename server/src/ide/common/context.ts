/** What every editor feature is given: a document, and what the client can show and the user has set. */
import type { Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver-types';
import type { Edit } from '../../base/lines';
import type { Span } from '../../base/span';
import { inFile, type Anchor } from '../../diagnostics/diagnostic';
import type { Document } from '../../model/document';
import type { Item } from '../../model/item';

export interface Settings {
  readonly strict: boolean;
  readonly typeHints: boolean;
  readonly boxHints: boolean;
}

/** The client's announced capabilities. Nothing is used that was not announced. */
export interface Abilities {
  readonly markdown: boolean;
  readonly relatedInformation: boolean;
  readonly actionLiterals: boolean;
  readonly actionResolve: boolean;
  readonly preferredActions: boolean;
  readonly symbolTrees: boolean;
  readonly versionedEdits: boolean;
  readonly applyEdit: boolean;
}

export interface Context {
  readonly uri: string;
  readonly version: number;
  readonly document: Document;
  readonly settings: Settings;
  readonly abilities: Abilities;
}

/** A place in an item. */
export interface Cursor {
  readonly item: Item;
  readonly offset: number;
}

export function cursorAt(document: Document, position: Position): Cursor | undefined {
  const offset = document.lines.offset(position);
  const item = document.itemAt(offset);
  return item && { item, offset: offset - item.start };
}

export function rangeOf(document: Document, anchor: Anchor, span: Span): Range {
  return document.lines.range(inFile(anchor, span));
}

export function itemsIn(document: Document, range: Range): Item[] {
  const { start, end } = document.lines.span(range);
  return document.items.filter((item) => item.start <= end && start <= item.end);
}

export function textEdits({ lines }: Document, edits: readonly Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: lines.range(edit), newText: edit.text }));
}

/** With its version, a client refuses an edit that has gone stale. */
export function workspaceEdit(
  { uri, version, document, abilities }: Context,
  edits: readonly Edit[],
): WorkspaceEdit {
  return abilities.versionedEdits
    ? { documentChanges: [{ textDocument: { uri, version }, edits: textEdits(document, edits) }] }
    : { changes: { [uri]: textEdits(document, edits) } };
}
