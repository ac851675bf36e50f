/** Which documents the server is given. The editor's buttons show on just these. */
import * as vscode from 'vscode';

export const LANGUAGES = ['lam', 'hvm4'];

export function servedSchemes(): string[] {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return [...new Set(['file', 'untitled', ...folders.map(({ uri }) => uri.scheme)])];
}

export function isServed({ languageId, uri }: vscode.TextDocument): boolean {
  return LANGUAGES.includes(languageId) && servedSchemes().includes(uri.scheme);
}
