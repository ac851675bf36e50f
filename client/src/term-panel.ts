/** The panel about the item at the cursor: its boxes, its steps and its sharing graph. It follows the cursor and the edits. */
import { type BirpcReturn, createBirpc } from 'birpc';
import * as vscode from 'vscode';
import type { Span } from '../../server/src/base/span';
import type { JobOptions } from '../../server/src/commands/operations';
import { APPLY_ACTION } from '../../server/src/ide/common/protocol';
import type { JobResult } from '../../server/src/ide/job-results';
import type { Answer, Panel, PanelOwner, ViewName } from './messages';
import { isServed } from './served';

type Run = (
  command: string,
  document: vscode.TextDocument,
  position: vscode.Position,
  options: JobOptions,
  token: vscode.CancellationToken,
) => Promise<JobResult>;

/** The server must have heard of an edit before it is asked about it. */
const SETTLE_MILLISECONDS = 150;

export class TermPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private editor: vscode.TextEditor | undefined;
  /** The text that the latest result's spans count in. */
  private drawn: { readonly document: vscode.TextDocument; readonly version: number } | undefined;
  private page: BirpcReturn<Panel, PanelOwner> | undefined;
  private running: vscode.CancellationTokenSource | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly subscriptions = [
    vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document !== this.editor?.document || contentChanges.length === 0) return;
      void this.page?.outdate.asEvent();
      this.follow(this.editor);
    }),
  ];

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly runJob: Run,
  ) {}

  show(view: ViewName): void {
    this.follow(vscode.window.activeTextEditor);
    // The diagram follows the typing, and the other two are stepped through by keys.
    const takesKeys = view !== 'diagram';
    if (this.panel) {
      this.panel.reveal(undefined, !takesKeys);
      return void this.page?.open.asEvent(view, takesKeys);
    }
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: !takesKeys };
    const localResourceRoots = ['dist', 'client/media'].map((folder) =>
      vscode.Uri.joinPath(this.extensionUri, folder),
    );
    const panel = (this.panel = vscode.window.createWebviewPanel('lam.diagram', 'lam', place, {
      enableScripts: true,
      retainContextWhenHidden: true,
      localResourceRoots,
    }));
    panel.webview.html = this.html(panel.webview);
    const owner: PanelOwner & { ready(): void } = {
      ready: () => void page.open.asEvent(view, takesKeys),
      run: (command, options) => this.run(command, options),
      select: (span) => void this.select(span),
      apply: (action) =>
        void vscode.commands
          .executeCommand(APPLY_ACTION, action)
          .then(undefined, ({ message }: Error) => vscode.window.showWarningMessage(message)),
      save: (fileName, svg) => void this.save(fileName, svg),
    };
    const page: BirpcReturn<Panel, typeof owner> = (this.page = createBirpc<Panel, typeof owner>(owner, {
      post: (message) => this.panel === panel && panel.webview.postMessage(message),
      on: (receive) => panel.webview.onDidReceiveMessage(receive),
    }));
    panel.onDidDispose(() => {
      this.panel = this.page = undefined;
      this.running?.cancel();
    });
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.panel?.dispose();
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isServed(editor.document)) return;
    if (editor.document !== this.editor?.document) void this.page?.outdate.asEvent();
    this.editor = editor;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.page?.refresh.asEvent(), SETTLE_MILLISECONDS);
  }

  private async run(command: string, options: JobOptions): Promise<Answer> {
    if (!this.editor || this.editor.document.isClosed) return { notice: 'Put the cursor in a .lam file.' };
    const { document, selection } = this.editor;
    const { version } = document;
    this.running?.cancel();
    const { token } = (this.running = new vscode.CancellationTokenSource());
    try {
      const result = await this.runJob(command, document, selection.active, options, token);
      if (token.isCancellationRequested) return undefined;
      this.drawn = { document, version };
      return result;
    } catch (error) {
      return token.isCancellationRequested ? undefined : { notice: (error as Error).message };
    }
  }

  private async save(fileName: string, svg: string): Promise<void> {
    const folder = vscode.workspace.workspaceFolders?.at(0)?.uri;
    const uri = await vscode.window.showSaveDialog({
      defaultUri: folder && vscode.Uri.joinPath(folder, fileName),
      filters: { SVG: ['svg'] },
    });
    if (!uri) return;
    await vscode.workspace.fs
      .writeFile(uri, new TextEncoder().encode(svg))
      .then(undefined, ({ message }: Error) => vscode.window.showWarningMessage(message));
  }

  private async select({ start, end }: Span): Promise<void> {
    if (!this.drawn || this.drawn.document.version !== this.drawn.version) return;
    const { document } = this.drawn;
    const selection = new vscode.Range(document.positionAt(start), document.positionAt(end));
    await vscode.window.showTextDocument(document, { selection, viewColumn: this.editor?.viewColumn });
  }

  private html(webview: vscode.Webview): string {
    const nonce = crypto.getRandomValues(new Uint32Array(4)).join('');
    const resource = (path: string): string =>
      webview.asWebviewUri(vscode.Uri.joinPath(this.extensionUri, path)).toString();
    return `<!DOCTYPE html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
          <link rel="stylesheet" href="${resource('client/media/panel.css')}">
        </head>
        <body>
          <script nonce="${nonce}" src="${resource('dist/panel-page.js')}"></script>
        </body>
      </html>`;
  }
}
