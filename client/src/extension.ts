/** The extension where there is Node. The server is a process of its own. */

import type * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { startExtension } from './activation';

export { deactivate } from './activation';

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = {
    module: context.asAbsolutePath('dist/lam.js'),
    args: ['lsp'],
    transport: TransportKind.stdio,
  };
  return startExtension(context, (options) => new LanguageClient('lam', 'lam', server, options));
}
