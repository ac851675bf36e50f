/** Evaluation against HVM4, whose binary LAM_HVM4 names, and certification on the corpus that LAM_CORPUS names. */

import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addTo } from '../server/src/base/collections';
import { analyseForHvm, certificateOf } from '../server/src/certify/safety';
import type { Item } from '../server/src/model/item';
import { runByLabels } from '../server/src/reduce/normalise';
import { finish } from '../server/src/reduce/turns';
import { renderHvm } from '../server/src/render/hvm';
import { link } from '../server/src/term/program';
import { folderWith, LAM } from '../test/support/program';
import { median, row, skip, time, timeProcess } from './measure';
import { documentOf } from '../test/support/source';

const TRUTH = 'true t f = t; false t f = f; not b = b false true; ';

export function againstHvm(): void {
  const hvm = process.env.LAM_HVM4;
  if (!hvm) return skip('Evaluation against HVM4', 'LAM_HVM4');
  for (const term of ['20 2 not true', '14 3 not true']) {
    const item = documentOf(TRUTH + term).terms[3];
    const folder = folderWith({ 'main.lam': TRUTH + term, 'main.hvm4': renderHvm(link(item)) });
    const rounds = Array.from({ length: 15 }, () => {
      const theirs = timeProcess(hvm, join(folder, 'main.hvm4'), '-C1', '-s');
      const ours = timeProcess(process.execPath, LAM, 'eval', join(folder, 'main.lam'));
      const isTrue = term.startsWith('20');
      assert.match(theirs.stdout, isTrue ? /^λa\.λb\.a/ : /^λa\.λb\.b/);
      assert.match(ours.stdout, isTrue ? /^true\n.*\n.*no oracle/ : /^false\n.*\n.*no oracle/);
      const alone = time(() => finish(runByLabels(link(item), 'unique')));
      return [
        ours.milliseconds,
        theirs.milliseconds,
        alone,
        1000 * Number(/Time: ([\d.]+)/.exec(theirs.stdout)?.[1]),
      ];
    });
    const [ours, theirs, alone, theirsAlone] = [0, 1, 2, 3].map((column) =>
      median(rounds.map((round) => round[column])),
    );
    row(`\`lam eval\` of \`${term}\``, ours, 'HVM4 on the export', theirs);
    row('The reduction alone', alone, 'HVM4, by its own clock', theirsAlone);
  }
}

export function certification(): void {
  const corpus = join(process.env.LAM_CORPUS ?? '', 'lambench');
  if (!existsSync(join(corpus, 'tests.jsonl'))) return skip('`lam certify` on lambench', 'LAM_CORPUS');
  const tests = readFileSync(join(corpus, 'tests.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const sourceOf = (file: string, terms: string[]): string =>
    [readFileSync(join(corpus, file), 'utf8'), ...terms].join('\n');
  const lam = (...args: string[]): number => timeProcess(process.execPath, LAM, ...args).milliseconds;

  const [proved, run] = [new Map<string, string[]>(), new Map<string, string[]>()];
  let slowest = { milliseconds: 0, source: '' };
  for (const { file, term } of tests) {
    const source = sourceOf(file, [term]);
    const item = documentOf(source).terms.at(-1) as Item;
    const milliseconds = time(() => analyseForHvm(item));
    const certificate = certificateOf(item, ['lamping', 'hvm-export']);
    if (certificate) addTo(certificate === 'run' ? run : proved, file, term);
    else if (milliseconds > slowest.milliseconds) slowest = { milliseconds, source };
  }
  const compare = (ours: string[], theirs: string[]): number[] => {
    const rounds = Array.from({ length: 3 }, () => [lam(...ours), lam(...theirs)]);
    return [0, 1].map((column) => median(rounds.map((round) => round[column])));
  };
  const groups = [
    [proved, 'a type or the flow analysis shows to be safe', 3],
    [run, 'only a run shows to be safe', undefined],
  ] as const;
  for (const [byFile, how, bound] of groups) {
    const folder = folderWith(
      Object.fromEntries(Array.from(byFile, ([file, terms]) => [file, sourceOf(file, terms)])),
    );
    const [certify, lazy] = compare(['certify', folder], ['eval', '--engine', 'lazy', folder]);
    const work = `\`lam certify\` on the ${[...byFile.values()].flat().length} of ${tests.length} lambench tests that ${how}`;
    row(work, certify, '`lam eval --engine lazy`', lazy, { bound });
  }
  const single = folderWith({ 'refused.lam': slowest.source, 'small.lam': '1' });
  const [refusal, startUp] = compare(
    ['certify', join(single, 'refused.lam')],
    ['certify', join(single, 'small.lam')],
  );
  row('The slowest refusal', refusal, 'a start-up', startUp, { bound: 10 });
}
