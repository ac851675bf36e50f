import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from './support/program';
import { ROOT } from './support/source';

/** Runs the manual's examples of the library as a user would: each is a module in a project that has lam installed. */

/** A line such as `items[0].type; // → 'a ⊸ a'`. */
const STATED_RESULT = /^(.+); \/\/ → (.+)$/gm;

describe('the library, as docs/command-line.md shows it', () => {
  const page = readFileSync(join(ROOT, 'docs/command-line.md'), 'utf8');
  const examples = Array.from(page.matchAll(/```ts\n(.*?)```/gs), ([, code]) => code);
  /** The page gives each file that an example reads, in words such as "`a.lam` holds `x = y`". */
  const files = Object.fromEntries(
    Array.from(page.matchAll(/`(\S+\.lam)` holds `(.*?)`/g), ([, path, text]) => [path, text]),
  );

  it('has examples, and each states its results in the form that is compared', () => {
    assert.ok(examples.length > 0);
    for (const code of examples)
      assert.equal(code.match(STATED_RESULT)?.length, code.split('→').length - 1, code);
  });

  for (const [index, code] of examples.entries())
    it(`gives the results that example ${index + 1} states`, () => {
      const checked = code.replace(STATED_RESULT, 'assert.deepEqual($1, $2);');
      const cwd = folderWith({
        ...files,
        'example.mjs': `import assert from 'node:assert/strict';\n${checked}`,
      });
      mkdirSync(join(cwd, 'node_modules'));
      symlinkSync(ROOT, join(cwd, 'node_modules/lam'), 'junction');
      const { status, stderr } = spawnSync(process.execPath, ['example.mjs'], {
        cwd,
        encoding: 'utf8',
        timeout: 60_000,
      });
      assert.equal(status, 0, stderr);
    });
});
