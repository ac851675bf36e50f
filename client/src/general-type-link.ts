/** LSP has no way to put a command into a hover, so the extension adds it. */

import * as vscode from 'vscode';
import { COMMANDS } from '../../server/src/ide/common/protocol';

/** Only the added part may run a command. */
export function withGeneralTypeLink(
  hover: vscode.Hover,
  { uri }: vscode.TextDocument,
  { line, character }: vscode.Position,
): vscode.Hover {
  if (
    !hover.contents.some(
      (part) => part instanceof vscode.MarkdownString && /^General type:/m.test(part.value),
    )
  )
    return hover;
  const query = encodeURIComponent(JSON.stringify([uri.toString(), { line, character }]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  const link = new vscode.MarkdownString(
    `[Show the full general type](command:${COMMANDS.generalType}?${query})`,
  );
  link.isTrusted = { enabledCommands: [COMMANDS.generalType] };
  return new vscode.Hover([...hover.contents, link], hover.range);
}
