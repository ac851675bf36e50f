/** Files as VS Code has them, for a server that has no disk to read them from. */

import * as vscode from 'vscode';
import { isSourceFile } from '../../server/src/base/languages';
import { uriOfPath } from '../../server/src/base/paths';
import type { FolderEntry } from '../../server/src/host/host';
import type { FileContent } from '../../server/src/model/files';
import { decodeSource } from './decode';

const uriAt = (path: string): vscode.Uri => vscode.Uri.parse(uriOfPath(path));

export async function readWorkspaceFile(path: string): Promise<FileContent> {
  try {
    return { text: decodeSource(path, await vscode.workspace.fs.readFile(uriAt(path))) };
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
