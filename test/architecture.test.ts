import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './support/source';

describe('the source', () => {
  it('has no circle of imports, not even of types', () => {
    const root = join(ROOT, 'server/src');
    const done = new Set();
    const visit = (file, path) => {
      assert.ok(!path.includes(file), [...path, file].join(' → '));
      if (done.has(file)) return;
      for (const [, target] of readFileSync(join(root, file), 'utf8').matchAll(/from '(\.[./]*[\w/-]+)';/g))
        visit(`${join(dirname(file), target)}.ts`, [...path, file]);
      done.add(file);
    };
    for (const file of readdirSync(root, { recursive: true })) if (file.endsWith('.ts')) visit(file, []);
    assert.ok(done.size > 100);
  });

  it('has no folder with more than 16 files', () => {
    const folders = readdirSync(join(ROOT, 'server/src'), { recursive: true })
      .filter((file) => file.endsWith('.ts'))
      .map(dirname);
    const crowded = folders.filter((folder) => folders.filter((other) => other === folder).length > 16);
    assert.deepEqual([...new Set(crowded)], []);
  });
});
