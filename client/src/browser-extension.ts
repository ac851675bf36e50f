/** The extension on the web. The server's protocol runs in this worker, since one that it starts could start no others. */

import * as vscode from 'vscode';
import { BrowserMessageReader, BrowserMessageWriter, LanguageClient } from 'vscode-languageclient/browser';
import { remember } from '../../server/src/base/collections';
import { browserHost } from '../../server/src/host/browser';
import { serveOnPort } from '../../server/src/lsp/browser-server';
import { startExtension } from './activation';
import { listWorkspaceFolder, readWorkspaceFile } from './workspace-files';

export { deactivate } from './activation';

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const dist = vscode.Uri.joinPath(context.extensionUri, 'dist');
  const bytes = async (name: string): Promise<Uint8Array> =>
    vscode.workspace.fs.readFile(vscode.Uri.joinPath(dist, name));
  const scripts = new Map<string, Promise<string>>();
  const host = browserHost({
    shipped: (path) => `${dist.toString()}/${path}`,
    read: readWorkspaceFile,
    list: listWorkspaceFolder,
    bytes,
    script: (name) =>
      remember(scripts, name, async () =>
        URL.createObjectURL(
          new Blob([(await bytes(name)) as Uint8Array<ArrayBuffer>], { type: 'text/javascript' }),
        ),
      ),
  });

  let stop: (() => void) | undefined;
  context.subscriptions.push({ dispose: () => stop?.() });
  const connect = (): Promise<{ reader: BrowserMessageReader; writer: BrowserMessageWriter }> => {
    const { port1, port2 } = new MessageChannel();
    stop?.();
    stop = serveOnPort(port1, host);
    return Promise.resolve({
      reader: new BrowserMessageReader(port2),
      writer: new BrowserMessageWriter(port2),
    });
  };
  return startExtension(context, (options) => new LanguageClient('lam', 'lam', connect, options));
}
