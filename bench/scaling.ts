/** Work that must grow no faster than its input. Four times the input would take sixteen times as long if it were quadratic. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { at, folderWith, LAM, startServerProcess } from '../test/support/program';
import { hvm4Chain, itemWithHoles } from './inputs';
import { median, repeat, row, timeAsync, timeProcess } from './measure';

async function scaling(
  work: string,
  size: number,
  timeFor: (size: number) => number | Promise<number>,
): Promise<void> {
  const runs = await repeat(3, async () => [await timeFor(size), await timeFor(size / 4)]);
  const [whole, quarter] = [0, 1].map((side) => median(runs.map((run) => run[side])));
  row(work, whole, 'a quarter of them', quarter);
}

export function timeCommand(command: string, name: string, text: string): number {
  return timeProcess(process.execPath, LAM, command, join(folderWith({ [name]: text }), name)).milliseconds;
}

export function longChain(): Promise<void> {
  return scaling("`lam eval`, a chain of 4,000 definitions in HVM4's language", 4_000, (size) =>
    timeCommand('eval', 'chain.hvm4', hvm4Chain(size)),
  );
}

export async function manyHoles(): Promise<void> {
  await scaling('`lam check`, 5,000 holes in one item', 5_000, (size) =>
    timeCommand('check', 'holes.lam', itemWithHoles(size)),
  );
  await scaling('Their diagnostics and hints in an editor', 5_000, async (size) => {
    const [server, uri] = [await startServerProcess(), 'file:///none/holes.lam'];
    const milliseconds = await timeAsync(async () => {
      assert.ok((await server.open(uri, itemWithHoles(size))).length > 0);
      await server.ask('inlayHint', uri, { range: { start: at(0, 0), end: at(1, 0) } });
    });
    await server.stop();
    return milliseconds;
  });
}
