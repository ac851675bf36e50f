import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, LAM } from '../support/program';

describe('check --watch', () => {
  let child, cwd, output;
  const start = (files, ...args) => {
    cwd = folderWith(files);
    output = '';
    child = spawn(process.execPath, [LAM, 'check', '--watch', ...args], { cwd });
    child.stdout.on('data', (chunk) => (output += chunk));
  };
  const shows = async (text) => {
    while (!output.includes(text)) await new Promise((more) => child.stdout.once('data', more));
    return output;
  };
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  afterEach(() => child.kill());

  it('sees changed and new files, and does not follow a loop of links', async () => {
    start({ 'a.lam': 'a = 0' }, '.');
    symlinkSync('.', join(cwd, 'loop'));
    await shows('a : a ⊸ b ⊸ b');
    write('a.lam', 'a = λx. x');
    await shows('a : a ⊸ a');
    write('b.lam', 'b = (x');
    assert.match(await shows('in 2 files'), /never closed/);
  });

  it('sees a file that is replaced, and one whose folder is made anew', async () => {
    start({ 'd/a.lam': 'first = 0' }, 'd/a.lam');
    await shows('first :');
    for (const [removed, name] of [
      ['d/a.lam', 'second'],
      ['d', 'third'],
      ['d/a.lam', 'fourth'],
    ]) {
      rmSync(join(cwd, removed), { recursive: true });
      mkdirSync(join(cwd, 'd'), { recursive: true });
      write('d/a.lam', `${name} = 0`);
      assert.match(await shows(`${name} :`), /a ⊸ b ⊸ b/);
    }
  });

  it('sees a change in a file that is only imported', async () => {
    start({ 'a.lam': 'import "lib/b.lam"\na = b', 'lib/b.lam': 'b = λx. x' }, 'a.lam');
    await shows('a : a ⊸ a');
    write('lib/b.lam', 'b = λx y. x');
    assert.match(await shows('a : a ⊸ b ⊸ a'), /no boxes/);
  });

  it('sees a file whose name looks like a URI', async () => {
    start({ 'notes:v2.lam': 'first = 0' }, 'notes:v2.lam');
    await shows('first :');
    write('notes:v2.lam', 'second = 0');
    assert.match(await shows('second :'), /a ⊸ b ⊸ b/);
  });
});
