/** The playground's files and links. */
import assert from 'node:assert/strict';
import { TOTAL } from '../support/hvm4-source';
import {
  address,
  answer,
  append,
  assertAccessible,
  choose,
  create,
  context,
  describeInBrowsers,
  downloadOf,
  editor,
  files,
  message,
  name,
  page,
  press,
  replaceText,
  returnTo,
  shoot,
  shows,
  showsOnHover,
  take,
  visit,
} from '../support/playground';

describeInBrowsers("the playground's files", (itInChromium) => {
  const upload = async (...given) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), take('File', 'Open')]);
    await chooser.setFiles(
      given.map(([name, buffer]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(buffer) })),
    );
  };

  it('keeps named files that import each other, through an edit, a rename and a deletion', async () => {
    await visit();
    await create('numbers', 'n = 2');
    await create('main.lam', 'import "numbers.lam"\nn n');
    await shows(page.locator('#value'), /^4\n/);
    await choose('numbers.lam');
    await replaceText('n = 3');
    await choose('main.lam');
    await shows(page.locator('#value'), /^27\n/);

    await choose('numbers.lam');
    await name('Rename', 'main');
    assert.match(
      await page.getByLabel('Name', { exact: true }).evaluate((input) => input.validationMessage),
      /already/,
    );
    await shoot('rename');
    await assertAccessible();
    await page.getByLabel('Name', { exact: true }).fill('three');
    await page.keyboard.press('Enter');
    await shows(page.locator('#texts :checked'), /three\.lam/);
    await page.reload();
    assert.deepEqual(await files(), ['main.lam', 'three.lam']);
    await choose('main.lam');
    await shows(editor(), /import "three\.lam"/);
    await shows(page.locator('#value'), /^27\n/);

    await choose('three.lam');
    await take('File', 'Delete');
    await press('Cancel');
    assert.deepEqual(await files(), ['main.lam', 'three.lam']);
    await take('File', 'Delete');
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await shows(page.locator('#texts :checked'), /main\.lam/);
    await editor().press('Control+Home');
    await shows(answer(), /You have no file of that name/);
  });

  itInChromium('follows an import that another tab edits', async () => {
    await visit();
    await create('numbers', 'n = 2');
    const other = await context.newPage();
    await other.goto(address);
    await create('main', 'import "numbers.lam"\nn');
    await shows(page.locator('#value'), /^2\n/);
    await append('5', other);
    await shows(page.locator('#value'), /^25\n/);
  });

  itInChromium('opens files as people save them, loses none, and downloads one', async () => {
    await visit();
    await upload(['a.lam', Buffer.from('\uFEFFid = λx. x\r\nid 1\r\n', 'utf16le')], ['b.png', 'x']);
    await shows(editor(), /^id = λx\. x/);
    await shows(message(), /^b\.png is not opened\. Its name must end in \.lam/);
    await upload(['a.lam', 'other = 1']);
    await shows(message(), /earlier a\.lam is now a-2\.lam/);
    await shows(editor(), /^other = 1/);
    await choose('a-2.lam');
    assert.deepEqual(await downloadOf(() => take('File', 'Download')), ['a-2.lam', 'id = λx. x\nid 1\n']);
  });

  itInChromium(
    'reads the import that was opened with a file, and not an earlier one of its name',
    async () => {
      await visit();
      for (const value of ['2', '3']) {
        await upload(['main.lam', 'import "n.lam"\nn'], ['n.lam', `n = ${value}`]);
        await shows(editor(), /^import/);
        await editor().press('Control+End');
        await shows(page.locator('#value'), new RegExp(`^${value}\n`));
      }
    },
  );

  itInChromium('names an include that is missing, and not the program, as the fault', async () => {
    await visit();
    await upload(['main.hvm4', '#include "book.hvm4"\n@main = @two(@two)']);
    await shows(editor(), /^#include/);
    await editor().press('Control+End');
    await shows(answer(), /not whole, since ‘#include "book\.hvm4"’ fails/);
    assert.doesNotMatch(await answer().innerText(), /no type/);
  });

  it('takes files for HVM4 that are dropped on the editor, and follows their includes', async () => {
    await visit();
    const dataTransfer = await page.evaluateHandle(`{
      const data = new DataTransfer();
      for (const [name, text] of ${JSON.stringify([
        [
          'main.hvm4',
          '#include "total.hvm"\n@main = @total(λx. x, #Node{#Leaf{1}, #Node{#Leaf{2}, #Leaf{3}}})\n',
        ],
        ['total.hvm', TOTAL.replace(/@main.*/, '')],
      ])}) data.items.add(new File([text], name));
      data
    }`);
    await editor().dispatchEvent('drop', { dataTransfer });
    await shows(answer(), /Value\s+6.*Not safe for HVM4/s);
    await press('Pass ‘next’ into the branches');
    await shows(answer(), /Value\s+6.*Safe for HVM4/s);
    await choose('total.hvm');
    await shows(editor(), /\}\(t, next\)/);
    await choose('The tour');
    assert.doesNotMatch(await editor().innerText(), /@main/);
  });

  it('has the texts that an earlier release kept', async () => {
    await returnTo({
      'lam:text:From a link': 'theirs = 1',
      'lam:text:The tour': 'mine = 1',
      'lam:open': 'From a link',
    });
    await shows(editor(), /theirs = 1/);
    assert.deepEqual(await files(), ['From a link.lam']);
    await choose('The tour');
    await shows(editor(), /mine = 1/);
  });

  it('opens on the edits of an earlier tour, and keeps them when it hands out the present one', async () => {
    await returnTo({ 'lam:text:The tour': 'mine = 1', 'lam:open': 'The tour' });
    await shows(editor(), /^mine = 1/);
    await take('File', 'Reset');
    await shows(editor(), /exp : Nat ⊸ !Nat/);
    await choose('tour-before-reset.lam');
    await shows(editor(), /^mine = 1/);
  });

  it('says so when the browser has no room, and keeps the text on the page', async () => {
    await visit();
    await page.evaluate("Storage.prototype.setItem = () => { throw new Error('full') }");
    await append('mine = 1');
    await shows(message(), /Download it before you leave/);
    await choose('The primer');
    await choose('The tour');
    await shows(editor(), /mine = 1/);
  });

  it('keeps the text through a reload, and through a link', async () => {
    await visit();
    await append('mine = 1');
    await page.reload();
    await shows(editor(), /mine = 1/);
    await press('Share');
    const link = await page.getByRole('dialog').getByRole('textbox').inputValue();
    assert.match(decodeURIComponent(link), /#text=-- A term with.*mine = 1$/s);
    await press('Cancel');

    const hostile = '-- <img src=x onerror=alert(1)> [a](javascript:alert(1)) 100%\ntheirs = 1\ntheirs';
    await visit(hostile);
    await shows(editor(), /<img src=x.*100%\s+theirs = 1/s);
    const theirs = page.locator('.lam-function', { hasText: 'theirs' }).first();
    await showsOnHover(theirs, /<img src=x onerror=alert\(1\)> \[a\]\(javascript/);
    assert.equal(await page.locator('main img[src=x], main a').count(), 0);
    await append(' 0');
    await page.reload();
    await shows(editor(), /theirs 0/);
    await choose('The tour');
    await shows(editor(), /mine = 1/);
  });

  it('keeps a text from a link as a file, when it is asked to and when the text is edited', async () => {
    await visit('theirs = 1');
    await name('Keep as a file', 'homework');
    await shows(page.locator('#texts :checked'), /homework\.lam/);
    await visit('others = 1');
    await append('0');
    await choose('The primer');
    await page.reload();
    assert.deepEqual(await files(), ['from-a-link.lam', 'homework.lam']);
    await choose('from-a-link.lam');
    await shows(editor(), /others = 10/);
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
    await choose('tour-from-another-tab.lam');
    await shows(editor(), /third = 3/);
  });

  it('can undo Reset after a switch, and keeps the edits after a reload', async () => {
    await visit();
    await append('mine = 1');
    await page.keyboard.press('Home'); // the editor joins quick edits into one step, unless the cursor moves
    await take('File', 'Reset');
    assert.doesNotMatch(await editor().innerText(), /mine/);
    await choose('The primer');
    await choose('The tour');
    await editor().press('Control+z');
    await shows(editor(), /mine = 1/);
    await take('File', 'Reset');
    await page.reload();
    await choose('tour-before-reset.lam');
    await shows(editor(), /mine = 1/);
  });

  describe("a teacher's link", () => {
    const EXERCISE = 'two : (a ⊸ a) ⊸ a ⊸ a\ntwo f x = f (f x)\nthree f x = f (f ?)\ntwo two\n= 4';
    const linkWith = async (...boxes) => {
      await visit(EXERCISE);
      await shows(editor(), /needs a/);
      await press('Share');
      for (const box of boxes) await page.getByLabel(box).check();
      await shoot('share');
      await assertAccessible();
      return page.getByRole('dialog').getByRole('textbox').inputValue();
    };

    itInChromium('hides all that gives a type away, and still checks', async () => {
      await page.goto(await linkWith('Hide the hints'));
      await shows(editor(), /= 4\s*✓/);
      for (const [place, pattern] of [
        ['.cm-lintRange-error', /does not have this type/],
        ['.cm-lintRange-warning', /is a hole/],
      ]) {
        await page.locator(place).first().click();
        await shows(answer(), pattern);
        await showsOnHover(page.locator(place).first(), pattern);
        assert.doesNotMatch(await page.locator('main').innerText(), /!|needs|must have/);
      }
      assert.deepEqual(await page.getByRole('tab').allInnerTexts(), ['Answer', 'Steps', 'Sharing graph']);
      assert.equal(await page.locator('#panel').getByRole('button').count(), 0);
      await append('\ntw');
      await shows(page.locator('.cm-tooltip-autocomplete'), /^two$/);
    });

    it('shows the editor alone in an iframe, which keeps nothing', async () => {
      const markup = await linkWith('editor alone');
      const body = `<meta charset="utf-8"><link rel="icon" href="data:,"><p>Try it:</p>${markup}`;
      await page.route('**/notes.html', (route) => route.fulfill({ body, contentType: 'text/html' }));
      await page.goto(`${address}notes.html`);
      const frame = page.frameLocator('iframe');
      await shows(frame.locator('.cm-content'), /= 4\s*✓/);
      assert.equal(await frame.locator('header, #panel').count(), 0);
      await frame.locator('.cm-content').press('Control+End');
      await page.keyboard.type('\n3 2');
      await page.keyboard.press('Control+Enter');
      await shows(frame.locator('.lam-lenses').last(), /^8 = /);
      await shoot('embedded');
      assert.deepEqual(await page.evaluate('Object.keys(localStorage)'), []);
      const whole = await frame.getByRole('link', { name: 'Open in the playground' }).getAttribute('href');
      assert.equal(
        decodeURIComponent(whole),
        `${decodeURIComponent(address)}#answer=${EXERCISE}\n3 2&text=${EXERCISE}`,
      );

      await visit(EXERCISE, '?view=editor');
      await shows(editor(), /= 4\s*✓/);
      await assertAccessible();
    });
  });
});
