/** The panel that draws the item at the cursor, and follows the cursor and the edits. */
import * as vscode from 'vscode';
import type { Span } from '../../server/src/base/span';
import type { JobOptions, JobResult } from '../../server/src/service/jobs';
import { isCancellation } from './jobs';
import type { FromPage, ToPage } from './messages';
import { isServed } from './served';

type Draw = (
  document: vscode.TextDocument,
  position: vscode.Position,
  options: JobOptions,
  token: vscode.CancellationToken,
) => Promise<JobResult>;

/** The server must have heard of an edit before it is asked to draw it. */
const SETTLE_MILLISECONDS = 150;

export class DiagramPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private editor: vscode.TextEditor | undefined;
  /** The text that the picture's spans count in. */
  private drawn: { readonly document: vscode.TextDocument; readonly version: number } | undefined;
  private options: JobOptions = {};
  private drawing: vscode.CancellationTokenSource | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly subscriptions = [
    vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
    vscode.workspace.onDidChangeTextDocument(({ document }) =>
      this.follow(document === this.editor?.document ? this.editor : undefined),
    ),
  ];

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly draw: Draw,
  ) {}

  show(): void {
    this.follow(vscode.window.activeTextEditor);
    if (this.panel) return this.panel.reveal(undefined, true);
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const localResourceRoots = ['dist', 'client/media'].map((folder) =>
      vscode.Uri.joinPath(this.extensionUri, folder),
    );
    const panel = (this.panel = vscode.window.createWebviewPanel('lam.diagram', 'Diagram', place, {
      enableScripts: true,
      localResourceRoots,
    }));
    panel.webview.html = this.page(panel.webview);
    panel.webview.onDidReceiveMessage((message: FromPage) => {
      if ('start' in message) return this.select(message);
      this.options = message;
      return this.redraw();
    });
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.drawing?.cancel();
    });
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.panel?.dispose();
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isServed(editor.document)) return;
    this.editor = editor;
    clearTimeout(this.timer);
    if (this.panel) this.timer = setTimeout(() => void this.redraw(), SETTLE_MILLISECONDS);
  }

  private async redraw(): Promise<void> {
    if (!this.editor || this.editor.document.isClosed)
      return this.post({ notice: 'Put the cursor in a .lam file.' });
    const { document, selection } = this.editor;
    const { version } = document;
    this.drawing?.cancel();
    const { token } = (this.drawing = new vscode.CancellationTokenSource());
    try {
      const { summary, text } = await this.draw(document, selection.active, this.options, token);
      if (token.isCancellationRequested) return;
      this.drawn = { document, version };
      this.post({ title: summary, svg: text });
    } catch (error) {
      if (!token.isCancellationRequested && !isCancellation(error))
        this.post({ notice: (error as Error).message });
    }
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private async select({ start, end }: Span): Promise<void> {
    if (!this.drawn || this.drawn.document.version !== this.drawn.version) return;
    const { document } = this.drawn;
    const selection = new vscode.Range(document.positionAt(start), document.positionAt(end));
    await vscode.window.showTextDocument(document, { selection, viewColumn: this.editor?.viewColumn });
  }

  private page(webview: vscode.Webview): string {
    const nonce = crypto.getRandomValues(new Uint32Array(4)).join('');
    const resource = (path: string): string =>
      webview.asWebviewUri(vscode.Uri.joinPath(this.extensionUri, path)).toString();
    return `<!DOCTYPE html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
          <link rel="stylesheet" href="${resource('client/media/diagram.css')}">
        </head>
        <body>
          
          <script nonce="${nonce}" src="${resource('dist/diagram-page.js')}"></script>
        </body>
      </html>`;
  }
}
