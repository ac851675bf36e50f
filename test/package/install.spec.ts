/** The package, installed outside the checkout. These need the npm registry. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith } from '../support/program';
import { ROOT } from '../support/source';

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

function assertWorks(source) {
  const cwd = folderWith({ 'package.json': '{ "private": true }' });
  run(cwd, 'npm', 'install', source);
  const lam = (...args) => run(cwd, join(cwd, 'node_modules/.bin/lam'), ...args);
  assert.match(lam('check', '-e', '\\f g a b. g (f a) (f b)'), /1 box/);
  assert.match(lam('linear', '-e', '\\x. x x'), /0 derelictions/); // needs HiGHS
  assert.match(lam('eval', '--with', 'std/church', '-e', 'succ 1'), /^2\n= λf x\. f \(f x\)\n/);
  assert.match(lam('export', '--to', 'svg', '-e', '2'), /^<svg/); // needs ELK

  writeFileSync(
    join(cwd, 'use.mts'),
    "import { check, type Verdict } from 'lam';\nconst verdict: Verdict = (await check('2 2')).items[0].verdict;\nconsole.log(verdict);\n",
  );
  writeFileSync(
    join(cwd, 'use.cts'),
    "import { evaluate } from 'lam';\nvoid evaluate('2', { maxSteps: 9 });\n// @ts-expect-error\nvoid evaluate('2', { labels: 'sorce' });\n",
  );
  const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', 'use.mts', 'use.cts'];
  for (const module of ['preserve', 'node16', 'nodenext'])
    run(cwd, process.execPath, ...tsc, '--module', module);
  assert.equal(run(cwd, process.execPath, 'use.mjs'), 'eal\n');
}

describe('npm install gives a working lam', () => {
  it('from the tarball', () => {
    const folder = folderWith();
    assertWorks(
      join(
        folder,
        run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1),
      ),
    );
  });

  it('from the git URL', () => assertWorks(`git+${pathToFileURL(ROOT)}`));
});

describe('the .vsix', () => {
  it('holds the bundles, and no source, test or dependency', () => {
    const files = run(ROOT, 'npx', 'vsce', 'ls', '--no-dependencies').trim().split('\n');
    for (const name of [
      'extension.js',
      'lam.js',
      'main.js',
      'serve.js',
      'worker.js',
      'command-worker.js',
      'highs.js',
      'highs.wasm',
      'elk.js',
      'panel-page.js',
      'browser-extension.js',
      'browser-worker.js',
      'std/church.lam',
      'help/not-eal.md',
    ])
      assert.ok(files.includes(`dist/${name}`), name);
    assert.deepEqual(
      files.filter((name) => /\.ts$|^(test|server|node_modules|bench|scripts)\/|playground\//.test(name)),
      [],
    );
  });
});
