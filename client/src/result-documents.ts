/** Read-only documents for results that are too long for a notification. */
import * as vscode from 'vscode';
import type { JobOptions, JobResult } from '../../server/src/service/jobs';
import { presentResult } from './results';

const SCHEME = 'lam-result';

export class ResultDocuments implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  private readonly registration = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    onDidChange: this.changes.event,
    provideTextDocumentContent: (uri) => this.texts.get(uri.path),
  });

  async present(command: string, result: JobResult, options?: JobOptions): Promise<void> {
    const { notice, document } = presentResult(command, result, options);
    if (notice) void vscode.window.showInformationMessage(notice);
    if (result.warning) void vscode.window.showWarningMessage(result.warning);
    if (!document) return;
    const { title, text, isProse } = document;
    const uri = vscode.Uri.from({ scheme: SCHEME, path: title.replace(/[/\\]/g, ' ') });
    this.texts.set(uri.path, text);
    this.changes.fire(uri);
    const opened = await vscode.workspace.openTextDocument(uri);
    if (isProse) await vscode.languages.setTextDocumentLanguage(opened, 'lam-report');
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  dispose(): void {
    this.registration.dispose();
    this.changes.dispose();
  }
}
