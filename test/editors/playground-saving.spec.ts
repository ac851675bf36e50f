/** The playground loses no work, spoils none, and calls nothing saved that is not. */
import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import {
  address,
  append,
  assertAccessible,
  choose,
  chosen,
  context,
  create,
  describeInBrowsers,
  editor,
  files,
  message,
  name,
  page,
  press,
  returnTo,
  shoot,
  shows,
  take,
  visit,
} from '../support/playground';

const stored = (file) => page.evaluate((key) => localStorage.getItem(key), `lam:text:${file}`);
const holds = (file, text) => eventually(async () => assert.equal(await stored(file), text));
const confirm = (verb) => page.getByRole('dialog').getByRole('button', { name: verb }).click();
const withFiles = (texts) =>
  returnTo({
    ...Object.fromEntries(Object.entries(texts).map(([file, text]) => [`lam:text:${file}`, text])),
    'lam:open': Object.keys(texts)[0],
  });
const openInNewTab = async (link = address) => {
  const tab = await context.newPage();
  await tab.goto(link);
  return tab;
};
/** Uses up the browser's real quota, but for so many characters. */
const fillStorage = (room = 0) =>
  page.evaluate(`{
    let filler = '';
    for (let size = 2 ** 23; size >= 1; size /= 2)
      try { localStorage.setItem('filler', filler + 'x'.repeat(size)); filler += 'x'.repeat(size) } catch {}
    localStorage.setItem('filler', filler.slice(${room}));
  }`);
const asksBeforeLeaving = (frame = page) =>
  frame.evaluate(`{
    const event = document.createEvent('BeforeUnloadEvent');
    event.initEvent('beforeunload', false, true);
    !dispatchEvent(event);
  }`);
const shareLink = async () => {
  await press('Share');
  const link = await page.getByRole('dialog').getByRole('textbox').inputValue();
  await confirm('Cancel');
  return link;
};

describeInBrowsers("the playground's saving", (itInChromium) => {
  it('takes no hint into the text when a selection is typed over', async () => {
    await withFiles({ 'a.lam': 'one = 1\ntwo = 2' });
    await page.locator('.lam-hint').nth(1).waitFor();
    // CodeMirror mends the browser's edit only if that takes under 50 ms. This makes any machine a slow one.
    await page.evaluate(`addEventListener('beforeinput', () => {
      for (const end = Date.now() + 60; Date.now() < end; );
    })`);
    await editor().press('Control+a');
    await page.keyboard.type('abc');
    await holds('a.lam', 'abc');
  });

  describe('in a browser that refuses', () => {
    it('does not depend on the address, and changes that only once', async () => {
      await visit('a = 1');
      await shareLink();
      await page.evaluate(`window.calls = 0; void (history.replaceState = () => {
        calls++;
        throw new DOMException('Too many calls', 'SecurityError');
      })`);
      await append('234');
      await holds('from-a-link.lam', 'a = 1234');
      assert.equal(await page.evaluate('calls'), 1);
      await choose('The primer');
      await shows(editor(), /^-- A primer/);
    });

    it('warns of a storage that is null, for as long as a text is not saved', async () => {
      await page.addInitScript("Object.defineProperty(window, 'localStorage', { value: null })");
      await visit('a = 1');
      assert.equal(await asksBeforeLeaving(), false);
      await append('2');
      await shows(message(), /not let the page keep ‘from-a-link\.lam’\. Download it before you leave/);
      assert.match(page.url(), /#text=a%20%3D%201$/);
      await choose('The tour');
      await append('b = 1');
      await shows(message(), /keep ‘The tour’ and ‘from-a-link\.lam’\. Download them/);
      assert.equal(await asksBeforeLeaving(), true);
      await shoot('unsaved');
    });

    it('asks before a Reset whose edits it cannot keep', async () => {
      await withFiles({ 'The tour': 'mine = 1' });
      await fillStorage();
      await take('File', 'Reset');
      await shows(page.getByRole('dialog'), /does not let the page keep your edits/);
      await shoot('reset');
      await confirm('Cancel');
      assert.equal(await stored('The tour'), 'mine = 1');
      await take('File', 'Reset');
      await confirm('Reset');
      await shows(editor(), /^-- A term with/);
      assert.deepEqual([await message().innerText(), await files()], ['', []]);
    });

    itInChromium('saves a text as soon as a deletion makes room', async () => {
      await withFiles({ 'a.lam': 'a = 1', 'b.lam': 'b = 2' });
      await fillStorage();
      await append('0');
      await choose('b.lam');
      await shows(message(), /keep ‘a\.lam’/);
      await take('File', 'Delete');
      await confirm('Delete');
      await holds('a.lam', 'a = 10');
      assert.deepEqual([await message().innerText(), await asksBeforeLeaving()], ['', false]);
    });

    itInChromium('keeps an unsaved text apart from what another tab saves under its name', async () => {
      await withFiles({ 'a.lam': 'a = 1' });
      await fillStorage();
      await append('0');
      const other = await openInNewTab();
      await other.evaluate("localStorage.removeItem('filler')");
      await append('5', other);
      await holds('a-unsaved.lam', 'a = 10');
      await shows(editor(), /^a = 15/);
    });
  });

  describe('of an answer to a link', () => {
    const EXERCISE = 'two f x = ?';

    it("leaves the teacher's file alone", async () => {
      await withFiles({ 'exercise.lam': EXERCISE });
      await append('\nanswer', await openInNewTab(await shareLink()));
      await holds('from-a-link.lam', `${EXERCISE}\nanswer`);
      assert.equal(await stored('exercise.lam'), EXERCISE);
    });

    itInChromium('leaves an example alone, and an earlier answer that starts alike', async () => {
      await withFiles({ 'The tour': EXERCISE, 'from-a-link.lam': `${EXERCISE}1` });
      await append('12', await openInNewTab(await shareLink()));
      await holds('from-a-link-2.lam', `${EXERCISE}12`);
      assert.deepEqual(
        [await stored('The tour'), await stored('from-a-link.lam')],
        [EXERCISE, `${EXERCISE}1`],
      );
    });

    it('leads a student who opens the link again to the answer, under its present name', async () => {
      await visit(EXERCISE);
      await append('\nanswer');
      await name('Rename', 'homework');
      await shows(chosen(), /^homework\.lam/);
      await visit('other = 1');
      await shows(editor(), /^other/);
      assert.equal(await message().innerText(), '');
      await visit(EXERCISE);
      await shows(message(), /^You have worked on the text of this link before/);
      assert.doesNotMatch(await editor().innerText(), /answer/);
      await shoot('answered');
      await assertAccessible();
      await press('Open homework.lam');
      await shows(editor(), /answer/);
    });

    itInChromium('gives each tab its own answer after a reload', async () => {
      await visit('a = 1');
      await append('0');
      await append('0', await openInNewTab(`${address}#text=b`));
      await page.reload();
      await shows(editor(), /^a = 10/);
    });

    it('warns in the editor that stands alone, and is saved by the link to the playground', async () => {
      await visit(EXERCISE, '?view=editor');
      assert.equal(await asksBeforeLeaving(), false);
      await append('\nanswer & 100%');
      await shows(page.locator('footer'), /Your edits are not saved here/);
      assert.equal(await asksBeforeLeaving(), true);
      await shoot('embedded-edited');
      const [whole] = await Promise.all([context.waitForEvent('page'), page.locator('#whole').click()]);
      await shows(chosen(whole), /^from-a-link\.lam/);
      await holds('from-a-link.lam', `${EXERCISE}\nanswer & 100%`);
      assert.equal(await asksBeforeLeaving(), false);
      const again = await openInNewTab(`${address}#text=${encodeURIComponent(EXERCISE)}`);
      await shows(message(again), /Open from-a-link\.lam/);
    });
  });

  describe('of a file that another tab has open', () => {
    it('follows a rename', async () => {
      await withFiles({ 'a.lam': 'a = 1' });
      const other = await openInNewTab();
      await name('Rename', 'b');
      await shows(message(other), /^Another tab has renamed a\.lam to b\.lam\.$/);
      await append('0', other);
      await shows(editor(), /^a = 10/);
      assert.deepEqual([await files(), await files(other)], [['b.lam'], ['b.lam']]);
    });

    itInChromium('follows two renames that it has slept through', async () => {
      await withFiles({ 'a.lam': 'a = 1' });
      const other = await openInNewTab();
      await other.evaluate('window.onstorage = null');
      for (const next of ['b', 'c']) {
        await name('Rename', next);
        await shows(chosen(), new RegExp(`^${next}`));
      }
      await append('0', other);
      await holds('c.lam', 'a = 10');
      assert.deepEqual(await files(other), ['c.lam']);
    });

    itInChromium('lets no key that was meant for a deleted file into another', async () => {
      await withFiles({ 'a.lam': 'a = 1', 'b.lam': 'b = 2' });
      const other = await openInNewTab();
      await append('', other);
      await take('File', 'Delete');
      await confirm('Delete');
      await shows(message(other), /^Another tab has deleted a\.lam\./);
      await other.keyboard.type('xy');
      await other.getByRole('button', { name: 'Restore it' }).click({ timeout: 5_000 });
      await holds('a.lam', 'a = 1');
      await holds('b.lam', 'b = 2');
    });

    it('follows a deletion, and can take it back', async () => {
      await withFiles({ 'a.lam': 'a = 1' });
      const other = await openInNewTab();
      await take('File', 'Delete');
      await confirm('Delete');
      await shows(message(other), /^Another tab has deleted a\.lam\./);
      assert.deepEqual(await files(other), []);
      await other.getByRole('button', { name: 'Restore it' }).click();
      await holds('a.lam', 'a = 1');
    });
  });

  describe('of a rename', () => {
    it('leaves no import behind', async () => {
      const texts = (file) => ({
        'main.lam': `import "./${file}" -- not "a.lam"\nimport "aa.lam"`,
        'The tour': `import "${file}"\nn`,
        'course/01-steps.lam': `import "${file}"`,
        'book.lam': `// syntax: hvm4\n#include "${file}"\n@main = "a.lam"`,
      });
      await withFiles({ 'a.lam': 'import "a.lam"\nn = 1', ...texts('a.lam') });
      await name('Rename', 'b');
      await holds('b.lam', 'import "b.lam"\nn = 1');
      for (const [file, text] of Object.entries(texts('b.lam')))
        assert.equal(await stored(file), text.replace('./', ''));
    });

    itInChromium('keeps an import from reading as an address', async () => {
      await withFiles({ 'a.lam': 'n = 2', 'main.lam': 'import "a.lam"\nn' });
      await name('Rename', 'week:1');
      await holds('main.lam', 'import "./week:1.lam"\nn');
      await choose('main.lam');
      await shows(page.locator('#value'), /^2\n/);
    });

    itInChromium('changes nothing if there is no room for the imports', async () => {
      const main = 'import "a.lam"\n'.repeat(20);
      await withFiles({ 'a.lam': 'n = 1', 'main.lam': main });
      await fillStorage(150);
      await name('Rename', 'a-much-longer-name');
      await shows(message(), /keeps its name/);
      assert.deepEqual([await files(), await stored('main.lam')], [['a.lam', 'main.lam'], main]);
    });

    itInChromium('keeps the language, or asks', async () => {
      await withFiles({ 'A program for HVM4': '@main = 1' });
      await name('Keep as a file', 'a');
      await shows(chosen(), /^a\.hvm4$/);
      await name('Rename', 'b');
      await shows(chosen(), /^b\.hvm4$/);
      await name('Rename', 'b.lam');
      await shows(page.getByRole('dialog'), /is read in HVM4's language.*would be read in lam's/);
      await confirm('Cancel');
      assert.deepEqual(await files(), ['b.hvm4']);
      await name('Rename', 'b.lam');
      await confirm('Change');
      await shows(chosen(), /^b\.lam$/);
      await create('c', '');
      await shows(chosen(), /^c\.lam$/);
    });
  });

  itInChromium('names the importers of a file before it is deleted', async () => {
    await withFiles({ 'a.lam': 'n = 1', 'main.lam': 'import "a.lam"' });
    await take('File', 'Delete');
    await shows(page.getByRole('dialog'), /It is imported by ‘main\.lam’/);
  });

  describe('by the release 97720d1', () => {
    it('opens its files, its edits, its progress and its widths', async () => {
      await returnTo({
        'lam:open': 'main.lam',
        'lam:size:editor': '30',
        'lam:solved:course/01-steps.lam': '',
        'lam:text:course/02-truth-values.lam': 'lesson = 2',
        'lam:text:A program for HVM4': '@main = 7',
        'lam:text:from-a-link.hvm4': '// syntax: hvm4\n@main = [1 + 2]',
        'lam:text:main.lam': 'import "my numbers.lam"\nn n',
        'lam:text:my numbers.lam': 'n = λf x. f (f x)',
      });
      await shows(page.locator('#value'), /^4\n/);
      assert.deepEqual(await files(), ['from-a-link.hvm4', 'main.lam', 'my numbers.lam']);
      assert.equal(await page.getByLabel('Width of the editor').getAttribute('aria-valuenow'), '30');
      await press('Go on with the course');
      await shows(editor(), /^lesson = 2/);
      await choose('A program for HVM4');
      await shows(page.locator('#value'), /^7\n/);
      await choose('from-a-link.hvm4');
      await shows(page.locator('#value'), /\[3\]/);
    });

    itInChromium('opens its links', async () => {
      for (const [link, pattern] of [
        ['#text=id%20%3D%20%CE%BBx%2e%20%28x%29%0Aid%27%20%3D%20%21id', /^id = λx\. \(x\).*\nid' = !id/s],
        ['#text=%2F%2F%20syntax%3A%20hvm4%0A%40main%20%3D%201', /^\/\/ syntax: hvm4\n.*@main = 1/s],
        ['#text=a&answer=b', /^a&answer=b/],
        ['#lesson=3', /add 2 3/],
        ['?hints=off#text=two%20%3D%202', /^two = 2$/],
        ['?view=editor&hints=off#text=one%20%3D%201', /^one = 1$/],
      ]) {
        await page.goto(address + link);
        await shows(editor(), pattern);
      }
    });
  });
});
