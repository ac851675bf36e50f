/** LSP has no way to put a command into a hover, so the server lists them beside it, and the extension adds the links. */
import * as vscode from 'vscode';
import { type BaseLanguageClient, HoverRequest } from 'vscode-languageclient';
import type { LinkedHover } from '../../server/src/ide/hover';

/** Only the added parts may run a command. */
export async function hoverWithLinks(
  client: BaseLanguageClient,
  document: vscode.TextDocument,
  position: vscode.Position,
  token: vscode.CancellationToken,
): Promise<vscode.Hover | undefined> {
  const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
  const given: LinkedHover | null = await client
    .sendRequest(HoverRequest.type, params, token)
    .catch((error) => client.handleFailedRequest(HoverRequest.type, token, error, null));
  if (!given) return undefined;
  const { contents, range } = client.protocol2CodeConverter.asHover(given);
  const query = encodeURIComponent(JSON.stringify([params.textDocument.uri, params.position]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  const links = (given.links ?? []).map(({ title, command }) => {
    const link = new vscode.MarkdownString(`[${title}](command:${command}?${query})`);
    link.isTrusted = { enabledCommands: [command] };
    return link;
  });
  return new vscode.Hover([...contents, ...links], range);
}
