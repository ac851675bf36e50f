/** The VS Code side: it starts the server, and adds what LSP cannot carry. */
import * as vscode from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { LANGUAGE_NAMES } from '../../server/src/base/languages';
import { JOBS } from '../../server/src/commands/catalogue';
import type { JobOptions } from '../../server/src/commands/operations';
import { FILE_REQUESTS, SHOW_STEPPER } from '../../server/src/ide/common/protocol';
import type { JobResult } from '../../server/src/ide/job-results';
import { Abbreviator } from './abbreviator';
import { openLesson, openTour } from './examples';
import { hoverWithLinks } from './hover-links';
import { isCancellation, runJob } from './jobs';
import { ResultDocuments } from './result-documents';
import { isServed, servedSchemes } from './served';
import { TermPanel } from './term-panel';
import { listWorkspaceFolder, readWorkspaceFile } from './workspace-files';

let client: BaseLanguageClient | undefined;

export async function startExtension(
  context: vscode.ExtensionContext,
  createClient: (options: LanguageClientOptions) => BaseLanguageClient,
): Promise<void> {
  const results = new ResultDocuments();

  const languageClient: BaseLanguageClient = (client = createClient({
    documentSelector: LANGUAGE_NAMES.flatMap((language) =>
      servedSchemes().map((scheme) => ({ language, scheme })),
    ),
    initializationOptions: { showsResults: true, readsFiles: true },
    middleware: {
      provideHover: (document, position, token) => hoverWithLinks(languageClient, document, position, token),
      // A code lens or a code action runs a command of the server through here.
      async executeCommand(command, args: unknown[]): Promise<void> {
        const present = results.expect(command, args[2] ?? undefined);
        try {
          const result = await languageClient.sendRequest<JobResult | null>('workspace/executeCommand', {
            command,
            arguments: args,
          });
          if (result) await present(result);
        } catch (error) {
          if (!isCancellation(error)) void vscode.window.showWarningMessage((error as Error).message);
        }
      },
    },
  }));
  languageClient.onRequest(FILE_REQUESTS.read, ({ path }: { path: string }) => readWorkspaceFile(path));
  languageClient.onRequest(FILE_REQUESTS.list, ({ path }: { path: string }) => listWorkspaceFolder(path));
  const panel = new TermPanel(context.extensionUri, (...job) => runJob(languageClient, ...job));

  const atCursor = (command: string, options?: JobOptions) => (): unknown => {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !isServed(editor.document))
      return vscode.window.showInformationMessage('Put the cursor in a .lam or .hvm4 file first.');
    const { line, character } = editor.selection.active;
    return vscode.commands.executeCommand(
      command,
      editor.document.uri.toString(),
      { line, character },
      options,
    );
  };
  const commands: Record<string, (uri?: string, position?: vscode.Position) => unknown> = {
    'lam.annotate': () =>
      applyAction(
        'refactor.rewrite.neal.insert',
        'There is nothing to insert here. Put the cursor in a plain term that has a type, and needs a box or a contraction.',
      ),
    'lam.erase': () => applyAction('refactor.rewrite.neal.erase', 'There are no annotations at the cursor.'),
    'lam.addSignatures': () =>
      applyAction(
        'refactor.rewrite.file.signatures',
        'There is no signature to add. No other definition here has one clear type from std/typed/church.',
      ),
    'lam.openPrimer': () =>
      vscode.commands.executeCommand(
        'markdown.showPreview',
        vscode.Uri.joinPath(context.extensionUri, 'docs', 'primer.md'),
      ),
    'lam.showDiagram': () => panel.show('diagram'),
    // A lens gives the place of its term.
    [SHOW_STEPPER]: async (uri?: string, position?: vscode.Position) => {
      if (uri && position) await moveCursor(uri, position);
      panel.show('steps');
    },
    'lam.showGraph': () => panel.show('graph'),
    'lam.toggleBoxes': toggleBoxHints,
    'lam.openTour': openTour,
    'lam.openLesson': openLesson,
    'lam.restart': async () => {
      if (languageClient.needsStop()) await languageClient.stop();
      await languageClient.start();
    },
  };
  for (const { command, offers = [] } of Object.values(JOBS))
    for (const { palette, options } of offers) if (palette) commands[palette] = atCursor(command, options);
  context.subscriptions.push(
    results,
    panel,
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

function moveCursor(uri: string, { line, character }: vscode.Position): Thenable<unknown> {
  const selection = new vscode.Range(line, character, line, character);
  const { viewColumn } =
    vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri) ?? {};
  return vscode.window.showTextDocument(vscode.Uri.parse(uri), { selection, viewColumn });
}

function toggleBoxHints(): Thenable<void> {
  const settings = vscode.workspace.getConfiguration('lam.inlayHints');
  // A setting of the workspace would hide a change to the user's.
  const isGlobal = settings.inspect('boxes')?.workspaceValue === undefined;
  return settings.update('boxes', !settings.get<boolean>('boxes'), isGlobal);
}
