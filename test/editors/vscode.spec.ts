import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import { APPENDIX, TWO } from '../support/source';
import { code, describeInThemes, page, shoot, squiggles, word } from './themes';

describeInThemes('VS Code', () => {
  it('shows the squiggle of the tour, and why', async () => {
    await code.open('tour.lam', readFileSync('examples/tour.lam', 'utf8'));
    await code.shows(/two = λf x\. f \(f x\).*: !\(a ⊸ a\) ⊸ !a ⊸ !a/);
    await code.shows(/exp : Nat ⊸ !Nat/);
    await eventually(async () => assert.equal(await squiggles().count(), 1));
    await code.showsOnHover(
      squiggles(),
      /‘x’ is used twice, so its value must sit in a box/,
      /‘n \(λz\. y\)’ uses the second ‘y’, so it is inside every box/,
    );
    await shoot('squiggle');
    await code.showsOnHover(word('two'), /General type.*m \+ n ≥ 1/s);
    await shoot('hover');
  });

  it('makes the course readable, and shows why a term is not safe', async () => {
    await code.open('course.lam', readFileSync('test/cases/course.lam', 'utf8'));
    await code.shows(/isZero n = .*: \(\(a ⊸ ‹false›\) ⊸ ‹true› ⊸ b\) ⊸ b/);
    await shoot('course');
    await code.showsOnHover(word('pred'), /pred :.*‹true›.*General type/s);
    await shoot('course-hover');
    await page.locator('.monaco-hover:visible').getByText('Show the full general type').click();
    await page.locator('.editor-group-container').nth(1).getByText('n10').first().waitFor();

    await code.open('course.lam', readFileSync('test/cases/course.lam', 'utf8'));
    await code.goTo(33, 1);
    await page.keyboard.press('Control+k');
    await page.keyboard.press('Control+i');
    await page.locator('.monaco-hover:visible').getByText('no EAL type').first().waitFor();
    await shoot('course-error');
    await page.keyboard.press('Escape');
    await code.editor
      .locator('.codelens-decoration a', { hasText: 'Not safe for Lamping or HVM' })
      .first()
      .click();
    await page.locator('.editor-group-container').nth(1).getByText('goes').first().waitFor();
    await shoot('course-witness');
    await code.editor.locator('.view-lines').click();
    await code.goTo(33, 1);
    await code.action('Inline ‘sub 5 2’ and 1 more call, to get a type');
    await code.shows(/pred \(pred 5\).*: /);
    await code.command('File: Save');
  });

  it('checks across two files, and goes from one to the other', async () => {
    await code.open('library.lam', '-- Applies a numeral.\nstep n = n\n');
    await code.open('user.lam', 'import "library.lam"\nimport "std/church"\nstep (succ 1)\n');
    await code.shows(/step \(succ 1\).*: /);
    // A double click on the tab keeps it too, but then focuses the editor late, which closes the next prompt.
    await code.command('View: Keep Editor');
    await code.goTo(3, 1);
    await page.keyboard.press('F12');
    await code.shows(/^step n = n/m);
    await page.keyboard.press('End');
    await page.keyboard.type(' n;');
    await page.locator('.tab', { hasText: 'user.lam' }).click();
    await code.shows(/import "library/);
    await eventually(async () => assert.equal(await code.editor.locator('.squiggly-error').count(), 1));
    await shoot('two-files');
    await code.command('File: Save All');
  });

  it('reduces step by step, and exports', async () => {
    await code.open('steps.lam', '2 (λx. x)\n');
    const beside = page.locator('.editor-group-container').nth(1);
    await code.command('lam: Reduce step by step');
    await beside.getByText('dup').first().waitFor();
    await code.command('lam: Export as a program (HVM4)');
    await beside.getByText('@main').first().waitFor();
    await code.command('lam: Export as a diagram for LaTeX (TikZ)');
    await beside.getByText('graphicx,tikz').first().waitFor();
  });

  it('inserts the annotations by the code action, and the file stays clean', async () => {
    await code.open('annotate.lam', `two = ${TWO}\nfour = two two\nmarker = (`);
    await code.goTo(1, 1);
    await code.action('Insert NEAL annotations');
    await code.shows(/two = λf\. \[λx\. !\(f1 \(f2 x\)\)\[f1\/f1, f2\/f2, x\/x\]\]_\{f=f1,f2\}/);
    await code.goTo(2, 1);
    await page.locator('.editor-actions [aria-label^="Insert NEAL"]').click();
    await code.shows(/four = two !\(two\)/);
    // The one squiggle goes only when diagnostics for the annotated text have arrived.
    await eventually(async () => assert.equal(await squiggles().count(), 1));
    await page.keyboard.press('Control+End');
    await page.keyboard.type('1)');
    await eventually(async () => assert.equal(await squiggles().count(), 0));
    await shoot('annotated');
  });

  it('colours variables by their use, and shows boxes in place', async () => {
    await code.open(
      'colours.lam',
      'succ n f x = f (n f x)\nt copied linear unused = copied (copied linear) free succ\n',
    );
    await eventually(async () => {
      const colourOf = (text) =>
        word(text)
          .first()
          .evaluate((element) => getComputedStyle(element).color);
      assert.equal(
        new Set(await Promise.all(['copied', 'linear', 'unused', 'free', 'succ'].map(colourOf))).size,
        5,
      );
    });
    await code.command('lam: Show or hide boxes in place');
    await code.shows(/!⟦f \(↑⟦n f x⟧\)⟧/);
    await shoot('colours');
    await code.command('lam: Show or hide boxes in place');
  });

  it('types λ, completes, fixes, renames and formats', async () => {
    await code.open('typing.lam', 'twice=λf x.(f (f x))\n');
    await page.keyboard.press('Control+End');
    await page.keyboard.type('t = \\\\');
    await code.shows(/t = λ/);
    await page.keyboard.type('y. \\z. ');
    await code.shows(/t = λy\. \\z\. /);
    await page.keyboard.type('twi');
    await eventually(async () =>
      assert.match((await code.texts('.suggest-widget .focused', page)).join(), /twice.*!\(a ⊸ a\)/s),
    );
    await shoot('completion');
    await page.keyboard.press('Escape');
    await page.keyboard.type('ec');
    await code.action('Change to ‘twice’');
    await code.shows(/t = λy\. \\z\. twice/);
    await page.keyboard.press('F2');
    await page.locator('.rename-input:visible').fill('two');
    await page.keyboard.press('Enter');
    await code.shows(/^two=.*\n.*\\z\. two/);
    await code.command('Format Document');
    await code.shows(/^two = λf x\. f \(f x\).*\nt = λy z\. two/);
  });

  it('replaces abbreviations at any speed', async () => {
    for (const delay of [0, 5, 30]) {
      await code.open(`speed${delay}.lam`, '-- typed\n');
      await page.keyboard.press('Control+End');
      await page.keyboard.type('z = \\\\y. \\\\w. y; z : a -o b -o a;', { delay });
      await code.shows(/^z = λy\. λw\. y; z : a ⊸ b ⊸ a;$/m);
    }
  });

  it('evaluates by the code lens, marks the oracle, and traces', async () => {
    await code.open('run.lam', `bad y = ${APPENDIX}\n2 2\n`);
    await code.editor.locator('.codelens-decoration a', { hasText: 'Evaluate' }).click();
    await eventually(async () =>
      assert.match((await code.texts('.codelens-decoration')).join(), /^4 = λx x1\..*no oracle/),
    );
    await code.goTo(1, 1);
    await code.action('Show where the oracle is needed');
    await code.showsOnHover(code.editor.locator('.squiggly-info'), /ε: ‘\w’ loses a ‘!’ by dereliction/);
    await shoot('oracle');
    await code.command("lam: Trace the paper's algorithm");
    await page.locator('.editor-group-container').nth(1).getByText('variable:').first().waitFor();
    await shoot('trace');
  });

  it('computes a modular power, and says that it is safe for these inputs only', async () => {
    await code.open('power.lam', readFileSync('examples/power.lam', 'utf8'));
    const lenses = async () => (await code.texts('.codelens-decoration')).join();
    await eventually(async () => assert.match(await lenses(), /Safe for HVM-export on these inputs only/));
    await code.editor.locator('.codelens-decoration a', { hasText: 'Evaluate' }).last().click();
    await eventually(async () => assert.match(await lenses(), /\b5 = .*each pair of fans checked/));
    await shoot('power');
  });

  it('compares the engines, and marks the table once the term changes', async () => {
    await code.open('cost.lam', '(λn. n n) 9 (λx. x) (λx. x)\n');
    await code.shows(/λn\. n n/);
    await code.command('lam: Compare the engines');
    const table = page.locator('.editor-group-container').nth(1).locator('.view-lines');
    await eventually(async () => assert.match(await table.innerText(), /decoration\s+94\s+528\s/));
    await shoot('comparison');
    await page.keyboard.type('-- ');
    await eventually(async () => assert.match(await table.innerText(), /OUT\sOF\sDATE/));
  });

  it('draws the definition at the cursor, follows edits, zooms, and selects what is clicked', async () => {
    await code.open(
      'draw.lam',
      `example = (λn y. n (λz. z) y) (λx. x (x (λw. w)))\nbad y = ${APPENDIX}\nid = λx. x`,
    );
    await code.goTo(1, 1);
    await page.locator('.editor-actions [aria-label="Show diagram"]').click();
    const panel = page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await eventually(async () => assert.equal(await panel.locator('g.box').count(), 3));
    await shoot('diagram');
    const width = async () => Number(await panel.locator('svg').getAttribute('width'));
    const fitted = await width();
    await panel.locator('#larger').click();
    assert.ok((await width()) > fitted);
    await panel.locator('#fit').click();
    await panel.locator('#types').click();
    await eventually(async () => assert.equal(await panel.locator('text.type').count(), 0));
    await panel.locator('g.binder', { hasText: 'λw' }).click();
    await page.locator('.statusbar').getByText('(5 selected)').waitFor();
    await code.goTo(2, 1);
    await panel.locator('path.cycle').first().waitFor();
    await shoot('cycle');
    await page.keyboard.press('Control+End');
    await page.keyboard.type(' x');
    await eventually(async () =>
      assert.deepEqual(
        [await panel.locator('#title').innerText(), await panel.locator('g.fan').count()],
        ['id', 1],
      ),
    );
    await page.keyboard.type(' )');
    await panel.locator('g.fan').waitFor({ state: 'hidden' });
  });

  it('steps through a term and its graph, by mouse and by keyboard, and ticks an exercise', async () => {
    await code.open('steps.lam', '-- require: nothing\n(λn. n n) 2\n= 4\n2 3\n= 8\n');
    await code.shows(/= 4\s*✓[^]*= 8\s*✗/);
    await code.editor.locator('.codelens-decoration a', { hasText: 'Step' }).first().click();
    const panel = page.frameLocator('iframe.webview').last().frameLocator('#active-frame');
    const reads = (selector, pattern) =>
      eventually(async () => assert.match(await panel.locator(selector).innerText(), pattern));
    await reads('#status', /^Next: β on \(λn\. n n\) 2$/);
    await page.keyboard.press('ArrowRight');
    await reads('#counter', /^1 of /);
    await page.keyboard.press('ArrowLeft');
    await reads('#counter', /^0 of /);
    await panel.locator('.current .redex .redex').click();
    await reads('.step.current', /unfold 2 \(your choice\)\n\(λn\. n n\) \(λf x\. f \(f x\)\)/);
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft']) await page.keyboard.press(key);
    await reads('#counter', /^3 of /);
    await shoot('stepper');

    await panel.getByRole('tab', { name: 'Sharing graph' }).click();
    await panel.locator('#false-pair').click();
    await reads('#status', /^Next: false pair/);
    await shoot('false-pair');
    await panel.locator('#canvas').press('ArrowLeft');
    await reads('#counter', /^9 of /);
    await panel.locator('#save').click();
    await page.locator('.quick-input-widget').getByText('OK').click();
    await page.locator('.explorer-item', { hasText: 'step-9.svg' }).waitFor();
  });

  it("shows no steps under another strategy's name, and no old term after an edit", async () => {
    await code.open('strategy.lam', '-- require: nothing\n(λx y. y) ((λx. x x) (λx. x x))');
    await code.editor.locator('.codelens-decoration a', { hasText: 'Step' }).first().click();
    const panel = page.frameLocator('iframe.webview').last().frameLocator('#active-frame');
    const reads = (selector, pattern) =>
      eventually(async () => assert.match(await panel.locator(selector).innerText(), pattern));
    await reads('#counter', /^0 of 1$/);
    await panel.locator('#last').click();
    await panel.getByLabel('Strategy').selectOption('applicative');
    await reads('#status', /^Next: β on \(λx\. x x\) \(λx\. x x\)$/);

    await panel.getByRole('tab', { name: 'Sharing graph' }).click();
    await panel.locator('#canvas svg').waitFor();
    await code.editor.locator('.view-lines').click();
    await page.keyboard.press('Control+End');
    await page.keyboard.insertText(' 3000');
    await reads('#notice', /too large to draw/);
    for (const part of ['#canvas svg', '#save', '#title'])
      await panel.locator(part).waitFor({ state: 'hidden' });
    await shoot('too-large');
    await page.keyboard.press('Control+z');
    await panel.locator('#canvas svg').waitFor();
    await code.command('File: Save');
  });

  it('opens a lesson in either language, whose exercise checks itself', async () => {
    const choose = async (title) => {
      await code.open('lesson.lam', 'first = 1');
      await code.command('lam: Open a lesson of the course');
      await page.locator('.quick-input-list .monaco-list-row', { hasText: '1. β steps' }).waitFor();
      await page.keyboard.type(title);
      await page.locator('.quick-input-list .monaco-list-row', { hasText: title }).click();
      await code.shows(new RegExp(`^(--|//) ${title}`));
      await page.keyboard.press('Control+End');
      await squiggles().first().waitFor();
    };
    await choose('β steps');
    await shoot('lesson');
    await code.editor.locator('.view-line', { hasText: /^second.=/ }).click();
    await page.keyboard.press('End');
    await page.keyboard.press('Backspace');
    await page.keyboard.insertText('λy z. z');
    await code.shows(/second \(λx\. x\) \(λx y\. x\)\n= λx y\. x\s*✓/);
    await code.editor.locator('.view-line', { hasText: /=\?>.a$/ }).click();
    for (const key of ['End', 'Shift+Home']) await page.keyboard.press(key);
    await page.keyboard.insertText('=b> (λy. a) b =b> a');
    await code.shows(/b\s*✓\s*=b> a\s*✓/);
    await eventually(async () => assert.equal(await squiggles().count(), 0));
    await code.command('View: Revert and Close Editor');
    await choose('A coercion');
    await code.editor.locator('.view-line', { hasText: /^max.m.n.=/ }).click();
    await page.keyboard.press('End');
    await page.keyboard.press('Backspace');
    await page.keyboard.insertText('(liftNat n)');
    await code.shows(/max 2 5\s*: !+Nat/);
    await eventually(async () => assert.equal(await squiggles().count(), 0));
    await shoot('lesson-coercion');
    await code.command('View: Revert and Close Editor');
    await choose('A program for HVM');
    await page
      .locator('.codelens-decoration')
      .getByText(/not safe/i)
      .waitFor();
    await code.command('View: Revert and Close Editor');
  });

  it('has a walkthrough and an outline, and restarts its server', async () => {
    await code.open('restart.lam', 'first = 1\nsecond = (');
    await code.command('lam: Restart the server');
    await code.shows(/first = 1.*: /);
    await eventually(async () => assert.equal(await squiggles().count(), 1));
    await code.pick('Control+Shift+o', 'sec', 'second');
    await page.locator('.statusbar').getByText('Ln 2').waitFor();
    await code.command('Welcome: Open Walkthrough');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Get started with lam' }).click();
    await page.getByText("See a term's type").first().waitFor();
    await shoot('walkthrough');
  });
});
