/** The lenses above a bare term. */
import type { CodeLens } from 'vscode-languageserver-types';
import type { Context } from './common/context';
import { COMMANDS } from './common/protocol';

export function codeLenses({ addressOf, document }: Context): CodeLens[] {
  const { uri } = addressOf(document);
  return document.items
    .filter((item) => item.kind === 'term')
    .map((item) => {
      const start = document.lines.position(item.start);
      return {
        range: { start, end: start },
        command: { title: 'Evaluate', command: COMMANDS.evaluate, arguments: [uri, start] },
      };
    });
}
