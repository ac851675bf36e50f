/** LAM_CORPUS names a folder of .lam files from elsewhere, in which X.nf.lam has the normal forms of X.lam. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CORPUS as folder } from '../support/corpus';
import { lamJson } from '../support/program';
import { assertSameTerm, documentOf } from '../support/source';

const names = folder ? readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.lam')) : [];

describe('the corpus', () => {
  (folder ? it : it.skip)('has files', () => assert.ok(names.length > 0));
  for (const name of names) {
    it(`reads ${name}`, () => {
      const { items, diagnostics } = lamJson(['check', join(folder, name)]);
      assert.ok(items.length > 0);
      assert.deepEqual(
        diagnostics.filter(({ code }) =>
          ['syntax', 'internal', 'too-large', 'misread', 'dialect'].includes(code),
        ),
        [],
      );
    });
    if (!name.endsWith('.nf.lam')) continue;
    it(`reaches the normal forms of ${name}`, () => {
      const expected = documentOf(readFileSync(join(folder, name), 'utf8')).terms;
      const items = lamJson(['eval', join(folder, name.replace('.nf.', '.'))]).items.filter(
        (item) => item.name === null,
      );
      assert.equal(items.length, expected.length);
      items.forEach(({ normalForm }, index) => assertSameTerm(normalForm, expected[index].tree.term));
    });
  }
});
