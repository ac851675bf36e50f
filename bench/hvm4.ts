/** Certification of the programs in HVM4's language in the corpus that LAM_CORPUS names. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, LAM } from '../test/support/program';
import { median, row, skip, timeProcess } from './measure';

export function hvm4Corpus(): void {
  const corpus = join(process.env.LAM_CORPUS ?? '', 'hvm4');
  if (!existsSync(join(corpus, 'answers.jsonl')))
    return skip("`lam certify` on HVM4's programs", 'LAM_CORPUS');
  const paths = readFileSync(join(corpus, 'answers.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => join(corpus, JSON.parse(line).file));
  const small = join(folderWith({ 'small.lam': '1' }), 'small.lam');
  const certify = (path: string): ReturnType<typeof timeProcess> =>
    timeProcess(process.execPath, LAM, 'certify', '--json', path);

  // The machine's speed swings, so each file has a start-up beside it.
  const runs = paths.map((path) => ({ path, startUp: certify(small).milliseconds, ...certify(path) }));
  const startUp = median(runs.map((run) => run.startUp));
  const typical = median(runs.map(({ milliseconds }) => milliseconds));
  row(
    `\`lam certify\` on the median of ${paths.length} files in HVM4's language`,
    typical,
    'a start-up',
    startUp,
  );

  const slowest = runs
    .filter(({ stdout }) => !stdout.includes('"certificate":"flow"'))
    .sort((a, b) => b.milliseconds - a.milliseconds)
    .slice(0, 3)
    .map(({ path }) => median(Array.from({ length: 5 }, () => certify(path).milliseconds)));
  row('The slowest refusal among them', Math.max(...slowest), 'a start-up', startUp);
}
