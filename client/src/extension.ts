/** The VS Code side: it starts the server, and adds what LSP cannot carry. */
import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { COMMANDS } from '../../server/src/ide/common/protocol';
import type { JobResult } from '../../server/src/service/jobs';
import { Abbreviator } from './abbreviator';
import { DiagramPanel } from './diagram-panel';
import { isCancellation, runJob } from './jobs';
import { ResultDocuments } from './result-documents';
import { isServed, servedSchemes } from './served';

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const results = new ResultDocuments();
  const server = {
    module: context.asAbsolutePath('dist/lam.js'),
    args: ['lsp'],
    transport: TransportKind.stdio,
  };
  const languageClient = (client = new LanguageClient('lam', 'lam', server, {
    documentSelector: servedSchemes().map((scheme) => ({ language: 'lam', scheme })),
    middleware: {
      // A code lens or a code action runs a command of the server through here.
      async executeCommand(command, args: unknown[]): Promise<void> {
        try {
          const result = await languageClient.sendRequest<JobResult | null>('workspace/executeCommand', {
            command,
            arguments: args,
          });
          if (command === COMMANDS.certify && result) await results.show('safety.txt', result.text);
          if (command === COMMANDS.trace && result)
            await results.show(`trace of ${result.summary}.txt`, result.text);
          if (command === COMMANDS.evaluate && result && !result.summary.includes(result.text))
            await results.show('normal form.lam', result.text);
        } catch (error) {
          if (!isCancellation(error)) void vscode.window.showWarningMessage((error as Error).message);
        }
      },
    },
  }));
  const diagram = new DiagramPanel(context.extensionUri, (document, position, token) =>
    runJob(languageClient, COMMANDS.diagram, document, position, token),
  );

  const atCursor = (command: string) => (): unknown => {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !isServed(editor.document))
      return vscode.window.showInformationMessage('Put the cursor in a .lam file first.');
    const { line, character } = editor.selection.active;
    return vscode.commands.executeCommand(command, editor.document.uri.toString(), { line, character });
  };
  const commands: Record<string, () => unknown> = {
    'lam.annotate': () =>
      applyAction(
        'refactor.rewrite.neal.insert',
        'There is nothing to insert here. Put the cursor in a certified plain term that needs a box or a contraction.',
      ),
    'lam.erase': () => applyAction('refactor.rewrite.neal.erase', 'There are no annotations at the cursor.'),
    'lam.evaluateAtCursor': atCursor(COMMANDS.evaluate),
    'lam.certifyAtCursor': atCursor(COMMANDS.certify),
    'lam.showOracleAtCursor': atCursor(COMMANDS.showOracle),
    'lam.explain': atCursor(COMMANDS.trace),
    'lam.showDiagram': () => diagram.show(),
    'lam.toggleBoxes': toggleBoxHints,
    'lam.openTour': () => openCopy(vscode.Uri.joinPath(context.extensionUri, 'examples', 'tour.lam')),
    'lam.restart': () => (languageClient.needsStop() ? languageClient.restart() : languageClient.start()),
  };
  context.subscriptions.push(
    results,
    diagram,
    new Abbreviator(),
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(name, run)),
  );
  // In a remote window, the menus know a file by this other scheme.
  await vscode.commands.executeCommand('setContext', 'lam.schemes', [...servedSchemes(), 'vscode-remote']);
  await languageClient.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}

async function applyAction(kind: string, otherwise: string): Promise<unknown> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return undefined;
  const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    'vscode.executeCodeActionProvider',
    editor.document.uri,
    editor.selection,
    kind,
    1,
  );
  const edit = actions.at(0)?.edit;
  return edit?.size ? vscode.workspace.applyEdit(edit) : vscode.window.showInformationMessage(otherwise);
}

function toggleBoxHints(): Thenable<void> {
  const settings = vscode.workspace.getConfiguration('lam.inlayHints');
  // A setting of the workspace would hide a change to the user's.
  const isGlobal = settings.inspect('boxes')?.workspaceValue === undefined;
  return settings.update('boxes', !settings.get<boolean>('boxes'), isGlobal);
}

async function openCopy(uri: vscode.Uri): Promise<void> {
  const content = new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'lam', content }));
}
