import assert from 'node:assert/strict';
import { delimiter, dirname, join } from 'node:path';
import { existsSync } from 'node:fs';
import { spawn } from 'node:child_process';
import { ROOT } from '../support/source';

describe('npm start', () => {
  it('serves the playground where there is no VS Code, and says what it is doing', async () => {
    const PATH = [
      dirname(process.execPath),
      ...process.env.PATH.split(delimiter).filter((folder) => !existsSync(join(folder, 'code'))),
    ].join(delimiter);
    const child = spawn(process.execPath, ['scripts/start.mjs'], {
      cwd: ROOT,
      env: { ...process.env, PATH },
    });
    try {
      let output = '';
      for await (const chunk of child.stdout) if ((output += chunk).includes('Ctrl+C')) break;
      assert.match(
        output,
        /^Checking.*\nBuilding the playground…\n\nThe playground is at http:\/\/127\.0\.0\.1:\d+\/\n/,
      );
      const page = await fetch(/http\S+/.exec(output)[0]);
      assert.match(await page.text(), /<title>lam/);
    } finally {
      child.kill();
    }
  });
});
