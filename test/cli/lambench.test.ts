import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import { LAMB } from '../../server/src/syntax/dialects/lamb';
import { CORPUS, recordsInCorpus } from '../support/corpus';
import { lamJson } from '../support/program';
import { LABELLINGS } from '../support/runs';
import { assertSameTerm, parse } from '../support/source';

/** LAM_CORPUS/lambench has programs in Lamb, and tests.jsonl with their tests and what is known about each. */

const folder = join(CORPUS ?? '', 'lambench');

describe('lambench', () => {
  const tests = recordsInCorpus('lambench/tests.jsonl');
  let unsure = 0;
  for (const file of new Set(tests.map((test) => test.file))) {
    const own = tests.filter((test) => test.file === file);
    const reportOf = (...args) => {
      const input = [readFileSync(join(folder, file), 'utf8'), ...own.map(({ term }) => term)].join('\n');
      return lamJson([...args, '-'], { input });
    };
    const itemsOf = (...args) => reportOf(...args).items.slice(-own.length);
    const assertPublished = ({ normalForm }, index) =>
      assertSameTerm(parse(normalForm, LAMB), parse(own[index].normalForm, LAMB));

    it(`takes the tests of ${file} as expected values`, () => {
      const exercises = own.map(({ term, normalForm }) => `${term}\n= ${normalForm}\n`);
      const input = [readFileSync(join(folder, file), 'utf8'), ...exercises].join('\n');
      const { items, diagnostics } = lamJson(['check', '--require', 'nothing', '-'], { input });
      const verdicts = items.flatMap(({ expected = [] }) => expected.map(({ verdict }) => verdict));
      assert.deepEqual(
        [verdicts, diagnostics.filter(({ severity }) => severity === 'error')],
        [own.map(() => 'holds'), []],
      );
    });

    it(`has the normal forms of ${file} from the oracle`, () => {
      itemsOf('eval', '--engine', 'oracle').forEach((item, index) => {
        assertPublished(item, index);
        assert.deepEqual([item.engine, item.translation], ['oracle', 'decorated']);
      });
    });

    it(`has the normal forms of ${file} from the checked run, unless that is unsure`, () => {
      const { items, diagnostics } = reportOf('eval', '--engine', 'checked');
      const results = items.slice(-own.length);
      results.forEach((item, index) => item.normalForm && assertPublished(item, index));
      const missing = results.filter(({ normalForm }) => !normalForm).length;
      assert.equal(diagnostics.filter(({ code }) => code === 'unsure').length, missing);
      assert.ok((unsure += missing) <= 0.03 * tests.length);
    });

    it(`has the normal forms of ${file}`, () => itemsOf('eval').forEach(assertPublished));

    for (const labels of LABELLINGS)
      it(`certifies only what runs right in ${file}, with the labels \`${labels}\``, () => {
        itemsOf('certify', '--labels', labels).forEach(({ certificate, safety }, index) => {
          const { rightWith, safeWith, term } = own[index];
          if (!rightWith.includes(labels)) assert.equal(certificate, null, term);
          if (safeWith.includes(labels)) assert.equal(certificate, 'flow', term);
          for (const { verdict } of labels === 'one' ? [] : safety)
            assert.notEqual(verdict, 'undecided', term);
        });
      });
  }
});
