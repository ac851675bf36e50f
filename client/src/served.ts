/** Which documents the server is given. The editor's buttons show on just these. */
import * as vscode from 'vscode';
import { LANGUAGE_NAMES } from '../../server/src/base/languages';

export function servedSchemes(): string[] {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return [...new Set(['file', 'untitled', ...folders.map(({ uri }) => uri.scheme)])];
}

export function isServed({ languageId, uri }: vscode.TextDocument): boolean {
  return LANGUAGE_NAMES.some((name) => name === languageId) && servedSchemes().includes(uri.scheme);
}
