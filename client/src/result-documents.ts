/** Read-only documents for results that are too long for a notification. */
import * as vscode from 'vscode';
import { JOBS } from '../../server/src/commands/catalogue';
import type { JobOptions } from '../../server/src/commands/operations';
import type { JobResult } from '../../server/src/ide/job-results';
import { presentResult } from './results';
import { isServed } from './served';

const SCHEME = 'lam-result';
const OUTDATED = '-- OUT OF DATE: a source has changed. Run the command again.\n\n';

export class ResultDocuments implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  /** The paths of the documents that make claims about the sources as they are now. */
  private readonly current = new Set<string>();
  private revision = 0;
  private readonly watcher = vscode.workspace.createFileSystemWatcher('**/*.{lam,hvm4,hvm}');
  private readonly registrations = vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: this.changes.event,
      provideTextDocumentContent: (uri) => this.texts.get(uri.path),
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && isServed(document)) this.outdate();
    }),
    ...[this.watcher.onDidChange, this.watcher.onDidDelete].map((listen) =>
      listen((uri) => {
        if (!vscode.workspace.textDocuments.some((open) => open.uri.path === uri.path)) this.outdate();
      }),
    ),
  );

  /** For a command that begins. The function shows its result. */
  expect(command: string, options?: JobOptions): (result: JobResult) => Promise<void> {
    const { revision } = this;
    return async (result) => {
      await this.present(command, result, options);
      if (revision !== this.revision) this.outdate();
    };
  }

  private outdate(): void {
    this.revision++;
    for (const path of this.current) this.write(path, OUTDATED + (this.texts.get(path) as string));
    this.current.clear();
  }

  private write(path: string, text: string): vscode.Uri {
    const uri = vscode.Uri.from({ scheme: SCHEME, path });
    this.texts.set(path, text);
    this.changes.fire(uri);
    return uri;
  }

  private async present(command: string, result: JobResult, options?: JobOptions): Promise<void> {
    const { notice, document } = presentResult(command, result, options);
    if (notice) void vscode.window.showInformationMessage(notice);
    if (result.warning) void vscode.window.showWarningMessage(result.warning);
    if (!document) return;
    const { title, text, isProse } = document;
    const uri = this.write(title.replace(/[/\\]/g, ' '), text);
    // An export is there to be saved, and must stay valid in its own language.
    if (command !== JOBS.export.command) this.current.add(uri.path);
    const opened = await vscode.workspace.openTextDocument(uri);
    if (isProse) await vscode.languages.setTextDocumentLanguage(opened, 'lam-report');
    // A figure is of use only once it is saved, and Save As takes the document that has the focus.
    const preserveFocus = !title.endsWith('.tex');
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus });
  }

  dispose(): void {
    this.registrations.dispose();
    this.watcher.dispose();
    this.changes.dispose();
  }
}
