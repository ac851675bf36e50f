import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

describe('the TextMate grammar', () => {
  for (const file of ['scopes.lam', 'scopes.hvm4'])
    it(`gives the scopes that ${file} states`, () => {
      const { status, stdout } = spawnSync(
        process.execPath,
        ['node_modules/vscode-tmgrammar-test/dist/unit.js', `test/syntaxes/${file}`],
        { encoding: 'utf8' },
      );
      assert.equal(status, 0, stdout);
      assert.match(stdout, /run successfuly/);
    });
});
