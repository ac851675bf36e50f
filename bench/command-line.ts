/** Whole runs of `lam check`. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith, LAM } from '../test/support/program';
import { FILES, variedFile } from './inputs';
import { median, row, time } from './measure';

function node(...args: string[]): { milliseconds: number; stdout: string; stderr: string } {
  let output = { stdout: '', stderr: '' };
  const milliseconds = time(() => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    assert.equal(status, 0, stderr);
    output = { stdout, stderr };
  });
  return { milliseconds, ...output };
}

export function largeFiles(): void {
  for (const [name, build] of Object.entries({ ...FILES, random: variedFile })) {
    const folder = folderWith({
      'small.lam': build(1_000),
      'large.lam': build(10_000),
      'peak.cjs': "process.on('exit', () => console.error(process.resourceUsage().maxRSS / 1024));",
    });
    const check = (file: string): ReturnType<typeof node> =>
      node('--require', join(folder, 'peak.cjs'), LAM, 'check', join(folder, file));
    const match = (): number =>
      Number(node(...process.execArgv, join(__dirname, 'match-only.js'), join(folder, 'large.lam')).stdout);
    const runs = Array.from({ length: 5 }, () => ({
      small: check('small.lam'),
      large: check('large.lam'),
      ohm: match(),
    }));
    const large = median(runs.map((run) => run.large.milliseconds));
    row(
      `\`lam check\`, 10,000 ${name} definitions`,
      large,
      '1,000 of them',
      median(runs.map((run) => run.small.milliseconds)),
      { atMost: 12 },
    );
    row('The same', large, "Ohm's matching alone", median(runs.map((run) => run.ohm)), { atMost: 2 });
    row(
      'Its peak memory',
      median(runs.map((run) => Number(run.large.stderr))),
      'the cap',
      400,
      { atMost: 1 },
      'MB',
    );
  }
}

export function startUp(): void {
  const folder = folderWith({
    'small.lam': 'two = λf x. f (f x)\nadd m n f x = m f (n f x)\nfour = add two two\n',
  });
  const files = {
    '`lam check` on three definitions': join(folder, 'small.lam'),
    '`lam check examples/church.lam`, which loads HiGHS': 'examples/church.lam',
  };
  for (const [name, file] of Object.entries(files)) {
    const runs = Array.from({ length: 21 }, () => [
      node(LAM, 'check', file).milliseconds,
      node('-e', '0').milliseconds,
    ]);
    row(name, median(runs.map(([check]) => check)), '`node -e 0`', median(runs.map(([, bare]) => bare)), {
      atMost: 6,
    });
  }
}
