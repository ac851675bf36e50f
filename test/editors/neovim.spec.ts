import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith, LAM } from '../support/program';
import { APPENDIX, TWO } from '../support/source';

describe('Neovim', () => {
  it('gets diagnostics and a hover from lam lsp --stdio', () => {
    const bad = `bad y = ${APPENDIX}`;
    const folder = folderWith({ 'a.lam': `two = ${TWO}\n${bad}\n` });
    const env = {
      ...process.env,
      NODE: process.execPath,
      LAM,
      XDG_CACHE_HOME: folder,
      XDG_STATE_HOME: folder,
    };
    const args = [
      '--headless',
      '--clean',
      '-n',
      join(folder, 'a.lam'),
      '-c',
      'luafile test/editors/neovim.lua',
      '-c',
      'cquit',
    ];
    const { diagnostics, hover } = JSON.parse(
      execFileSync('nvim', args, { env, encoding: 'utf8', timeout: 80_000 }),
    );

    // Neovim counts columns in bytes.
    const underlined = diagnostics.map(({ code, lnum, col, end_col }) => [
      code,
      lnum,
      Buffer.from(bad)
        .subarray(col - 2, end_col)
        .toString(),
    ]);
    assert.deepEqual(underlined, [['not-eal', 1, 'λx']]);
    assert.match(hover.contents.value, /two : !\(a ⊸ a\) ⊸ !a ⊸ !a/);
  });
});
