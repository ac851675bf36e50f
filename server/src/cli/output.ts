/** Standard output and standard error: how wide they are, and what happens when they cannot be written. */
import { causeOf } from '../host/node-files';

/** The work goes on, so that files are still written and the exit status still tells the truth. */
export function surviveOutputErrors(): void {
  let hasFailed = false;
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      // The reader of a pipe, such as `head`, may stop early.
      if (error.code === 'EPIPE' || hasFailed) return;
      hasFailed = true;
      process.stderr.write(`lam: cannot write the output: ${causeOf(error)}\n`);
      process.on('exit', () => (process.exitCode = EXIT.usage));
    });
  }
}

export const EXIT = { ok: 0, errors: 1, usage: 2 } as const;

/** Output that is not for a terminal is not wrapped, unless COLUMNS asks. */
export function widthFor(stream: NodeJS.WriteStream): number {
  return (stream.isTTY && stream.columns) || Number(process.env.COLUMNS) || Infinity;
}
