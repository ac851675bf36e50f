import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

describe('the TextMate grammar', () => {
  it('gives the scopes that scopes.lam states', () => {
    const { status, stdout } = spawnSync(
      process.execPath,
      ['node_modules/vscode-tmgrammar-test/dist/unit.js', 'test/syntaxes/scopes.lam'],
      { encoding: 'utf8' },
    );
    assert.equal(status, 0, stdout);
    assert.match(stdout, /run successfuly/);
  });
});
