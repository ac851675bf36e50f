/** LSP has no way to put a command into a hover, so the server lists them beside it, and the extension adds the links. */
import * as vscode from 'vscode';
import { type BaseLanguageClient, HoverRequest, type MarkupContent } from 'vscode-languageclient';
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
  const { value } = given.contents as MarkupContent;
  const contents: vscode.MarkdownString[] = [];
  let done = 0;
  const showUpTo = (end: number): void => {
    if (end > done) contents.push(new vscode.MarkdownString(value.slice(done, end)));
    done = end;
  };
  for (const { title, command, offset = value.length, arguments: args } of given.links ?? []) {
    showUpTo(offset);
    const query = encodeURIComponent(JSON.stringify(args ?? [params.textDocument.uri, params.position]))
      .replaceAll('(', '%28')
      .replaceAll(')', '%29');
    const link = new vscode.MarkdownString(`[${title}](command:${command}?${query})`);
    link.isTrusted = { enabledCommands: [command] };
    contents.push(link);
  }
  showUpTo(value.length);
  return new vscode.Hover(contents, client.protocol2CodeConverter.asRange(given.range));
}
