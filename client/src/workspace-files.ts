/** Files as VS Code has them, for a server that has no disk to read them from. */

import * as vscode from 'vscode';
import { isHvmFile, isSourceFile, uriOfPath } from '../../server/src/base/paths';
import type { FolderEntry } from '../../server/src/host/host';
import type { FileContent } from '../../server/src/model/files';

const uriAt = (path: string): vscode.Uri => vscode.Uri.parse(uriOfPath(path));

export async function readWorkspaceFile(path: string): Promise<FileContent> {
  try {
    const bytes = await vscode.workspace.fs.readFile(uriAt(path));
    if (isHvmFile(path)) return { text: new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) };
    const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()];
    return { text: new TextDecoder(encoding).decode(bytes) };
  } catch (error) {
    const isMissing = error instanceof vscode.FileSystemError && error.code === 'FileNotFound';
    return { failure: isMissing ? 'no such file' : (error as Error).message };
  }
}

export async function listWorkspaceFolder(folder: string): Promise<FolderEntry[] | undefined> {
  const entries = await vscode.workspace.fs.readDirectory(uriAt(folder)).then(undefined, () => undefined);
  return entries?.flatMap(([name, type]) => {
    if (type & vscode.FileType.Directory) return [{ name, path: `${folder}${name}/` }];
    return isSourceFile(name) ? [{ name, path: folder + name }] : [];
  });
}
