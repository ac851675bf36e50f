/** How the result of a command of the server is shown, in VS Code and in the playground alike. */
import { type JobEntry, jobFor } from '../../server/src/commands/catalogue';
import type { JobOptions } from '../../server/src/commands/operations';
import type { JobResult } from '../../server/src/ide/job-results';

export interface ShownResult {
  /** A line that is shown by itself. */
  readonly notice?: string;
  /** There is none if the notice says it all. */
  readonly document?: { readonly title: string; readonly text: string; readonly isProse: boolean };
}

const EXTENSIONS = { svg: '.svg', tikz: '.tikz.tex', latex: '.tex', hvm: '.hvm4' };

export function presentResult(
  command: string,
  { summary, text, legend }: JobResult,
  options?: JobOptions,
): ShownResult {
  const { result, title } = jobFor(command) as JobEntry;
  const notice = result === 'line' ? summary : undefined;
  const document = {
    title: title.replace('%', () => summary) + (title.includes('.') ? '' : EXTENSIONS[options?.to ?? 'svg']),
    text: legend ? `${legend.replace(/^/gm, '-- ')}\n\n${text}\n` : text,
    isProse: result === 'prose',
  };
  return notice?.includes(text) ? { notice } : { notice, document };
}
