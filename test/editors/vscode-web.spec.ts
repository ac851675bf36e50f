import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { eventually } from '../support/eventually';
import { TWO } from '../support/source';
import { startWorkbench } from './workbench';

/** The same .vsix in the extension host that runs in the browser, as on vscode.dev. */

describe('VS Code, with the extension in the browser', () => {
  let code;
  before(async function () {
    this.timeout(900_000); // the first run installs code-server
    code = await startWorkbench('Default Light Modern', { 'remote.extensionKind': { 'lam.lam': ['web'] } });
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed')
      await code.shoot(`failed web ${this.currentTest.title.slice(0, 20)}`);
  });
  after(() => code?.stop());

  it('has no server process', () => {
    const processes = execFileSync('ps', ['-eo', 'args'], { encoding: 'utf8' }).split('\n');
    assert.deepEqual(
      processes.filter((line) => line.includes(code.profile) && line.includes('dist/lam.js')),
      [],
    );
  });

  it('imports, solves, evaluates and draws', async () => {
    await code.open('library.lam', 'both f g a b = g (f a) (f b)\n');
    await code.shows(/both.*: !\(a ⊸ b\)/);
    await code.open('signed.lam', `two : (a ⊸ a) ⊸ a ⊸ a\ntwo = ${TWO}`);
    await code.showsOnHover(code.editor.locator('.squiggly-error'), /nearest type that holds/);
    await code.open('user.lam', 'import "library.lam"\nimport "std/church"\nboth succ add 1 2\n');
    await code.editor.locator('.codelens-decoration a', { hasText: 'Evaluate' }).click();
    await eventually(async () => assert.match((await code.texts('.codelens-decoration')).join(), /^5 = /));
    await code.goTo(3, 1);
    await code.command('lam: Show diagram');
    await code.page
      .frameLocator('iframe.webview')
      .frameLocator('#active-frame')
      .locator('g.apply')
      .first()
      .waitFor();
    await code.shoot('web');
  });
});
