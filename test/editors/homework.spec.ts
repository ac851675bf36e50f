/** Written steps, and Elsa's files, in VS Code and in the playground. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import {
  assertAccessible,
  editor,
  openTab,
  page,
  press,
  shoot,
  shows,
  take,
  usePlayground,
  visit,
} from '../support/playground';
import { COURSE } from '../support/source';
import { rivalFor, startWorkbench } from './workbench';

const ELSA = String.raw`let TRUE = \x y -> x
let NOT = \b x y -> b y x
let W = \x -> x x x

eval not_true :
  NOT TRUE`;

describe('homework in VS Code', function () {
  this.timeout(900_000); // the first run installs code-server
  let code;
  const hasLanguage = (name) => code.page.locator('.statusbar').getByText(name, { exact: true }).waitFor();
  afterEach(async function () {
    if (this.currentTest.state === 'failed')
      await code?.shoot(`failed ${this.currentTest.title.slice(0, 20)}`);
    await code?.stop();
  });

  it('has each step ticked as it is typed, or written by an action or by the stepper', async () => {
    code = await startWorkbench('Default Light Modern');
    const { keyboard } = code.page;
    await code.open('bool.lc', ELSA);
    await hasLanguage('lam');
    await keyboard.press('Control+End');
    await code.action('Write the next step', 'next-step');
    await code.shows(/=d> \(\\b x y -> b y x\) TRUE\s*✓/);
    await keyboard.press('Control+End');
    await keyboard.type('\n=b> \\x y -> TRUE x y ');
    await code.shows(/TRUE x y\s*✗/);
    await code.showsOnHover(code.editor.locator('.squiggly-error'), /which has ‘y’ where this term has ‘x’/);
    await code.shoot('wrong-step');
    await code.command('File: Save');

    await code.open('course.lam', `${COURSE.slice(0, COURSE.indexOf('add 2 3'))}not true`);
    await keyboard.press('Control+End');
    await code.editor.locator('.codelens-decoration a', { hasText: 'Step' }).last().click();
    const panel = code.page.frameLocator('iframe.webview').last().frameLocator('#active-frame');
    await panel.getByRole('button', { name: 'Insert as a block' }).click();
    await code.editor.locator('.view-lines').click();
    await eventually(async () => {
      await keyboard.press('Control+End');
      await code.shows(/ {2}=b> false\s*✓\n {2}=d> λt f\. f\s*✓/, 2000);
    });
    await code.shoot('inserted-steps');
    await code.command('File: Save');

    await code.open(
      'handout.lam',
      readFileSync('examples/homework/handout.lam', 'utf8').replace('= ?', '= 3'),
    );
    await code.showsOnHover(code.editor.locator('.squiggly-error'), /forbids numerals/);
    await code.shoot('forbidden');
  });

  it('leaves .lc to an extension that claims it', async () => {
    code = await startWorkbench('Default Dark Modern', {}, rivalFor('.lc'));
    await code.open('bool.lc', ELSA);
    await hasLanguage('Rival');
  });
});

describe('homework in the playground', () => {
  usePlayground();

  it("opens a file of Elsa's, writes its steps, and shares it as one", async () => {
    await visit();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), take('File', 'Open')]);
    await chooser.setFiles({ name: 'bool.lc', mimeType: 'text/plain', buffer: Buffer.from(ELSA) });
    await shows(editor(), /^let TRUE/);
    await editor().press('Control+End');
    await press('Write the next step');
    await shows(editor(), /=d> \(\\b x y -> b y x\) TRUE\s*✓/);
    await editor().press('Control+End');
    await openTab('Steps');
    await shows(page.locator('#status'), /^Next: β on \(\\b x y/);
    await page.locator('#steps').press('ArrowRight');
    await press('Insert as a block');
    await shows(editor(), /conf steps1 :\s+\(\\b x y -> b y x\) TRUE\s+=b> \\x y -> TRUE y x\s*✓\s*$/);
    await shoot('elsa');
    await assertAccessible();

    await press('Share');
    await page.goto(await page.getByRole('dialog').getByRole('textbox').inputValue());
    await page.reload();
    await shows(editor(), /^-- syntax: elsa[^]*TRUE y x\s*✓/);
    // Only the first block stops early, and `W` needs no type.
    await eventually(async () =>
      assert.equal(
        (await page.locator('.cm-lintRange-error').allInnerTexts()).join(''),
        '(\\b x y -> b y x) TRUE',
      ),
    );
  });
});
