/** The playground's editor, its actions and the texts that it keeps. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../support/browser';
import {
  address,
  assertAccessible,
  context,
  editor,
  page,
  press,
  requested,
  shoot,
  shows,
  usePlayground,
  visit,
} from '../support/playground';
import { church, TWO } from '../support/source';

describe('the playground', () => {
  usePlayground();

  for (const [name, colorScheme, viewport] of [
    ['light', 'light'],
    ['dark', 'dark'],
    ['phone', 'light', { width: 375, height: 700 }],
  ]) {
    it(`opens on the tour, explains its squiggle, and is accessible: ${name}`, async () => {
      await page.emulateMedia({ colorScheme });
      if (viewport) await page.setViewportSize(viewport);
      await visit();
      await shows(editor(), /two = λf x\. f \(f x\)\s*: !\(a ⊸ a\) ⊸ !a ⊸ !a/);
      await page.locator('.lam-function', { hasText: /^two$/ }).first().click();
      await shows(page.locator('#inspector'), /Insert NEAL annotations.*m \+ n ≥ 1/s);
      await page.locator('#panel g.box').waitFor();
      await page.mouse.move(0, 0);
      await shoot(name);
      await page.locator('.lam-function', { hasText: 'stuck' }).click();
      await shows(page.locator('#inspector'), /has no EAL type.*5\. /s);
      await page.locator('#panel path.cycle').first().waitFor();
      await page.mouse.move(0, 0);
      await shoot(`${name}-error`);

      await assertAccessible();
    });
  }

  it('loads the solver only for a term that needs it', async () => {
    await visit('id x = x');
    await page.locator('#panel g.binder').waitFor();
    assert.ok(!requested.includes('highs.wasm'));
    await visit(`two : (a ⊸ a) ⊸ a ⊸ a\ntwo = ${TWO}`);
    await shows(page.locator('#inspector'), /The nearest type that holds/);
    assert.ok(requested.includes('highs.wasm'));
  });

  it('types, completes, mends and evaluates by the keyboard alone', async () => {
    await visit('import "std/church"\n');
    await editor().waitFor();
    const tabTo = async (pattern) => {
      for (
        let presses = 0;
        !pattern.test(
          await page.evaluate(
            'document.activeElement.ariaLabel ?? document.activeElement.textContent.slice(0, 60)',
          ),
        );
        presses++
      ) {
        assert.ok(presses < 20);
        await page.keyboard.press('Tab');
      }
    };
    await tabTo(/^λ-terms$/);
    await page.keyboard.press('Control+End');
    await page.keyboard.type('(\\\\n. n n) (suc', { delay: 20 });
    await shows(page.locator('.cm-tooltip-autocomplete'), /succ.*⊸/s);
    await page.keyboard.type('c 1)');
    await shows(page.locator('#inspector'), /Inline ‘\(λn\. n n\) \(succ 1\)’/);
    await tabTo(/^Inline/);
    await page.keyboard.press('Enter');
    await shows(editor(), /Safe for .*succ 1 \(succ 1\)/s);
    await page.keyboard.press('Control+Enter');
    await shows(page.locator('#result'), /4 = .*no oracle/);
  });

  it('certifies, and shows a witness', async () => {
    await visit(readFileSync('test/cases/course.lam', 'utf8').replace(/add 2 3[^]*/, 'sub 5 2'));
    await editor().click();
    await page.keyboard.press('Control+End');
    await page.getByRole('button', { name: 'Not safe for Lamping or HVM' }).click();
    await shows(page.locator('#result'), /goes wrong.*actual: /s);
    await shoot('witness');
  });

  it('compares the engines', async () => {
    await visit(readFileSync('test/cases/course.lam', 'utf8').replace(/add 2 3[^]*/, 'sub 5 2'));
    await editor().click();
    await page.keyboard.press('Control+End');
    await press('Compare the engines');
    await shows(page.locator('#result'), /lazy evaluator +106 .*usual translation +74 .*decoration +74 /s);
    await shoot('comparison');
  });

  it('stays alive during a runaway evaluation, which can be cancelled', async () => {
    await visit('loop n = loop n\nloop (λx. x)');
    await page.locator('.lam-lenses').getByText('Evaluate').click();
    await page.locator('#result').getByRole('button', { name: 'Cancel' }).click();
    await editor().click();
    await page.keyboard.press('Control+End');
    await page.keyboard.type('\n2 2');
    await shows(editor(), /2 2\s*: /);
    await press('Evaluate');
    await shows(page.locator('#result'), /4 = /);
  });

  it('keeps the text through a reload, and through a link', async () => {
    await visit();
    await editor().click();
    await page.keyboard.press('Control+End');
    await page.keyboard.type('mine = 1');
    await page.reload();
    await shows(editor(), /mine = 1/);
    await page.getByRole('button', { name: 'Share' }).click();
    assert.match(decodeURIComponent(page.url()), /#text=-- A term with.*mine = 1$/s);

    const hostile = '-- <img src=x onerror=alert(1)> [a](javascript:alert(1)) 100%\ntheirs = 1';
    await visit(hostile);
    await shows(editor(), /<img src=x.*100%\s+theirs = 1/s);
    await shows(page.locator('#inspector'), /<img src=x onerror=alert\(1\)> \[a\]\(javascript/);
    assert.equal(await page.locator('main img[src=x], main a').count(), 0);
    await editor().click();
    await page.keyboard.press('Control+End');
    await page.keyboard.type('0');
    await page.reload();
    await shows(editor(), /theirs = 10/);
    await visit();
    await shows(editor(), /mine = 1/);
  });

  const append = async (text, tab = page) => {
    await tab.locator('.cm-content').click();
    await tab.keyboard.press('Control+End');
    await tab.keyboard.type(text);
  };
  const choose = (name) => page.getByLabel('Examples').selectOption(name);

  it('takes a result away when the text changes', async () => {
    await visit('import "std/church"\nadd 2 3');
    await page.locator('.lam-lenses').getByText('Evaluate').click();
    await shows(page.locator('#result'), /5 = /);
    await append('9');
    assert.ok(await page.locator('#result').isHidden());
  });

  it('loses no edit when two tabs have one entry', async () => {
    const other = await context.newPage();
    await Promise.all([visit(), other.goto(address)]);
    await append('first = 1;');
    await shows(other.locator('.cm-content'), /first = 1/);
    await append('second = 2;', other);
    await page.reload();
    await shows(editor(), /first = 1.*second = 2/s);

    await page.evaluate('window.onstorage = null'); // as if it were asleep
    await append('third = 3;', other);
    await append('fourth = 4');
    await choose('The tour, from another tab');
    await shows(editor(), /third = 3/);
  });

  it('keeps the edits to a text from a link, after a look at another entry and a reload', async () => {
    await visit('theirs = 1');
    await append('0');
    await choose('The primer');
    await page.reload();
    await choose('From a link');
    await shows(editor(), /theirs = 10/);
  });

  it('can undo Reset after a switch, and keeps the edits after a reload', async () => {
    await visit();
    await append('mine = 1');
    await page.waitForTimeout(600); // the editor joins edits in quick succession into one step
    await page.getByRole('button', { name: 'Reset' }).click();
    assert.doesNotMatch(await editor().innerText(), /mine/);
    await choose('The primer');
    await choose('The tour');
    await editor().press('Control+z');
    await shows(editor(), /mine = 1/);
    await page.getByRole('button', { name: 'Reset' }).click();
    await page.reload();
    await choose('The tour, before Reset');
    await shows(editor(), /mine = 1/);
  });

  it('has each example in its menu, without an error that is not meant', async () => {
    await visit();
    for (const [name, errors] of [
      ['The primer', undefined],
      ["Church's arithmetic", 0],
      ['A recursive program', 0],
      ["The paper's terms", 1],
    ]) {
      await page.getByLabel('Examples').selectOption(name);
      if (errors === undefined) {
        await shows(editor(), /^-- A primer/);
        // The cursor is at its first item, which is over a screen down.
        await editor().press('End');
      }
      await page.locator('.lam-hint').first().waitFor();
      if (errors) await editor().press('Control+End');
      if (errors === undefined) await shows(editor(), /\ncompose f g x/);
      else
        await eventually(async () => assert.equal(await page.locator('.cm-lintRange-error').count(), errors));
      await shoot(name.replace(/\W/g, ''));
    }
  });

  it('mends the program for HVM4, shares it in that language, and goes back to the tour', async () => {
    await visit();
    await page.getByLabel('Examples').selectOption('A program for HVM4');
    await shows(page.locator('.lam-lenses'), /Not safe for HVM4/);
    await page.locator('.lam-function', { hasText: '@main' }).click();
    await shows(page.locator('#inspector'), /copies the value of ‘next’/);
    await shoot('hvm4');
    await press('Pass ‘next’ into the branches');
    await shows(page.locator('.lam-lenses'), /Safe for HVM4/);
    await page.getByLabel('Examples').selectOption('The tour');
    await shows(editor(), /two = λf x\. f \(f x\)\s*: !\(a ⊸ a\)/);
    await visit('// syntax: hvm4\n@main = [1 + 2]');
    await page.locator('.lam-lenses').getByText('Evaluate').click();
    await shows(page.locator('#result'), /\[3\]/);
  });

  it("checks Church's 2,000 written out, and refuses what is too deep", async () => {
    await visit(`deep = ${church(2000)}`);
    await shows(page.locator('#inspector'), /deep : !\(a ⊸ a\) ⊸ !a ⊸ !a/);
    await visit(`deeper = ${church(10_050)}`);
    await shows(page.locator('#inspector'), /nests deeper than the limit/);
    await visit('mul m n f = m (n f)\nmul 40 50');
    await page.locator('.lam-lenses').getByText('Evaluate').click();
    await shows(page.locator('#result'), /2000 = /);
  });
});
