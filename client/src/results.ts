import type { ExportFormat } from '../../server/src/commands/export';
import { COMMANDS } from '../../server/src/ide/common/protocol';
import type { JobOptions, JobResult } from '../../server/src/service/jobs';

/** How the result of each command of the server is shown: as a document with this title. */

export interface ShownResult {
  readonly title: string;
  readonly text: string;
}

const EXTENSIONS: Record<ExportFormat, string> = { svg: 'svg', latex: 'tex', hvm: 'hvm4' };

export function presentResult(
  command: string,
  { summary, text }: JobResult,
  { to = 'svg' }: JobOptions = {},
): ShownResult {
  if (command === COMMANDS.showOracle) {
    const header = `-- ${summary.replace('. ', '.\n-- ')}\n-- The oracle is needed at each ε, a dereliction, and each δ, a digging.`;
    return { title: 'where the oracle is needed.lam', text: `${header}\n\n${text}\n` };
  }
  const titles: Record<string, string> = {
    [COMMANDS.evaluate]: 'normal form.lam',
    [COMMANDS.certify]: 'safety.txt',
    [COMMANDS.generalType]: `general type of ${summary}.txt`,
    [COMMANDS.story]: `why ${summary} has no type.txt`,
    [COMMANDS.steps]: `steps of ${summary}.lam`,
    [COMMANDS.trace]: `trace of ${summary}.txt`,
    [COMMANDS.export]: `export.${EXTENSIONS[to]}`,
  };
  return { title: titles[command], text };
}
