/** The stepper, the sharing graph and exercises, in the playground. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import {
  answer,
  append,
  assertAccessible,
  editor,
  openTab,
  page,
  press,
  shoot,
  shows,
  usePlayground,
  view,
  visit,
} from '../support/playground';
import { COURSE } from '../support/source';
import { holdBack } from './held-requests';

describe("the playground's stepper and sharing graph", () => {
  usePlayground();

  const visitTerm = (term) =>
    visit(`${term}\n\nadd m n = m succ n\nsucc n f x = f (n f x)\n-- require: nothing\n`);
  const openSteps = async () => {
    await openTab('Steps');
    await page.locator('#steps').focus();
  };
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };

  it('steps forward and back, and reduces the redex that is clicked', async () => {
    const [current, status] = [page.locator('.step.current code'), page.locator('#status')];
    await visitTerm('(λx. x x) ((λy. y) succ)');
    await openSteps();
    await shows(status, /^Next: β on \(λx\. x x\) /);
    await page.getByRole('button', { name: 'Step', exact: true }).last().click();
    await shows(current, /^\(λy\. y\) succ \(\(λy\. y\) succ\)$/);
    await page.getByRole('button', { name: 'Back' }).click();
    await shows(current, /^\(λx\. x x\) \(\(λy\. y\) succ\)$/);
    await page.getByLabel('Strategy').selectOption('name');
    await page.locator('.stale').waitFor({ state: 'detached' });
    await current
      .locator('.redex .redex')
      .first()
      .click({ position: { x: 12, y: 8 } });
    await shows(current, /^\(λx\. x x\) succ$/);
    await shows(page.locator('#counter'), /^1 of 4$/);
    await page.locator('#last').click();
    await shows(status, /Call by name stops here after 3 β steps/);

    // A move inside the term keeps the place, and an edit starts anew.
    const heading = page.locator('#term');
    await heading.evaluate((element) => element.replaceChildren());
    await editor().press('ArrowRight');
    await shows(heading, /\S/); // the panel writes it again once it has followed the cursor
    await page.locator('.stale').waitFor({ state: 'detached' });
    await shows(page.locator('#counter'), /^4 of 4$/);
    await keys('End', ' ', '0');
    await shows(current, /^\(λx\. x x\) \(\(λy\. y\) succ\) 0$/);
  });

  it('takes keys after a button, and keeps its place in a term that is left', async () => {
    await visitTerm('(λx y. x) (succ 1) ((λz. z) 2)');
    await openSteps();
    await shows(page.locator('#counter'), /^0 of /);
    await keys('ArrowRight');
    await shows(page.locator('#counter'), /^1 of /);
    await page.locator('#back').click();
    await keys('ArrowDown', 'Enter');
    await shows(page.locator('.step.current'), /^1\. unfold succ/);

    await editor().press('ArrowDown');
    await keys('ArrowDown');
    await shows(page.locator('#term'), /add/);
    await keys('Control+Home');
    await shows(page.locator('.step.current'), /^1\. unfold succ/);
  });

  const DISCARDS_A_LOOP = '(λx y. y) ((λx. x x) (λx. x x))';

  it('starts anew under another strategy, and shows no step of the old one', async () => {
    await visitTerm(DISCARDS_A_LOOP);
    await openSteps();
    await shows(page.locator('#counter'), /^0 of 1$/);
    await keys('End');
    await shows(page.locator('#status'), /^Normal order reaches the normal form/);
    await page.getByLabel('Strategy').selectOption('applicative');
    await shows(page.locator('#status'), /^Next: β on \(λx\. x x\) \(λx\. x x\)$/);
    await page.locator('#last').click();
    await shows(page.locator('#status'), /^This loops under applicative order/);
  });

  it("marks a step that the user chose, and is back on the strategy's way before it", async () => {
    await visitTerm(DISCARDS_A_LOOP);
    await openSteps();
    await page.getByLabel('Strategy').selectOption('applicative');
    await shows(page.locator('#status'), /^Next: β on \(λx\. x x\)/);
    await page.locator('#steps').focus();
    await keys('ArrowUp', 'Enter');
    await shows(page.locator('#status'), /^This way reaches the normal form/);
    await keys('Home');
    await shows(page.locator('#status'), /^Next: β on \(λx\. x x\)/);
    await keys('End');
    await shows(page.locator('#status'), /^This loops under applicative order/);
    await keys('Home', 'ArrowUp', 'Enter');
    await shows(page.locator('.step.current'), /^1\. β \(your choice\)\nλy\. y$/);
  });

  for (const [tab, part, large] of [
    ['Boxes', '#canvas svg', `λf x. ${'f ('.repeat(250)}x${')'.repeat(250)}`],
    ['Steps', '.step', '3000000'],
    ['Sharing graph', '#canvas svg', '3000'],
  ]) {
    const showsNoTerm = () =>
      eventually(async () => {
        for (const selector of [part, '#save', '#counter'])
          assert.equal(await page.locator(`${selector}:visible`).count(), 0, selector);
      });

    it(`keeps nothing of a term that gives way to one too large: ${tab}`, async () => {
      await visit('2 2');
      await openTab(tab);
      await page.locator(part).waitFor();
      await editor().press('Control+a');
      await page.keyboard.insertText(large);
      await shows(view(), /limit|up to/);
      await showsNoTerm();
      await shoot(`too-large-${tab}`);
      await assertAccessible();
      await editor().press('Control+z');
      await page.locator(part).waitFor();
    });

    it(`keeps nothing of a term while the next is loading: ${tab}`, async () => {
      await visit('2 2');
      await openTab(tab);
      await page.locator(part).waitFor();
      await holdBack(/lam\.(diagram|stepper|graph)/);
      await append(' 2');
      await shows(page.locator('#term'), /^2 2 2/);
      await showsNoTerm();
      await shows(view(), /Working…/);
    });
  }

  it('keeps its place through an edit that leaves the term as it is', async () => {
    await visit('2 2 -- four');
    for (const tab of ['Steps', 'Sharing graph']) {
      await openTab(tab);
      await shows(page.locator('#counter'), /^0 of /);
      await keys('ArrowRight', 'ArrowRight');
      await append('!');
      await page.locator('.stale').waitFor({ state: 'detached' });
      await shows(page.locator('#counter'), /^2 of /);
    }
  });

  it('goes on past its limit of steps when asked', async () => {
    await visitTerm('6 3 (λx. x) a');
    await openSteps();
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
    await page.getByRole('tab', { name: 'Steps' }).waitFor();
    await page.getByRole('tab', { name: 'Answer' }).focus();
    await keys('ArrowRight');
    await shows(page.locator('#status'), /^Next: unfold add$/);
    await keys(...Array(7).fill('Tab'), 'ArrowDown');
    await shows(page.locator('#status'), /^Next: unfold 2$/);
    await keys('Enter');
    await shows(page.locator('.step.current'), /1\. unfold 2 \(your choice\)\nadd \(λf x\. f \(f x\)\) 3/);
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
    await shows(page.locator('#term'), /sub 5 2/);
    await page.getByLabel('Machine').selectOption('lamping');
    await shows(page.locator('#counter'), /^0 of 442$/);
    await page.locator('#last').click();
    await shows(page.locator('#status'), /reads as ‘3’/);
    await visit('300');
    await shows(page.locator('#canvas'), /over 400 nodes/);
  });

  it('follows the checked run to the step at which it becomes unsure', async () => {
    await visit(`exp 2 3\n${COURSE}`);
    await page.getByRole('tab', { name: 'Sharing graph' }).click();
    await page.getByLabel('Machine').selectOption('checked');
    await page.getByRole('button', { name: 'becomes unsure' }).click();
    await shows(page.locator('#status'), /^Next: doubtful pair.*The checked run is unsure here/);
    const [first, second] = await page.locator('.node.active .label').allTextContents();
    assert.ok(/^[A-Z]$/.test(first) && first === second);
    await shoot('unsure');
    await page.getByRole('tab', { name: 'Cost' }).click();
    await shows(page.getByRole('row', { name: /checked run/ }), /It was unsure after \d+ interactions/);
    await shoot('cost-unsure');
  });

  it('says of a result that is only too long that it is, and shows it on request', async () => {
    await visit(`mul 100 100\n${COURSE}`);
    await page.getByRole('tab', { name: 'Answer' }).click();
    await shows(page.locator('#value'), /^The result is too long to show/);
    await shoot('too-long');
    await page.getByRole('button', { name: 'Go on' }).click();
    await shows(page.locator('#value'), /^10000/);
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
    await shows(answer(), /The value is ‘9’, and not ‘8’/);
    await shoot('exercises');
    await press('Fill in the value');
    await shows(editor(), /= 9\s*✓/);
  });
});
