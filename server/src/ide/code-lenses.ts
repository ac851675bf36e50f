/** The lenses above a bare term. */

import type { CodeLens } from 'vscode-languageserver-types';
import { isReadable, knownFlowOf } from '../certify/by-flow';
import { outcomeOf } from '../model/check';
import type { Item } from '../model/document';
import type { Context } from './common/context';
import { isWorthRunning } from './common/draft';
import { CHECKING_SAFETY, COMMANDS } from './common/protocol';

export function codeLenses({ addressOf, document }: Context): CodeLens[] {
  const { uri } = addressOf(document);
  return document.items.filter(isWorthRunning).flatMap((item) => {
    const start = document.lines.position(item.start);
    const lens = (title: string, command: string): CodeLens => ({
      range: { start, end: start },
      command: { title, command, arguments: [uri, start] },
    });
    const safety = safetyTitle(item);
    return [lens('Evaluate', COMMANDS.evaluate), ...(safety ? [lens(safety, COMMANDS.certify)] : [])];
  });
}

function safetyTitle(item: Item): string | undefined {
  const { typed } = outcomeOf(item);
  if (typed) return `Safe without the oracle (by its ${typed === 'depths' ? 'depths' : 'type'})`;
  if (!isReadable(item)) return undefined;
  const flow = knownFlowOf(item);
  if (!flow) return CHECKING_SAFETY;
  return flow.kind === 'safe' ? 'Safe without the oracle (by its flow)' : 'Not certified: see why';
}
