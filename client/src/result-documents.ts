/** Read-only documents for results that are too long for a notification. */
import * as vscode from 'vscode';
import { COMMANDS } from '../../server/src/ide/common/protocol';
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
    const { title, text } = presentResult(command, result, options);
    if (command === COMMANDS.evaluate) void vscode.window.showInformationMessage(result.summary);
    if (command === COMMANDS.export && result.summary) void vscode.window.showWarningMessage(result.summary);
    if (command !== COMMANDS.evaluate || !result.summary.includes(text)) await this.show(title, text);
  }

  private async show(title: string, text: string): Promise<void> {
    const uri = vscode.Uri.from({ scheme: SCHEME, path: title.replace(/[/\\]/g, ' ') });
    this.texts.set(uri.path, text);
    this.changes.fire(uri);
    const document = await vscode.workspace.openTextDocument(uri);
    // Prose wraps, and a trace keeps its columns.
    if (/^(safety|why )/.test(title)) await vscode.languages.setTextDocumentLanguage(document, 'lam-report');
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  dispose(): void {
    this.registration.dispose();
    this.changes.dispose();
  }
}
