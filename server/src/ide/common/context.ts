/** What every editor feature is given: a document, and what the client can show and the user has set. */
import type { Location, Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver-types';
import type { Edit } from '../../base/lines';
import type { Span } from '../../base/span';
import { type Anchor, rangeOf } from '../../diagnostics/diagnostic';
import type { Vetted } from '../../edits/vet';
import type { Document } from '../../model/document';
import type { Listing } from '../../model/files';
import type { Item } from '../../model/item';
import type { FileOptions, Workspace } from '../../model/workspace';

export interface Settings extends FileOptions {
  readonly strict: boolean;
  readonly typeHints: boolean;
  readonly boxHints: boolean;
}

/** The client's announced capabilities. Nothing is used that was not announced. */
export interface Abilities {
  readonly markdown: boolean;
  readonly completionKinds: readonly number[];
  readonly relatedInformation: boolean;
  readonly diagnosticData: boolean;
  readonly actionLiterals: boolean;
  readonly actionResolve: boolean;
  readonly preferredActions: boolean;
  readonly symbolTrees: boolean;
  readonly versionedEdits: boolean;
  readonly applyEdit: boolean;
  readonly codeLenses: boolean;
  /** It is one of lam's own clients, and has views for the results of commands. */
  readonly showsResults: boolean;
  /** The requests that it sends again after the error ContentModified. */
  readonly retries: readonly string[];
}

export interface Context extends ProjectContext {
  readonly document: Document;
}

export interface ProjectContext {
  readonly workspace: Workspace;
  /** How the client knows a file. One that it has not opened has no version. */
  readonly addressOf: (document: Document) => { readonly uri: string; readonly version: number | null };
  readonly settings: Settings;
  readonly abilities: Abilities;
  /** How the project's files were found, for a feature that needs them. */
  readonly listing?: Listing;
  readonly warn: (message: string) => void;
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

export function itemsIn(document: Document, range: Range): Item[] {
  const { start, end } = document.lines.span(range);
  return document.items.filter((item) => item.start <= end && start <= item.end);
}

export function textEdits({ lines }: Document, edits: readonly Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: lines.range(edit), newText: edit.text }));
}

/** With its version, a client refuses an edit that has gone stale. */
export function workspaceEdit({ addressOf, abilities }: ProjectContext, { changes }: Vetted): WorkspaceEdit {
  const documentChanges = Array.from(changes, ([document, edits]) => ({
    textDocument: addressOf(document),
    edits: textEdits(document, edits),
  }));
  if (abilities.versionedEdits) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map((file) => [file.textDocument.uri, file.edits])) };
}

export function locationOf({ addressOf }: ProjectContext, anchor: Anchor, span: Span): Location {
  return { uri: addressOf(anchor.document).uri, range: rangeOf(anchor, span) };
}
