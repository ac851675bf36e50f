import { join } from 'node:path';
import { folderWith, LAM } from '../test/support/program';
import { chainFile, fileOver, variedFile } from './inputs';
import { median, row, timeProcess } from './measure';

/** Whole runs of `lam check`. */

export function timeCheck(file: string): { milliseconds: number; megabytes: number } {
  const peak = join(
    folderWith({
      'peak.cjs': "process.on('exit', () => console.error(process.resourceUsage().maxRSS / 1024));",
    }),
    'peak.cjs',
  );
  const { milliseconds, stderr } = timeProcess(process.execPath, '--require', peak, LAM, 'check', file);
  return { milliseconds, megabytes: Number(stderr) };
}

export function largeFiles(): void {
  for (const [name, build] of Object.entries({ chained: chainFile, random: variedFile })) {
    const file = join(folderWith({ 'large.lam': build(10_000) }), 'large.lam');
    const match = (): number =>
      Number(
        timeProcess(process.execPath, ...process.execArgv, join(__dirname, 'match-only.js'), file).stdout,
      );
    const runs = Array.from({ length: 5 }, () => ({ ...timeCheck(file), ohm: match() }));
    const [ours, ohm] = (['milliseconds', 'ohm'] as const).map((key) => median(runs.map((run) => run[key])));
    row(`\`lam check\`, 10,000 ${name} definitions`, ours, "Ohm's matching alone", ohm, { bound: 3 });
  }
}

export function quantifiers(): void {
  const files = ['std/typed/church', 'std/church'].map((library) =>
    join(folderWith({ 'large.lam': fileOver(library, 10_000) }), 'large.lam'),
  );
  const runs = Array.from({ length: 5 }, () => files.map((file) => timeCheck(file).milliseconds));
  const [typed, plain] = [0, 1].map((index) => median(runs.map((run) => run[index])));
  row('`lam check`, 10,000 definitions over `std/typed/church`', typed, 'over `std/church`', plain, {
    bound: 2,
  });
}

export function startUp(): void {
  const runs = Array.from({ length: 21 }, () =>
    [
      [LAM, 'check', 'examples/church.lam'],
      ['-e', '0'],
    ].map((args) => timeProcess(process.execPath, ...args).milliseconds),
  );
  row(
    '`lam check examples/church.lam`',
    median(runs.map(([check]) => check)),
    '`node -e 0`',
    median(runs.map(([, bare]) => bare)),
    { bound: 6 },
  );
}
