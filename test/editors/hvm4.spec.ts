import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { TOTAL } from '../support/hvm4-source';
import { rivalFor, startWorkbench } from './workbench';

describe("VS Code, on HVM4's language", function () {
  this.timeout(900_000); // the first run installs code-server
  let code;
  const hasLanguage = (name) => code.page.locator('.statusbar').getByText(name, { exact: true }).waitFor();
  const lens = (title) => code.editor.locator('.codelens-decoration a', { hasText: title });
  afterEach(async function () {
    if (this.currentTest.state === 'failed')
      await code?.shoot(`failed ${this.currentTest.title.slice(0, 20)}`);
    await code?.stop();
  });

  it('shows why a program is not safe, mends it, and renames across an include', async () => {
    code = await startWorkbench('Default Light Modern');
    const { page } = code;
    await code.open('total.hvm', TOTAL);
    await hasLanguage('HVM4');
    await lens('Not safe for HVM4').waitFor();
    await code.showsOnHover(code.editor.locator('.squiggly-error'), /copies the value of ‘next’/);
    await code.shoot('hvm4-story');
    await page.mouse.move(5, 5);
    await code.goTo(5, 2);
    await code.action('Pass ‘next’ into the branches', 'hvm4');
    await code.shows(/\}\(t, next\)/);
    await lens(/^Safe for HVM4/).waitFor();
    await eventually(async () => assert.equal(await code.editor.locator('.squiggly-error').count(), 0));
    await lens('Evaluate').click();
    await page.locator('.notification-toast').getByText(/^6 /).waitFor();
    await page.keyboard.press('Control+s');

    await code.open('main.hvm4', '#include "total.hvm"\n@id = λx. x\n@main = @total(@id, #Leaf{1})\n');
    await code.shows(/@id = λx\. x.*: a ⊸ a/);
    await code.goTo(3, 11);
    await page.keyboard.press('F2');
    await page.locator('.rename-box input').fill('@sum');
    await page.keyboard.press('Enter');
    await code.shows(/@main = @sum\(/);
    await page.keyboard.press('F12');
    await code.shows(/^@sum = λnext\.[^]*@sum\(λa\. @sum\(/);
  });

  it('warns in a library, cautions its callers, and offers the newer version', async () => {
    code = await startWorkbench('Default Light Modern');
    const warnings = () => code.editor.locator('.squiggly-warning');
    const areGone = () => eventually(async () => assert.equal(await warnings().count(), 0));
    await code.open('twice.hvm4', '@twice = λ&f. λx. f(f(x))\n@four = @twice(@twice)\n');
    await code.showsOnHover(warnings(), /‘@four’ is not safe for HVM4/);
    await code.shoot('hvm4-library-warning');
    await code.showsOnHover(
      code.editor.getByText('@twice'),
      /so f must not itself call @twice with a function/,
    );
    await code.shoot('hvm4-library-hover');
    await code.page.mouse.move(5, 5);
    await code.goTo(2, 2);
    await code.action('Give the second ‘@twice’ in ‘@four’ its own copy of the definition', 'hvm4-library');
    await code.shows(/@four = @twice\(@twice_four2\)/);
    await areGone();

    await code.open('names.hvm4', '@f = λacc. λnew_acc. [acc, new_acc]\n@main = @f(1, 2)\n');
    await code.showsOnHover(warnings(), /HVM4 takes ‘acc’ for ‘new_acc’/);
    await code.page.mouse.move(5, 5);
    await code.goTo(1, 24);
    await code.action('Judge for the newer HVM4: write ‘// hvm: newer’', 'hvm4-version');
    await lens(/^Safe for the newer HVM4/).waitFor();
    await areGone();
    await code.shoot('hvm4-newer');
  });

  it('leaves .hvm to an extension that claims it', async () => {
    code = await startWorkbench('Default Dark Modern', {}, rivalFor('.hvm'));
    await code.open('total.hvm', TOTAL);
    await hasLanguage('Rival');
    await code.open('total.hvm4', TOTAL);
    await lens('Not safe for HVM4').click();
    await code.page.locator('.editor-group-container').nth(1).getByText('goes').first().waitFor();
    await code.shoot('hvm4-witness');
  });
});
