/** The playground in Chromium, served from a path of its own by a plain file server. */

import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { join, basename } from 'node:path';
import { existsSync, readFileSync } from 'node:fs';
import { eventually, launchBrowser } from '../support/browser';
import { church, COURSE, TWO } from '../support/source';

const TYPES = { html: 'text/html', js: 'text/javascript', css: 'text/css', svg: 'image/svg+xml' };
const BASE = '/some where/lam/';

describe('the playground', () => {
  let server, browser, address, context, page, complaints, requested;
  const editor = () => page.locator('.cm-content');
  const shows = (locator, pattern) =>
    eventually(async () => assert.match(await locator.innerText(), pattern));
  const press = (name) => page.locator('#inspector').getByRole('button', { name }).first().click();
  const visit = (text) =>
    page.goto(text === undefined ? address : `${address}#text=${encodeURIComponent(text)}`);
  const shoot = async (name) =>
    process.env.SCREENSHOTS &&
    page.screenshot({ path: join(process.env.SCREENSHOTS, `playground-${name}.png`), fullPage: true });
  const assertAccessible = async () => {
    await page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
    const { violations } = await page.evaluate('axe.run()');
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    assert.ok(await page.evaluate('document.documentElement.scrollWidth <= innerWidth'));
  };

  before(async () => {
    server = createServer(({ url }, response) => {
      const path = decodeURIComponent(url);
      const file = join('dist/playground', path.slice(BASE.length) || 'index.html');
      requested.push(basename(file));
      if (!path.startsWith(BASE) || !existsSync(file)) return void response.writeHead(404).end();
      response
        .writeHead(200, { 'content-type': TYPES[file.split('.').at(-1)] ?? 'application/octet-stream' })
        .end(readFileSync(file));
    });
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    address = `http://127.0.0.1:${server.address().port}${encodeURI(BASE)}`;
    browser = await launchBrowser();
  });
  beforeEach(async () => {
    [complaints, requested] = [[], []];
    context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
    page = await context.newPage();
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));
    context.on(
      'request',
      (request) =>
        /^(data|blob):/.test(request.url()) ||
        request.url().startsWith(address) ||
        complaints.push(request.url()),
    );
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await shoot(`failed ${this.currentTest.title.slice(0, 20)}`);
    await context.close();
    assert.deepEqual(complaints, []);
  });
  after(async () => {
    await browser?.close();
    server.close();
  });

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

  const visitTerm = (term) =>
    visit(`${term}\n\nadd m n = m succ n\nsucc n f x = f (n f x)\n-- require: nothing\n`);
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };

  it('steps forward and back, and reduces the redex that is clicked', async () => {
    const [current, status] = [page.locator('.step.current code'), page.locator('#status')];
    await visitTerm('(λx. x x) ((λy. y) succ)');
    await page.locator('.lam-lenses').getByText('Step').click();
    await shows(status, /^Next: β on \(λx\. x x\) /);
    await page.getByRole('button', { name: 'Step', exact: true }).last().click();
    await shows(current, /^\(λy\. y\) succ \(\(λy\. y\) succ\)$/);
    await page.getByRole('button', { name: 'Back' }).click();
    await current
      .locator('.redex .redex')
      .first()
      .click({ position: { x: 12, y: 8 } });
    await shows(current, /^\(λx\. x x\) succ$/);
    await page.getByLabel('Strategy').selectOption('name');
    await shows(page.locator('#counter'), /^1 of 4$/);
    await page.locator('#last').click();
    await shows(status, /Call by name stops here after 3 β steps/);

    // A move inside the term keeps the place, and an edit starts anew.
    await editor().press('ArrowRight');
    await page.waitForTimeout(800);
    await shows(page.locator('#counter'), /^4 of 4$/);
    await keys('End', ' ', '0');
    await shows(current, /^\(λx\. x x\) \(\(λy\. y\) succ\) 0$/);
  });

  it('takes keys after the lens and after a button, and keeps its place in a term that is left', async () => {
    await visitTerm('(λx y. x) (succ 1) ((λz. z) 2)');
    await page.locator('.lam-lenses').getByText('Step').click();
    await shows(page.locator('#counter'), /^0 of /);
    await keys('ArrowRight');
    await shows(page.locator('#counter'), /^1 of /);
    await page.locator('#back').click();
    await keys('ArrowDown', 'Enter');
    await shows(page.locator('.step.current'), /^1\. unfold succ/);

    await editor().press('ArrowDown');
    await keys('ArrowDown');
    await shows(page.locator('#title'), /add/);
    await keys('Control+Home');
    await shows(page.locator('.step.current'), /^1\. unfold succ/);
  });

  it('goes on past its limit of steps when asked', async () => {
    await visitTerm('6 3 (λx. x) a');
    await page.locator('.lam-lenses').getByText('Step').click();
    await shows(page.locator('#counter'), /^0 of 1,000$/);
    await keys('End');
    await page.getByRole('button', { name: 'Go on' }).click();
    await shows(page.locator('#counter'), /^1,000 of 1,824$/);
    await keys('End');
    await shows(page.locator('.step.current code'), /^a$/);
    assert.ok(await page.locator('#more').isHidden());
  });

  it('steps by keyboard, in the terms and in the graph', async () => {
    await visitTerm('add 2 3');
    await page.getByRole('tab', { name: 'Boxes' }).focus();
    await keys('ArrowRight');
    await shows(page.locator('#status'), /^Next: unfold add$/);
    await keys(...Array(7).fill('Tab'), 'ArrowDown');
    await shows(page.locator('#status'), /^Next: unfold 2$/);
    await keys('Enter');
    await shows(page.locator('.step.current'), /1\. unfold 2\nadd \(λf x\. f \(f x\)\) 3/);
    await keys('End');
    await shows(page.locator('#status'), /normal form in 10 β steps\. It reads as 5\./);
    await keys('Home', 'ArrowRight', 'ArrowRight', 'ArrowLeft');
    await shows(page.locator('#counter'), /^1 of /);

    await page.getByRole('tab', { name: 'Steps' }).press('ArrowRight');
    await shows(page.locator('#status'), /^Next: β\. An application meets a λ/);
    await page.locator('#canvas').focus();
    await keys('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight');
    await shows(page.locator('#status'), /^Next: fan–λ/);
    await keys(' ');
    await shows(page.locator('#counter'), /^7 of 25$/);
    await keys('End');
    await shows(page.locator('#status'), /the graph reads as ‘5’/);
  });

  it('goes to the false pair with one click, plays on past the frames that it has, and saves a step', async () => {
    await visit(`selfPower 2\n${COURSE}`);
    await page.getByRole('tab', { name: 'Sharing graph' }).click();
    await page.locator('#canvas .bracket').waitFor();
    await page.getByRole('button', { name: 'mistaken for a pair' }).click();
    await shows(page.locator('#status'), /^Next: false pair/);
    assert.equal(await page.getByLabel('Machine').inputValue(), 'hvm-export');
    assert.deepEqual(await page.locator('.node.active .label').allTextContents(), ['B', 'B']);
    const [download] = await Promise.all([page.waitForEvent('download'), page.locator('#save').click()]);
    assert.equal(download.suggestedFilename(), 'step-10.svg');
    assert.match(
      readFileSync(await download.path(), 'utf8'),
      /^<svg [^]*class="node fan-in active"[^]*<\/svg>\n$/,
    );

    await visit(`sub 5 2\n${COURSE}`);
    await shows(page.locator('#title'), /sub 5 2/);
    await page.getByLabel('Machine').selectOption('lamping');
    await shows(page.locator('#counter'), /^0 of 442$/);
    await page.locator('#last').click();
    await shows(page.locator('#status'), /reads as ‘3’/);
    await visit('300');
    await shows(page.locator('#canvas'), /over 400 nodes/);
  });

  for (const [name, term, step, colorScheme, viewport] of [
    ['2-2', '2 2', 4, 'light'],
    ['self', '(λn. n n) 2', 7, 'dark'],
    ['add', 'add 2 3', 6, 'light'],
    ['phone', 'add 2 3', 4, 'dark', { width: 375, height: 700 }],
  ])
    it(`has a stepper and a graph that are accessible: ${name}`, async () => {
      await page.emulateMedia({ colorScheme });
      if (viewport) await page.setViewportSize(viewport);
      await visitTerm(term);
      for (const tab of ['Steps', 'Sharing graph']) {
        await page.getByRole('tab', { name: tab }).click();
        await shows(page.locator('#status'), /^Next: /);
        for (let count = 0; count < step; count++) await page.locator('#forward').click();
        await shows(page.locator('#counter'), new RegExp(`^${step} of `));
        await page.evaluate(
          `Promise.all(document.querySelector('#panel').getAnimations({ subtree: true }).map(({ finished }) => finished))`,
        );
        await shoot(`${name}-${tab}`);
        await assertAccessible();
      }
    });

  it('ticks an exercise, crosses one, and fills in its value', async () => {
    await visit('2 2\n= 4\n2 3\n= 8');
    await shows(editor(), /= 4\s*✓[^]*= 8\s*✗/);
    await editor().press('Control+End');
    await shows(page.locator('#inspector'), /The value is ‘9’, and not ‘8’/);
    await shoot('exercises');
    await press('Fill in the value');
    await shows(editor(), /= 9\s*✓/);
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
