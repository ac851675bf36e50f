/** The lenses above a bare term. */
import type { CodeLens } from 'vscode-languageserver-types';
import { safetyOf } from '../certify/safety';
import { JOBS } from '../commands/catalogue';
import { isOffered } from '../commands/operations';
import { safetyTitle } from '../diagnostics/safety';
import { obstaclesOf } from '../model/obstacles';
import { HVM_RUNTIMES } from '../term/runtimes';
import type { Context } from './common/context';
import { isWorthRunning } from './common/draft';
import { SHOW_STEPPER } from './common/protocol';

export function codeLenses({ addressOf, document, abilities }: Context): CodeLens[] {
  const { uri } = addressOf(document);
  return document.items.filter(isWorthRunning).flatMap((item) => {
    const start = document.lines.position(item.start);
    const lens = (title: string, command: string): CodeLens => ({
      range: { start, end: start },
      command: { title, command, arguments: [uri, start] },
    });
    const isPending = HVM_RUNTIMES.some((runtime) => safetyOf(item, runtime, 'cached').kind === 'pending');
    const safety = { ...lens(safetyTitle(item), JOBS.safety.command), data: { isPending } };
    const { unparsed, hole } = obstaclesOf(item);
    const showsSafety = !unparsed && !hole && document.requirement !== 'nothing';
    const steps =
      abilities.showsResults && isOffered('stepper', item, {}) ? [lens('Step', SHOW_STEPPER)] : [];
    return [lens('Evaluate', JOBS.eval.command), ...steps, ...(showsSafety ? [safety] : [])];
  });
}
