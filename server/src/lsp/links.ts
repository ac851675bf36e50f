/** Edits of several files, where one file may have several names. */
import type { RenameFilesParams, TextDocumentEdit, WorkspaceEdit } from 'vscode-languageserver';
import { addIfNew } from '../base/collections';
import { baseNameOf, folderOf, pathOfUri, uriOfPath } from '../base/paths';
import { quote } from '../base/text';
import type { Host } from '../host/host';

/** To move a link is not to move its target, so only the folder of each path is resolved. */
export function withRealFolders(host: Host, { files }: RenameFilesParams): RenameFilesParams {
  const resolved = (uri: string): string => {
    const path = pathOfUri(uri).replace(/\/+$/, '');
    return uriOfPath(host.realPath(folderOf(path)).replace(/\/?$/, '/') + baseNameOf(path));
  };
  return {
    files: files.map(({ oldUri, newUri }) => ({ oldUri: resolved(oldUri), newUri: resolved(newUri) })),
  };
}

/** Keeps the edits for the first name of each file. Hard links cannot be followed, so the user is told of them. */
export function onceForEachFile(
  host: Host,
  edit: WorkspaceEdit,
  warn: (message: string) => void,
): WorkspaceEdit {
  const seen = new Set<string>();
  let linked: string | undefined;
  const isFirst = (uri: string): boolean => {
    const path = host.realPath(pathOfUri(uri));
    const inode = host.inode?.(path);
    if (inode) linked ??= path;
    return addIfNew(seen, inode ?? path);
  };
  const once = edit.changes
    ? { changes: Object.fromEntries(Object.entries(edit.changes).filter(([uri]) => isFirst(uri))) }
    : {
        documentChanges: (edit.documentChanges as TextDocumentEdit[]).filter(({ textDocument }) =>
          isFirst(textDocument.uri),
        ),
      };
  if (linked)
    warn(
      `${quote(baseNameOf(linked))} has hard links, and is changed under one name only. Files that import it by another may have been missed.`,
    );
  return once;
}
