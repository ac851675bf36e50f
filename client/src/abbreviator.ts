/** Replaces abbreviations as they are typed. Keys do not wait for an extension, so each place is followed through later edits. */
import * as vscode from 'vscode';
import { abbreviationBefore, mayEndAbbreviation } from './abbreviations';

export class Abbreviator implements vscode.Disposable {
  private document: vscode.TextDocument | undefined;
  /** The ends of the typed characters that may finish an abbreviation. */
  private ends: number[] = [];
  private isReplacing = false;
  private readonly subscription = vscode.workspace.onDidChangeTextDocument((event) => this.follow(event));

  dispose(): void {
    this.subscription.dispose();
  }

  private follow({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    // eslint-disable-next-line no-restricted-syntax -- VS Code has no selector for this event.
    if (document.languageId !== 'lam' || document !== vscode.window.activeTextEditor?.document) return;
    if (document !== this.document) this.ends = [];
    this.document = document;
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      this.ends = this.ends.flatMap((end) => {
        if (end <= rangeOffset) return [end];
        return rangeOffset + rangeLength < end ? [end + text.length - rangeLength] : [];
      });
      const isTyped = reason === undefined && mayEndAbbreviation(text);
      if (isTyped) this.ends.push(rangeOffset + 1);
    }
    if (vscode.workspace.getConfiguration('editor', document).get('formatOnType')) void this.replace();
    else this.ends = [];
  }

  /** An edit fails if a key came first, and is then made again at its new place. */
  private async replace(): Promise<void> {
    if (this.isReplacing) return;
    this.isReplacing = true;
    try {
      while (this.ends.length > 0) {
        const editor = vscode.window.activeTextEditor;
        if (!editor || editor.document !== this.document) return;
        const { document } = editor;
        const { version } = document;
        const [end] = this.ends;
        const found = abbreviationBefore(document.getText(), end);
        if (found) {
          const range = new vscode.Range(document.positionAt(found.start), document.positionAt(end));
          await editor.edit((edit) => edit.replace(range, found.symbol), {
            undoStopBefore: true,
            undoStopAfter: false,
          });
        }
        if (document.version === version) this.ends.shift();
      }
    } finally {
      this.isReplacing = false;
    }
  }
}
