/** Types in VS Code: the hover of a definition, signatures, coercions, and the way to a figure. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { code, describeInThemes, page, shoot, squiggles, word } from './themes';

describeInThemes('types in VS Code', () => {
  it('has the type, the general type and the counts in sight, with two lines to spare', async () => {
    const course = readFileSync('test/cases/course.lam', 'utf8');
    const signed = `import "std/types"\n${course}`
      .replace('\nadd m', '\nadd : Nat ⊸ !Nat ⊸ !Nat$&')
      .replace('\npred n', '\npred : Nat ⊸ !!Nat$&');
    for (const [file, text, names] of [
      ['course', course, ['pred', 'exp', 'leq', 'eq']],
      ['signed', signed, ['pred', 'exp']],
    ]) {
      await code.open(`${file}.lam`, text);
      for (const name of names) {
        await code.showsOnHover(
          word(name),
          new RegExp(`^${name} :.*General type.*${name} :.*Solved by`, 's'),
        );
        const hover = page.locator('.monaco-hover:visible');
        await eventually(async () => {
          const box = await hover.boundingBox();
          const type = await hover.locator('.monaco-tokenized-source').first().boundingBox();
          const counts = await hover.locator('p', { hasText: 'Solved by' }).boundingBox();
          const bottom = counts.y + counts.height - box.y;
          assert.ok(type.y >= box.y && bottom <= box.height, `${name}: ${bottom} of ${box.height} pixels`);
          // A hover grows to 250 pixels, and a line with its gap takes 28.
          assert.ok(bottom + 2 * 28 <= 250, `${name}: ${bottom} pixels`);
        });
        await shoot(`${file}-${name}`);
      }
    }
  });

  it('adds signatures from a hover and to a whole file, and coercions by a quick fix', async () => {
    await code.open('plain.lam', readFileSync('test/cases/course.lam', 'utf8'));
    await code.showsOnHover(
      word('pred'),
      /With a signature, it has the type Nat ⊸ !!Nat/,
      /Add this signature/,
    );
    const hover = page.locator('.monaco-hover:visible');
    const link = hover.getByText('Add this signature');
    const [box, place] = [await hover.boundingBox(), await link.boundingBox()];
    await shoot('offered-signature');
    assert.ok(place.y + place.height <= box.y + box.height, 'the link is in sight');
    await link.click();
    await code.shows(/^import "std\/types"[^]*^pred : Nat ⊸ !!Nat/m);
    await code.goTo(5, 1);
    await code.action('Add signatures to the whole file', 'signature-actions');
    await code.shows(/^fst : Pair a b ⊸ a[^]*^add : Nat ⊸ !Nat ⊸ !Nat/m);
    await code.showsOnHover(
      word('add'),
      /As m grows, the result is at most exponential in a polynomial of m/,
    );
    await shoot('growth');
    await code.command('View: Revert and Close Editor');

    await code.open(
      'max.lam',
      'import "std/typed/church"\n\nmax : Nat ⊸ Nat ⊸ Nat\nmax m n = add (sub m n) n\n',
    );
    await code.goTo(4, 16);
    await code.action(
      'Pass the second ‘n’ through ‘liftNat’, and change the signature to ‘!!Nat ⊸ !Nat ⊸ !!Nat’',
      'coercion',
    );
    await code.shows(/max : !!Nat ⊸ !Nat ⊸ !!Nat\nmax m n = add \(sub m n\) \(liftNat n\)/);
    await eventually(async () => assert.equal(await squiggles().count(), 0));
    await code.command('View: Revert and Close Editor');
  });

  it('goes from a first course to signatures, NEAL terms and a figure on one page', async () => {
    await code.open('paper.lam', readFileSync('test/cases/course.lam', 'utf8'));
    await code.command('lam: Add signatures to the whole file');
    await code.shows(/^add : Nat ⊸ !Nat ⊸ !Nat/m);
    await code.goTo(26, 1);
    await code.action('Insert NEAL annotations in the whole file');
    await code.shows(/^add m n = !\(.*\)\[m !\(succ\)/m);
    await code.command('lam: Export as a diagram for LaTeX (TikZ)');
    const beside = page.locator('.editor-group-container').nth(1);
    await beside.getByText('graphicx,tikz').first().waitFor();
    await shoot('paper');
    await code.command('File: Save As...');
    const input = page.locator('.quick-input-widget input');
    await eventually(async () => assert.match(await input.inputValue(), /\.tex$/));
    await input.fill(join(code.folder, 'add.tex'));
    await page.keyboard.press('Enter');
    await eventually(() => assert.match(readFileSync(join(code.folder, 'add.tex'), 'utf8'), /end\{document/));
    const log = execFileSync('pdflatex', ['-halt-on-error', 'add.tex'], {
      cwd: code.folder,
      encoding: 'utf8',
    });
    assert.match(log, /Output written on add\.pdf \(1 page/);
    assert.doesNotMatch(log, /Overfull/);
    await code.command('File: Save All');
  });

  it('finds the `!`s of insertion sort, annotates it, and shows its quantified types', async () => {
    const lines = [
      'import "std/typed/church"',
      'square n = mul n n',
      'insert : Bool -> List Bool -> List Bool',
      'insert x l c n = l (λh rest y. sorted y h (λlow high. c low (rest high))) (λy. c y n) x',
      'sorted : Bool ⊸ Bool ⊸ Pair Bool Bool',
      'sorted a b = a (λy. pair y true) (λy. pair false y) b',
      'sort items = items insert nil',
    ];
    await code.open('sort.lam', `${lines.join('\n')}\n`);
    await code.shows(/square n = mul n n.*: !Nat ⊸ !Nat/);
    await code.goTo(3, 10);
    await code.action('Change the signature to ‘!Bool -o List Bool -o List Bool’');
    await page.keyboard.press('Control+End');
    await page.keyboard.type('sort : List Bool -o List Bool; same : forall a. a -o a; same x = x;');
    await code.shows(/^sort : List Bool ⊸ List Bool; same : ∀a\. a ⊸ a;/m);
    await code.goTo(8, 14);
    await code.action('Change the signature to ‘List !Bool ⊸ !(List Bool)’');
    await code.showsOnHover(word('items').last(), /items : List !Bool.*Here it is used as/s);
    await shoot('quantifiers-use');
    await code.showsOnHover(word('square'), /General type, where i ≥ 1.*!ⁱNat ⊸ !ⁱNat/s);
    await shoot('quantifiers-general');
    await code.goTo(7, 1);
    await code.action('Insert NEAL annotations');
    await code.shows(/sort items = !\(.*\)\[items !\(insert\)\/v1\]/);
    await eventually(async () => assert.equal(await squiggles().count(), 0));
    await shoot('quantifiers-annotated');
  });
});
