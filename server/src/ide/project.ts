/** The features that are about all files: symbols, and the imports of files that move. */

import { SymbolKind, type SymbolInformation, type WorkspaceEdit } from 'vscode-languageserver-types';
import { baseNameOf, pathOfUri } from '../base/paths';
import { editsForMoves } from '../edits/move';
import { vetImports } from '../edits/vet';
import { isShipped } from '../model/imports';
import { locationOf, type ProjectContext, workspaceEdit } from './common/context';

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
      kind: item.kind === 'alias' ? SymbolKind.Interface : SymbolKind.Function,
      containerName: baseNameOf(item.document.path),
      location: locationOf(context, item, item.head),
    }));
}

export function willRenameFiles(
  context: ProjectContext,
  { files }: { files: { oldUri: string; newUri: string }[] },
): WorkspaceEdit | null {
  const moves = files.map(({ oldUri, newUri }) => ({ from: pathOfUri(oldUri), to: pathOfUri(newUri) }));
  const vetted = vetImports(editsForMoves(context.workspace, moves));
  return vetted.changes.size > 0 ? workspaceEdit(context, vetted) : null;
}
