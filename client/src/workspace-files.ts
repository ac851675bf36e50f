/** Files as VS Code has them, for a server that has no disk to read them from. */

import * as vscode from 'vscode';
import { uriOfPath } from '../../server/src/base/paths';
import type { FileContent } from '../../server/src/model/files';

const MOST_LISTED_FILES = 2_000;
const MOST_LISTED_FOLDERS = 500;

const uriAt = (path: string): vscode.Uri => vscode.Uri.parse(uriOfPath(path));

export async function readWorkspaceFile(path: string): Promise<FileContent> {
  try {
    const bytes = await vscode.workspace.fs.readFile(uriAt(path));
    const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()];
    return { text: new TextDecoder(encoding).decode(bytes) };
  } catch (error) {
    const isMissing = error instanceof vscode.FileSystemError && error.code === 'FileNotFound';
    return { failure: isMissing ? 'no such file' : (error as Error).message };
  }
}

/** It walks the folders itself, since a virtual workspace need not be searchable. */
export async function listWorkspaceFiles(root: string, isDeep: boolean): Promise<string[]> {
  const [folders, files]: string[][] = [[root], []];
  for (const folder of folders) {
    const entries = await vscode.workspace.fs.readDirectory(uriAt(folder)).then(undefined, () => []);
    for (const [name, type] of entries as [string, vscode.FileType][]) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      if (type !== vscode.FileType.Directory && /\.lam$/i.test(name)) files.push(folder + name);
      if (type === vscode.FileType.Directory && isDeep && folders.length < MOST_LISTED_FOLDERS)
        folders.push(`${folder}${name}/`);
    }
  }
  return files.slice(0, MOST_LISTED_FILES);
}
