import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { withinLimits } from '../../server/src/base/limits';
import { applyEdits } from '../../server/src/base/lines';
import { callsLeadingTo } from '../../server/src/mend/copy-definition';
import { changeFor } from '../../server/src/mend/repair';
import { obstaclesOf } from '../../server/src/model/obstacles';
import { normaliseLazily } from '../../server/src/reduce/normalise';
import { printHvm4 } from '../../server/src/syntax/hvm4/print';
import { RunError } from '../../server/src/term/data';
import { hasFan, linkForRun } from '../../server/src/term/program';
import { HVM4_VERSIONS, itOnHvm4, printedByHvm4 } from '../support/hvm4';
import { hvm4Programs } from '../support/hvm4-programs';
import { afterFix, isCertified, mainOf, NEWER, run, TOTAL, TWICE, valueOf } from '../support/hvm4-source';
import { folderWith, lamJson } from '../support/program';
import { casesIn, ROOT } from '../support/source';

async function repairsOf(text) {
  const { diagnostics } = await run('check', text);
  return (diagnostics[0].fixes ?? []).map((fix) => ({ title: fix.title, mended: afterFix(text, fix) }));
}

describe("the repairs of a program in HVM4's language", () => {
  it('pass the variable into the branches, and keep the layout and the comments', async () => {
    const commented = (text) =>
      text.replace('next(n);', 'next(n);   // λ&next, done').replaceAll('  #', '\t#');
    const mended = `@total = λnext. λt. λ{
  #Leaf: λn. λnext. next(n);
  #Node: λl. λr. λnext. @total(λa. @total(λb. next(a + b), r), l)
}(t, next)
${TOTAL.slice(TOTAL.indexOf('@main'))}`;
    assert.deepEqual(await repairsOf(commented(TOTAL)), [
      { title: 'Pass `next` into the branches', mended: commented(mended) },
    ]);
  });

  it('pass it after the value that a match is applied to, and through a match inside', async () => {
    const total = (clone, bind, call) =>
      `@total = λ${clone}k, t. λ{#Leaf: λ{0: ${bind}k(0); λn. ${bind}k(n)}; #Node: λl, r. ${bind}@total(λa. @total(λb. k(a + b), r), l)}(${call})
       ${TOTAL.slice(TOTAL.indexOf('@main'))}`;
    const [{ mended }] = await repairsOf(total('&', '', '(t)'));
    assert.equal(mended, total('', 'λk. ', '(t), k'));
  });

  it('keep what the other definitions mean, and what HVM4 takes each name for', async () => {
    const other = '#Stop: λon_next. λ&acc. on_next + acc;';
    const text = TOTAL.replace('λ&next. λ{', `λ&next, {${other}`) + '@test = @total(λx. x, #Stop{1}, 2)\n';
    const [{ mended }] = await repairsOf(text);
    assert.match(mended, /^@total = λnext, t\. λ\{#Stop: λon_next\. λnext1\. λ&acc\./);
    assert.equal((await run('eval', mended, { name: 'test' })).items[0].normalForm, '3');
    assert.deepEqual(await repairsOf(TOTAL.replace('λ{', 'λ{#Unknown: λa. λb. a; 0: λmore. more;')), []);
  });

  it('pass the variable only into branches whose number of fields the program shows', async () => {
    const text = TOTAL.replace('  #Node', '  #Neg: @total(λv. next(0 - v));\n  #Node');
    assert.deepEqual(await repairsOf(text), []);
    assert.match((await run('check', text)).diagnostics[0].advice, /must know how many fields `#Neg` has/);
    assert.deepEqual(await repairsOf(text.replace('#Neg: @total(λv. next(0 - v))', '#Neg: λt. next(t)')), []);
    const [{ mended }] = await repairsOf(`${text}@test = @total(λx. x + 3, #Neg{#Leaf{1}})`);
    assert.equal((await run('eval', mended, { name: 'test' })).items[0].normalForm, '2');
  });

  it('are not offered if a run shows that they change the value', async () => {
    // The number 27 takes the branch of `#A`, and has no field.
    const withNumber = TOTAL.replace('#Leaf: ', '#A: λn. next(n); #Leaf: ').replace(
      '@main = ',
      '@built = #A{1}\n@main = @total(λx. x, 27, 5) + ',
    );
    const compared = TOTAL.replace('@main = ', '@main = (@total(λx. x) === λt. &{}) + ');
    for (const text of [withNumber, compared]) assert.deepEqual(await repairsOf(text), [], text);
  });

  it('copy no definition into a file that knows another by its name', () => {
    const cwd = folderWith({
      'lib.hvm4': '@twice = λf. λx. f(x)\n@go = @twice(@twice, λn. n + 1, 0)\n',
      'main.hvm4': '#include "lib.hvm4"\n@twice = λ&f. λx. f(f(x))\n@main = @go\n',
    });
    const { diagnostics } = lamJson(['check', 'main.hvm4'], { cwd });
    assert.deepEqual(diagnostics.find(({ code }) => code === 'uncertified').fixes ?? [], []);
  });

  it('give a call its own copy of the definition, with labels of its own', async () => {
    assert.deepEqual(await repairsOf(TWICE), [
      {
        title: 'Give the second `@twice` in `@main` its own copy of the definition',
        mended: TWICE.replace('\n', '\n@twice2 = λ&f. λx. f(f(x))\n').replace('(@twice', '(@twice2'),
      },
    ]);
    const [{ mended }] = await repairsOf(TWICE.replace('λ&f. λx. f(f(x))', 'λf&L. λx. f₀(f₁(x))'));
    assert.match(mended, /@twice2 = λf&L2\. /);
    const crowded = `${NEWER}// L2 L3 L4 L5 L6 L7 L8 L9\n${TWICE.replace('λ&f. λx. f(f(x))', 'λf&L. λx. f₀(f₁(x))')}`;
    assert.ok(await isCertified((await repairsOf(crowded))[0].mended));
  });

  it('name one of many calls by its arguments and its line', async () => {
    const calls = [1, 2, 3, 4, 5].map((count) => `@church(${count}, λx. x + 1, 0)`).join(', ');
    const text = `@church = λ{0: λf. λx. x; λn. λ&f. λx. f(@church(n - 1, f, x))}
      @main = [${calls},
        @church(2, @church(3), λx. x + 1, 0)]`;
    const [{ title }] = await repairsOf(text);
    assert.equal(title, 'Give `@church(3)` on line 3 its own copy of the definition');
  });

  it('give all the copies that a cure needs as one fix, and no others', async () => {
    const [harmless, hazard] = ['@twice(λn. n + 1, 0)', '@twice(@twice, λn. n + 1, 0)'];
    const text = TWICE.replace(hazard, `[${hazard}, ${harmless}, ${hazard}]`);
    const [{ title, mended }, ...others] = await repairsOf(text);
    assert.deepEqual([title, others], ['Give 2 calls their own copies of `@twice`', []]);
    assert.equal(mended.match(/^@twice\d =/gm).length, 2);
    assert.ok(mended.includes(` ${harmless},`) && (await isCertified(mended)));
  });

  it('pass a variable and copy a definition in one fix', async () => {
    const text = TWICE.replace('@main', '@four') + TOTAL.replace('@main = ', '@main = @four + ');
    const [{ title, mended }] = await repairsOf(text);
    assert.equal(
      title,
      'Pass `next` into the branches, then give the second `@twice` in `@four` its own copy of the definition',
    );
    assert.deepEqual([await valueOf(mended), await isCertified(mended)], ['10', true]);
  });

  it('mend one hazard where another has no cure, and say so', async () => {
    const incurable = '@four = (λ&n. n(n))(λ&f. λx. f(f(x)))(λn. n + 1, 0)';
    const text = `${TOTAL.trim()} + @four\n${incurable}`;
    const titles = (await repairsOf(text)).map(({ title }) => title);
    assert.deepEqual(titles, ['Pass `next` into the branches (another hazard remains)']);
  });

  it('are not offered where they do not help', async () => {
    assert.deepEqual(await repairsOf('@main = (λ&n. n(n))(λ&f. λx. f(f(x)))(λn. n + 1, 0)'), []);
  });

  const wrongCases = casesIn('hvm4').filter(({ onHvm }) => onHvm === 'wrong');

  it('keep the value of each wrong case, and give a certificate unless they say otherwise', async () => {
    let complete = 0;
    for (const { text } of wrongCases)
      for (const { title, mended } of await repairsOf(text)) {
        const isComplete = !title.includes('another hazard remains');
        assert.equal(await valueOf(mended), await valueOf(text), mended);
        assert.equal(await isCertified(mended), isComplete, mended);
        complete += Number(isComplete);
      }
    assert.ok(complete >= 25, String(complete));
  });

  itOnHvm4('make each wrong case right on the real HVM4, unless they say otherwise', async () => {
    for (const { text } of wrongCases)
      for (const { title, mended } of await repairsOf(text))
        if (!title.includes('another hazard remains'))
          assert.equal(printedByHvm4(mended), await valueOf(text), mended);
  });

  it('keep the value of a random program, for any of its cloned variables', () => {
    const meaningOf = (main) => {
      try {
        return withinLimits(() => printHvm4(normaliseLazily(main, { steps: 100_000 }).term));
      } catch (error) {
        if (error instanceof RunError) return undefined;
        throw error;
      }
    };
    const made = { pass: 0, copy: 0, both: 0 };
    const keepsValue = (text) => {
      const root = mainOf(text);
      const [value, { abstractions, origins }] = [meaningOf(root), linkForRun(root)];
      // A match in the value itself is printed as it is written.
      if (value === undefined || value.includes('λ{')) return;
      for (const { term } of abstractions.filter(hasFan).slice(0, 5)) {
        const { source } = origins.get(term);
        const owner = root.transitiveDependencies().indexOf(source);
        const pass = [{ kind: 'pass', owner, variable: term.binder.name }];
        const copy = callsLeadingTo(root, source).map((_, call) => ({ kind: 'copy', owner, call }));
        for (const [kind, steps] of Object.entries({ pass, copy, both: [...pass, ...copy.slice(0, 2)] })) {
          const edits = withinLimits(() => changeFor(root, steps).edits) ?? [];
          if (edits.length === 0) continue;
          const twin = mainOf(applyEdits(text, edits));
          assert.ok(!obstaclesOf(twin).unparsed, twin.document.text);
          assert.equal(meaningOf(twin), value, twin.document.text);
          made[kind]++;
        }
      }
    };
    fc.assert(fc.property(hvm4Programs, keepsValue), { numRuns: Number(process.env.RUNS ?? 120) });
    assert.ok(made.pass > 30 && made.copy > 30, JSON.stringify(made));
  });
});

describe('a program of real size that goes wrong on HVM4', () => {
  const folder = join(ROOT, 'test/cases/wrong-on-hvm4');
  // In these, one call of a definition meets itself, which no copy can prevent.
  const incurable = ['church-powers.hvm4', 'queens.hvm4'];
  for (const name of readdirSync(folder)) {
    const text = readFileSync(join(folder, name), 'utf8');
    const [, value] = /^\/\/ = (.*)$/m.exec(text);
    const isCurable = !incurable.includes(name);

    it(`is refused, and gets ${isCurable ? 'a repair that keeps its value' : 'no repair'}: ${name}`, async () => {
      assert.equal(await isCertified(text), false);
      const repairs = await repairsOf(text);
      assert.equal(repairs.length > 0, isCurable);
      for (const { mended } of repairs)
        assert.deepEqual([await valueOf(mended), await isCertified(mended)], [value, true]);
    });

    for (const [version, comment, itOnVersion] of HVM4_VERSIONS)
      itOnVersion(`prints its value on ${version} only after a repair: ${name}`, async () => {
        assert.notEqual(printedByHvm4(comment + text), value);
        for (const { mended } of await repairsOf(comment + text)) assert.equal(printedByHvm4(mended), value);
      });
  }
});
