/** The playground's editor, and its panel about the term at the cursor. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import {
  answer,
  append,
  assertAccessible,
  choose,
  describeInBrowsers,
  downloadOf,
  editor,
  LOOKS,
  openTab,
  page,
  press,
  requested,
  shoot,
  shows,
  showsOnHover,
  tabTo,
  take,
  view,
  visit,
} from '../support/playground';
import { church, TWO } from '../support/source';

const SUB = readFileSync('test/cases/course.lam', 'utf8').replace(/add 2 3[^]*/, 'sub 5 2');

describeInBrowsers('the playground', (itInChromium) => {
  const value = () => page.locator('#value');
  const tabs = () => page.getByRole('tab').allInnerTexts();
  const visitLast = async (text) => {
    await visit(text);
    await editor().press('Control+End');
  };

  it('adds a signature from a hover, and then says how the function grows', async () => {
    await visit(SUB);
    const pred = editor().getByText('pred', { exact: true }).first();
    await showsOnHover(pred, /With a signature, it has the type Nat ⊸ !!Nat/);
    await shoot('offered-signature');
    await press('Add this signature');
    await shows(editor(), /import "std\/types".*pred : Nat ⊸ !!Nat/s);
    await page.locator('.cm-line', { hasText: /^pred n =/ }).click();
    await shows(answer(), /As ‘n’ grows, the result is at most a tower of 2 exponentials/);
  });

  for (const [name, colorScheme, viewport] of LOOKS) {
    const test = name === 'light' ? it : itInChromium;
    test(`opens on the tour, explains its squiggle, and is accessible: ${name}`, async () => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize(viewport);
      await visit();
      await shows(editor(), /two = λf x\. f \(f x\)\s*: !\(a ⊸ a\) ⊸ !a ⊸ !a/);
      if (name !== 'phone') {
        const { y, height } = await page.locator('.cm-line', { hasText: 'exp : Nat ⊸ !Nat' }).boundingBox();
        assert.ok(y + height < viewport.height);
      }
      await page.locator('.lam-function', { hasText: /^two$/ }).first().click();
      await shows(
        answer(),
        /Value\s+λf x\. f \(f x\)\s+= 2.*Type\s+!\(a ⊸ a\) ⊸ !a ⊸ !a\s+1 box.*Safe for Lamping, by its EAL type/s,
      );
      await page.mouse.move(0, 0);
      await shoot(name);
      await assertAccessible();
      await openTab('Why');
      await shows(view(), /n2\+n3 ≥ 1/);
      await openTab('Boxes');
      await page.locator('#panel g.box').waitFor();

      await editor().press('Control+End');
      await page.locator('.lam-function', { hasText: 'stuck' }).click();
      await page.locator('#panel path.cycle').first().waitFor();
      await openTab('Answer');
      await press('See why');
      await shows(view(), /has no EAL type.*5\. /s);
      await page.mouse.move(0, 0);
      await shoot(`${name}-why`);
      await assertAccessible();
      await press('File');
      await shoot(`${name}-menu`);
      await assertAccessible();
    });
  }

  it('opens with the answer, names its term, and offers only what applies', async () => {
    await visitLast(SUB);
    await shows(
      answer(),
      /Value\s+3\s.*no EAL type.*Not safe for Lamping.*Not safe for HVM-export or HVM-source/s,
    );
    assert.equal(await page.locator('#term').innerText(), 'sub 5 2');
    await eventually(async () =>
      assert.deepEqual(await page.locator('#panel').getByRole('button').allInnerTexts(), [
        'Rewrite',
        'Export',
        'See why',
        'Inline ‘sub 5 2’ and 1 more call, to get a type',
      ]),
    );
    assert.deepEqual(await tabs(), ['Answer', 'Why', 'Boxes', 'Steps', 'Sharing graph', 'Cost']);
    await shoot('answer');
    await press('Export');
    assert.deepEqual(await page.getByRole('group', { name: 'Export' }).getByRole('button').allInnerTexts(), [
      'Diagram (SVG)',
      'Diagram (TikZ)',
      'Steps (text)',
    ]);
    await page.keyboard.press('Escape');

    // The chosen tab comes back as soon as it applies again.
    await openTab('Steps');
    await append(' (');
    await eventually(async () => assert.deepEqual(await tabs(), ['Answer', 'Why']));
    await shows(answer(), /A term must follow ‘\(’/);
    await page.keyboard.type('1)');
    await shows(page.locator('.step.current'), /sub 5 2 1/);
  });

  itInChromium('takes an answer away as soon as the text changes', async () => {
    await visitLast('import "std/church"\nadd 2 3');
    await shows(value(), /^5\n/);
    await page.evaluate(`new MutationObserver(() => (window.busy ??= document.querySelector('#panel').ariaBusy))
      .observe(document.querySelector('#panel'), { attributes: true, childList: true, subtree: true })`);
    await page.keyboard.type('9');
    await shows(value(), /^41\n/);
    assert.equal(await page.evaluate('window.busy'), 'true');
  });

  it('loads the solver only for a term that needs it', async () => {
    await visit('id x = x');
    await openTab('Boxes');
    await page.locator('#panel g.binder').waitFor();
    assert.ok(!requested.includes('highs.wasm'));
    await openTab('Why');
    await visit(`two : (a ⊸ a) ⊸ a ⊸ a\ntwo = ${TWO}`);
    await shows(view(), /The nearest type that holds/);
    assert.ok(requested.includes('highs.wasm'));
  });

  itInChromium('types, completes, mends, rewrites and exports by the keyboard alone', async () => {
    await visit('import "std/church"\n');
    await editor().waitFor();
    await tabTo(/^λ-terms$/);
    await page.keyboard.press('Control+End');
    await page.keyboard.type('(\\\\n. n n) (suc');
    await shows(page.locator('.cm-tooltip-autocomplete'), /succ.*⊸/s);
    await page.keyboard.type('c 1)');
    await shows(answer(), /Inline ‘\(λn\. n n\) \(succ 1\)’/);
    await tabTo(/^Inline/);
    await page.keyboard.press('Enter');
    await shows(editor(), /Safe for .*succ 1 \(succ 1\)/s);
    await page.keyboard.press('Control+Enter');
    await shows(value(), /^4\n.*no oracle/s);

    await tabTo(/^Export$/);
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowDown');
    const [name, text] = await downloadOf(() => page.keyboard.press('Enter'));
    assert.equal(name, 'succ-1-succ-1.tikz.tex');
    assert.match(text, /\\begin\{tikzpicture/);
    await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('Enter');
    await tabTo(/^Insert NEAL annotations$/);
    await page.keyboard.press('Enter');
    await shows(editor(), /succ 1 \(succ !\(1\)\)/);
  });

  itInChromium('exports a derivation, with its terms or without', async () => {
    await visit('λx. x');
    const [name, text] = await downloadOf(() => take('Export', 'Derivation (LaTeX)'));
    assert.match(name, /x\.tex$/);
    assert.ok(text.includes('{x : a \\vdash x : a}'));
    const [, bare] = await downloadOf(() => take('Export', 'Derivation without terms (LaTeX)'));
    assert.ok(bare.includes('{a \\vdash a}'));
  });

  itInChromium('exports a program for HVM4', async () => {
    await visit('2 2');
    const [name, text] = await downloadOf(() => take('Export', 'Program for HVM4'));
    assert.equal(name, '2-2.hvm4');
    assert.match(text, /@main = /);
  });

  it('shows a witness, and the cost', async () => {
    await visitLast(SUB);
    await press('Not safe for Lamping or HVM');
    await view().getByText('Run it without the oracle').click();
    await shows(view(), /goes wrong.*actual: /s);
    await shoot('witness');
    await openTab('Cost');
    await shows(view(), /lazy evaluator\t106\t.*usual translation\t74\t.*decoration\t74\t/s);
    await shoot('cost');
    await assertAccessible();
    await view().getByText('Where the oracle is needed').click();
    await shows(view(), /dereliction/);
  });

  itInChromium('moves the cursor to a hint that is clicked', async () => {
    await visit('one = 1\ntwo = 2');
    await page.locator('.lam-hint').nth(1).click();
    await shows(page.locator('#term'), /^two$/);
    await page.locator('.lam-hint').first().click();
    await shows(page.locator('#term'), /^one$/);
  });

  itInChromium("lets the paper's trace be read to its end", async () => {
    await visit(`nine = ${church(30)}`);
    await openTab('Why');
    await view().getByText("A trace of the paper's algorithm").click();
    await eventually(async () => assert.ok((await view().innerText()).length > 20_000));
    const last = view().locator('details[open] pre').last();
    await last.scrollIntoViewIfNeeded();
    assert.match(await last.innerText(), /⊸[^…]*$/);
  });

  it('stays alive during a runaway evaluation, which can be cancelled', async () => {
    await visitLast('loop n = 200 (λy. y) loop n\nloop (λx. x)');
    await shows(value(), /No normal form was reached within the limit of 1,000,000 steps/);
    await press('Go on');
    await press('Cancel');
    await shows(value(), /1,000,000 steps/);
    await press('Go on');
    await append('\n2 2');
    await shows(editor(), /2 2\s*: /);
    await shows(value(), /^4\n/);
  });

  it('has panes that the pointer and the keys resize, and remembers their widths', async () => {
    const width = async () => (await page.locator('#editor').boundingBox()).width;
    await visit();
    const border = page.getByRole('separator', { name: 'Width of the editor' });
    const { x, y } = await border.boundingBox();
    await page.mouse.move(x + 3, y + 100);
    await page.mouse.down();
    await page.mouse.move(400, y + 100, { steps: 4 });
    await page.mouse.up();
    assert.ok(Math.abs((await width()) - 400) < 12);
    await border.press('ArrowRight');
    await page.reload();
    await editor().waitFor();
    assert.ok(Math.abs((await width()) - 464) < 12);
  });

  itInChromium('has each example in its menu, without an error that is not meant', async () => {
    await visit();
    for (const [name, errors] of [
      ['The primer', undefined],
      ["Church's arithmetic", 0],
      ['A recursive program', 0],
      ["The paper's terms", 1],
    ]) {
      await choose(name);
      if (errors === undefined) {
        await shows(editor(), /^-- A primer/);
        // The cursor is at its first item, which is over a screen down.
        await editor().press('End');
        await shows(editor(), /\ncompose : /);
        await editor().press('PageDown');
      }
      await page.locator('.lam-hint').first().waitFor();
      if (errors) await editor().press('Control+End');
      if (errors !== undefined)
        await eventually(async () => assert.equal(await page.locator('.cm-lintRange-error').count(), errors));
      await shoot(name.replace(/\W/g, ''));
    }
  });

  it('mends the program for HVM4, and reads a link in that language', async () => {
    await visit();
    await choose('A program for HVM4');
    await press('Not safe for HVM4');
    await shows(view(), /copies the value of ‘next’/);
    await openTab('Answer');
    await shows(answer(), /Value\s+6.*Not safe for HVM4/s);
    assert.deepEqual(await tabs(), ['Answer', 'Why']);
    await shoot('hvm4');
    await press('Pass ‘next’ into the branches');
    await shows(page.locator('.lam-lenses'), /Safe for HVM4/);
    await choose('The tour');
    await shows(editor(), /two = λf x\. f \(f x\)\s*: !\(a ⊸ a\)/);
    await visit('// syntax: hvm4\n@main = [1 + 2]');
    await shows(value(), /\[3\]/);
  });

  it("checks Church's 2,000 written out, and refuses what is too deep", async () => {
    await visit(`deep = ${church(2000)}`);
    await shows(page.locator('#type'), /!\(a ⊸ a\) ⊸ !a ⊸ !a/);
    await visit(`deeper = ${church(10_050)}`);
    await shows(answer(), /nests deeper than the limit/);
    await visitLast('mul m n f = m (n f)\nmul 40 50');
    await shows(value(), /^2000\n/);
  });
});
