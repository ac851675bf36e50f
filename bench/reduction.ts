/** The abstract algorithm against another implementation of optimal reduction. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { Document } from '../server/src/model/document';
import { ABSTRACT_BUDGET } from '../server/src/reduce/budget';
import { sharingGraphOf } from '../server/src/reduce/normalise';
import { readBack } from '../server/src/reduce/read-back';
import { printTerm } from '../server/src/syntax/print';
import { folderWith } from '../test/support/program';
import { median, row, time } from './measure';

export function reduction(): void {
  const document = new Document('true t f = t; false t f = f; not b = b false true; 18 2 not true');
  const item = document.terms[3];

  const ours = (): number => {
    const graph = sharingGraphOf(item, ABSTRACT_BUDGET);
    return time(() => assert.equal(printTerm(readBack(graph, ABSTRACT_BUDGET)), 'λt f. t'));
  };

  const eighteen = `f, x: ${'f ('.repeat(18)}x${')'.repeat(18)}`;
  const folder = folderWith({ term: `(${eighteen}) (f, x: f (f x)) (b: b (t, f: f) (t, f: t)) (t, f: t)` });
  const theirs = (): number => {
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ['node_modules/.bin/lambda', '-p', '-f', join(folder, 'term')],
      { encoding: 'utf8' },
    );
    const reported = /(\d+) ms/.exec(stdout + stderr);
    assert.ok(reported, stdout + stderr);
    return Number(reported[1]);
  };
  const rounds = Array.from({ length: 5 }, () => ({
    ours: Array.from({ length: 5 }, ours),
    theirs: theirs(),
  }));
  row(
    'Reducing `18 2 not true`',
    median(rounds.flatMap((round) => round.ours)),
    '`@alexo/lambda`, by its own clock',
    median(rounds.map((round) => round.theirs)),
    {
      atLeast: 40,
    },
  );
}
