import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Bundle } from '../../server/src/host/node-bundle';
import { folderWith } from '../support/program';

const BUNDLES = ['lam.bundle.js', 'worker.bundle.js'];
const FILES = ['lam.js', 'worker.js', ...BUNDLES, ...BUNDLES.map((name) => `${name}.cache`)];

/** A copy of the program, after a change to each of its bundles. */
function installed(change) {
  const folder = folderWith();
  for (const name of FILES) copyFileSync(join('dist', name), join(folder, name));
  for (const name of BUNDLES) change(join(folder, name));
  return folder;
}

function rewrite(path, change) {
  writeFileSync(path, change(readFileSync(path, 'latin1')), 'latin1');
}

function check(folder, ...flags) {
  const args = [...flags, join(folder, 'lam.js'), 'check', '--ascii', '-e', 'id x = x'];
  return spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout;
}

const ANSWER = 'id : a -o a  -- eal, no boxes\n';

describe('the code cache', () => {
  it('is written by the build, and accepted', () => {
    // This process has other flags of V8 than the build had.
    const probe = `new (require('./server/src/host/node-bundle').Bundle)(process.argv[1]).script.cachedDataRejected`;
    for (const name of BUNDLES) {
      const args = ['--require', './test/support/compile.cjs', '--print', probe, resolve('dist', name)];
      assert.equal(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout, 'false\n');
    }
  });

  it('may be missing, and no run writes one', () => {
    const folder = installed((path) => rmSync(`${path}.cache`));
    const before = readdirSync(folder);
    assert.equal(check(folder), ANSWER);
    assert.deepEqual(readdirSync(folder), before);
  });

  it('may be unreadable, or cut short', () => {
    const asFolder = (path) => {
      rmSync(`${path}.cache`);
      mkdirSync(`${path}.cache`);
    };
    assert.equal(check(installed(asFolder)), ANSWER);
    for (const end of [0, 100, -100]) {
      const folder = installed((path) => rewrite(`${path}.cache`, (text) => text.slice(0, end)));
      assert.equal(check(folder), ANSWER);
    }
  });

  it('is not used for another text of the same length', () => {
    const folder = installed((path) => rewrite(path, (text) => text.replace('"no boxes"', '"NO BOXES"')));
    assert.equal(check(folder), ANSWER.replace('no boxes', 'NO BOXES'));
  });

  it('is not offered to another Node', () => {
    const folder = installed((path) => rewrite(`${path}.cache`, (text) => text.replace(/^\d\d/, '18')));
    assert.equal(new Bundle(join(folder, BUNDLES[0])).script.cachedDataRejected, undefined);
    assert.equal(check(folder), ANSWER);
  });

  it('does no harm under other flags of V8', () => {
    assert.equal(check('dist', '--no-opt'), ANSWER);
  });
});
