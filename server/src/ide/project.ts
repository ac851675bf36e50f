/** The features that are about all files: symbols, and the imports of files that move. */
import type { RenameFilesParams, SymbolInformation, WorkspaceEdit } from 'vscode-languageserver-protocol';
import { baseNameOf, pathOfUri } from '../base/paths';
import { quote } from '../base/text';
import { editsForMoves, type Move, pathAfter } from '../edits/move';
import { vetImports } from '../edits/vet';
import type { Document } from '../model/document';
import { isShipped } from '../model/imports/imports';
import { locationOf, type ProjectContext, workspaceEdit } from './common/context';
import { SYMBOL_KINDS } from './structure';

const MOST_SYMBOLS = 500;

/** The letters of the query must come in the name, in order. */
export function workspaceSymbols(context: ProjectContext, { query }: { query: string }): SymbolInformation[] {
  const letters = [...query.toLowerCase()];
  const matches = (name: string): boolean => {
    let at = -1;
    return letters.every((letter) => (at = name.toLowerCase().indexOf(letter, at + 1)) >= 0);
  };
  return context.workspace.documents
    .flatMap(({ items }) =>
      items.filter(({ kind, name }) => kind !== 'signature' && name !== undefined && matches(name)),
    )
    .sort(
      (a, b) =>
        Number(isShipped(a.document)) - Number(isShipped(b.document)) ||
        (a.name?.length ?? 0) - (b.name?.length ?? 0),
    )
    .slice(0, MOST_SYMBOLS)
    .map((item) => ({
      name: item.name ?? '',
      kind: SYMBOL_KINDS[item.kind] as SymbolInformation['kind'],
      containerName: baseNameOf(item.document.path),
      location: locationOf(context, item, item.head),
    }));
}

export function movesOf({ files }: RenameFilesParams): Move[] {
  return files.map(({ oldUri, newUri }) => ({ from: pathOfUri(oldUri), to: pathOfUri(newUri) }));
}

export function willRenameFiles(context: ProjectContext, params: RenameFilesParams): WorkspaceEdit | null {
  const moves = movesOf(params);
  const vetted = vetImports(editsForMoves(context.workspace, moves));
  warnOfUnseenImporters(
    context,
    context.workspace.documents.filter(({ path }) => pathAfter(moves, path) !== path),
  );
  return vetted.changes.size > 0 ? workspaceEdit(context, vetted) : null;
}

/** For an edit that must reach every file that imports one of these. */
export function warnOfUnseenImporters(
  { listing, warn }: ProjectContext,
  imported: readonly Document[],
): void {
  const outsider = imported.find(({ path }) => listing?.outside.includes(path));
  const cause = outsider
    ? `${quote(baseNameOf(outsider.path))} is outside the folders that are open. Only those and its own folder were searched`
    : listing?.gaps.at(0);
  if (cause && imported.length > 0)
    warn(`Some files that need this change may have been missed, since ${cause}.`);
}
