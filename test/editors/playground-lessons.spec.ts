/** The course in the playground. */
import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { LESSONS } from '../support/lessons';
import {
  address,
  answer,
  assertAccessible,
  chosen,
  editor,
  LOOKS,
  openTab,
  page,
  press,
  replaceText,
  returnTo,
  shoot,
  shows,
  showsOnHover,
  tabTo,
  take,
  usePlayground,
  visit,
} from '../support/playground';

describe("the playground's lessons", () => {
  usePlayground();

  const [lesson, grade] = [() => page.locator('#lesson'), () => page.locator('#grade')];

  it('are each unsolved as they are handed out, and solved by their solutions', async function () {
    this.timeout(300_000);
    await visit();
    await press('Start the course');
    for (const [index, { title, fault, solution }] of LESSONS.entries()) {
      await shows(
        lesson(),
        new RegExp(`^Lesson ${index + 1} of ${LESSONS.length} · ${index} solved\\s+${title}`),
      );
      await shows(grade(), fault);
      assert.match(await grade().innerText(), /^Not solved yet/);
      await shoot(`lesson-${index + 1}`);
      await replaceText(solution);
      await shows(grade(), /^✓ Solved/);
      if (index < LESSONS.length - 1) await press('Next lesson');
    }
    await shows(grade(), /the whole course/);
  });

  it('are solved by the keyboard alone, and remembered', async () => {
    await page.goto(`${address}#lesson=1`);
    await shows(grade(), /is a hole/);
    await tabTo(/^λ-terms$/);
    for (const key of ['End', 'Backspace']) await page.keyboard.press(key);
    await page.keyboard.type('\\\\y z. z');
    await shows(grade(), /steps that lead to this term are still to be written/);
    for (const key of ['Control+End', 'ArrowUp', 'End', 'Shift+Home']) await page.keyboard.press(key);
    await page.keyboard.type('=b> a');
    await shows(grade(), /This is two β steps/);
    await page.keyboard.press('Shift+Home');
    await page.keyboard.type('=b> (\\y. a) b\n=b> a');
    await shows(editor(), /b\s*✓\s*=b> a\s*✓/);
    await shoot('written-steps');
    await shows(grade(), /^✓ Solved\.$/);
    await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('Enter');
    await shows(lesson(), /Truth values/);

    await visit();
    await page.getByLabel('Open text').selectOption('The tour');
    assert.deepEqual(await page.locator('option', { hasText: '✓' }).allTextContents(), ['1. β steps ✓']);
    await press('Go on with the course');
    await shows(lesson(), /^Lesson 2 of 16 · 1 solved/);
    await press('Previous');
    await shows(editor(), /= λy z\. z/);
  });

  it('on quantified types are solved by typing', async () => {
    const retype = async (text) => {
      await shows(grade(), /^Not solved yet/);
      await tabTo(/^λ-terms$/);
      await page.keyboard.press('Shift+End');
      await page.keyboard.type(text);
      await shows(grade(), /^✓ Solved\.$/);
    };
    await page.goto(`${address}#lesson=14`);
    await retype('type Pair a b = forall c. (a -o b -o c) -o c');
    await shoot('data-solved');
    await press('Next lesson');
    await retype('triple n = mul n 3');
    await press('Next lesson');
    await retype('max m n = add (sub m n) (liftNat n)');
    await shoot('coercion-solved');
    assert.deepEqual(await lesson().getByRole('button').allInnerTexts(), ['Previous']);
  });

  it('keep the links, edits and ticks of the release 97720d1, and lead on from its last', async () => {
    const released = [
      ['01-steps.lam', 'β steps'],
      ['02-truth-values.lam', 'Truth values'],
      ['03-numerals.lam', "Church's numerals"],
      ['04-strategies.lam', 'Which redex goes first'],
      ['05-sharing.lam', 'Sharing'],
      ['06-fans.lam', 'Fans'],
      ['07-going-wrong.lam', 'A run that goes wrong'],
      ['08-types.lam', 'Types that count uses'],
      ['09-copying.lam', 'A type for what is copied'],
      ['10-boxes.lam', 'Boxes and depths'],
      ['11-no-type.lam', 'A term without a type'],
      ['12-oracle.lam', 'The oracle'],
      ['13-hvm.hvm4', 'A program for HVM'],
    ];
    const entries = released.flatMap(([file]) => [
      [`lam:solved:course/${file}`, ''],
      [`lam:text:course/${file}`, `edit of ${file}`],
    ]);
    await returnTo(Object.fromEntries(entries));
    await press('Go on with the course');
    await shows(lesson(), /^Lesson 14 of 16 · 13 solved\s+Data as quantified types/);
    for (const [index, [file, title]] of released.entries()) {
      await page.goto(`${address}#lesson=${index + 1}`);
      await shows(editor(), new RegExp(`edit of ${file}`));
      assert.equal(await chosen().textContent(), `${index + 1}. ${title} ✓`);
    }
    await press('Next lesson');
    await shows(chosen(), /^14\. Data as quantified types$/);
  });

  it('open at their titles on a phone', async () => {
    await page.setViewportSize({ width: 375, height: 700 });
    await page.goto(`${address}#lesson=1`);
    const hidden = [];
    for (const [index, { title }] of LESSONS.entries()) {
      await shows(lesson().locator('h2'), new RegExp(`^${title}`));
      await shows(grade(), /^Not solved yet/);
      if ((await lesson().locator('h2').boundingBox()).y < 0) hidden.push(title);
      if (index < LESSONS.length - 1) await press('Next lesson');
    }
    await page.reload();
    await shows(grade(), /^Not solved yet/);
    if ((await lesson().locator('h2').boundingBox()).y < 0) hidden.push('from a link');
    assert.deepEqual(hidden, []);
  });

  it('show the mistake that the seventh speaks of', async () => {
    await page.goto(`${address}#lesson=7`);
    await openTab('Why');
    await page.getByText('Run it without the oracle').click();
    await shows(page.locator('.section[open]'), /which is no λ-term\. The right result is ‘27’\./);
    await shoot('witness');
    await openTab('Sharing graph');
    await press('mistaken for a pair');
    await shows(page.locator('#status'), /^Next: false pair/);
    await shoot('false-pair');
  });

  it('unfold the first section of Why only once they know that no problem stands above it', async () => {
    await page.addInitScript(`
      const held = [];
      window.release = () => held.splice(0).forEach((send) => send());
      window.Worker = class extends Worker {
        constructor(...given) {
          super(...given);
          this.addEventListener('message', (event) => {
            if (!event.isTrusted || event.data?.method !== 'textDocument/publishDiagnostics') return;
            event.stopImmediatePropagation();
            held.push(() => this.dispatchEvent(new MessageEvent('message', { data: event.data })));
          });
        }
      };`);
    const unfolded = page.locator('.section[open] > summary');
    const showsOnRelease = (pattern) =>
      eventually(async () => {
        await page.evaluate('release()');
        assert.match(await page.getByRole('tabpanel').innerText(), pattern);
      });
    await page.goto(`${address}#lesson=7`);
    await openTab('Why');
    await page.getByText('Run it without the oracle').waitFor();
    assert.equal(await unfolded.count(), 0);
    await showsOnRelease(/^This term is not safe/);
    assert.equal(await unfolded.count(), 0);

    await replaceText('f x = x');
    await page.getByText('All the types that it can have').waitFor();
    assert.equal(await unfolded.count(), 0);
    await showsOnRelease(/stands for n times/);
  });

  it('keep a hover off the tabs that they point to, and give a clicked tab the keys', async () => {
    await page.setViewportSize({ width: 1280, height: 800 });
    await page.goto(`${address}#lesson=12`);
    await showsOnHover(editor().getByText('pred', { exact: true }).last(), /pred :/);
    const tooltip = page.locator('.cm-tooltip-hover');
    await shoot('hover');
    const [{ x, width }, panel] = [await tooltip.boundingBox(), await page.locator('#panel').boundingBox()];
    assert.ok(x + width <= panel.x, `${x + width} > ${panel.x}`);

    await page.mouse.move(0, 0);
    await tooltip.waitFor({ state: 'hidden' });
    await editor().getByText('sub', { exact: true }).last().click();
    await shows(page.locator('#term'), /^sub 4 3/);
    await page.getByRole('tab', { name: 'Steps' }).click();
    await shows(page.locator('#counter'), /^0 of /);
    await page.keyboard.press('ArrowRight');
    await shows(page.locator('#counter'), /^1 of /);
    await page.getByRole('tab', { name: 'Cost' }).click();
    await shows(page.locator('.section table'), /decoration\s+78\s/);
    await shoot('cost');
    await assertAccessible();
    assert.ok(await page.locator('#panel .view').evaluate((view) => view.scrollWidth <= view.clientWidth));
  });

  it('are not solved by deleting the checks', async () => {
    await page.goto(`${address}#lesson=3`);
    await replaceText('-- require: nothing\nsucc n f x = f (n f x)\nsucc 2\n= 3\nadd m n = m');
    await shows(grade(), /^Not solved yet\. The test ‘add 2 3’ fails/);
    await take('File', 'Reset');
    await shows(grade(), /is a hole/);
    await shows(lesson(), /0 solved/);
  });

  for (const [name, colorScheme, viewport] of LOOKS)
    it(`show the type of a hole, and are accessible: ${name}`, async () => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize(viewport);
      await page.goto(`${address}#lesson=8`);
      await shows(answer(), /It must have the type ‘c’\. It may use ‘f : b ⊸ c’/);
      await editor().press('End');
      await editor().press('ArrowLeft');
      await page.keyboard.type('f ');
      await shows(editor(), /= f \?\s*needs b/);
      await shows(answer(), /the type ‘b’/);
      await lesson().getByText('Hint').click();
      await shows(lesson(), /What gives a b\?/);
      await shoot(`hole-${name}`);
      await assertAccessible();
    });
});
