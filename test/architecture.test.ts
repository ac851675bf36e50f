import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './support/source';

const VALUE_IMPORT = /^(?:import|export) (?!type )[^;]*? from '(\.[./]*[\w/-]+)';/gm;

describe('the source', () => {
  it('has no circle of imports, except of types', () => {
    const root = join(ROOT, 'server/src');
    const done = new Set();
    const visit = (file, path) => {
      assert.ok(!path.includes(file), [...path, file].join(' → '));
      if (done.has(file)) return;
      for (const [, target] of readFileSync(join(root, file), 'utf8').matchAll(VALUE_IMPORT))
        visit(`${join(dirname(file), target)}.ts`, [...path, file]);
      done.add(file);
    };
    for (const file of readdirSync(root, { recursive: true })) if (file.endsWith('.ts')) visit(file, []);
    assert.ok(done.size > 100);
  });
});
