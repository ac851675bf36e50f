import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, LAM } from '../support/program';

describe('Emacs with Eglot, set up as the manual says', () => {
  it('types λ and ⊸ in their places, and shows diagnostics', () => {
    const folder = folderWith({
      'init.el': /```elisp\n(.*?)```/s.exec(readFileSync('docs/editors.md', 'utf8'))[1],
      'a.lam': 'id = λx. x\n',
      'bin/lam': `#!/bin/sh\nexec "${process.execPath}" "${LAM}" "$@"\n`,
    });
    chmodSync(join(folder, 'bin/lam'), 0o755);
    const env = {
      ...process.env,
      HOME: folder,
      LANG: 'C.UTF-8',
      FILE: join(folder, 'a.lam'),
      PATH: `${folder}/bin:${process.env.PATH}`,
    };
    const args = [
      '--batch',
      '-f',
      'package-initialize',
      '-l',
      join(folder, 'init.el'),
      '-l',
      'test/editors/emacs.el',
    ];
    const { status, stdout, stderr } = spawnSync('emacs', args, { env, encoding: 'utf8', timeout: 80_000 });
    assert.equal(status, 0, stderr);
    const { text, diagnostics } = JSON.parse(stdout);
    assert.equal(text, 'id = λx. x\nz : a ⊸ a\nz = λy. y\nw = unknown z');
    assert.match(diagnostics.join(), /unknown. is not defined/);
  });
});
