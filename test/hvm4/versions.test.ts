import assert from 'node:assert/strict';
import { open } from '../support/editor';
import { itOnHvm4, itOnNewerHvm4, printedByHvm4 } from '../support/hvm4';
import { afterFix, isCertified, NEWER, run, TWICE, valueOf } from '../support/hvm4-source';
import { folderWith, lam, lamJson } from '../support/program';

const NAMES = '@add = λacc. λnew_acc. acc + new_acc\n@main = @add(1, 2)\n';

const messagesOf = async (text, options = {}) =>
  (await run('check', text, options)).diagnostics
    .map(({ code, message }) => `${code}: ${message}`)
    .join('\n');

describe('the version of HVM4', () => {
  it('is ff2d021, unless a comment or a flag chooses the newer ones', async () => {
    const answer = async (text, options) => {
      const [{ certificate, hvm }] = (await run('certify', text, options)).items;
      return [certificate, hvm];
    };
    assert.deepEqual(await answer(NAMES), [null, 'ff2d021']);
    assert.deepEqual(await answer(NAMES, { hvm: 'newer' }), ['flow', 'newer']);
    assert.deepEqual(await answer(NEWER + NAMES), ['flow', 'newer']);
    assert.deepEqual(await answer(`// hvm: ff2d021\n${NAMES}`, { hvm: 'newer' }), [null, 'ff2d021']);
  });

  it('is named with the answer', () => {
    const cwd = folderWith({ 'main.hvm4': NAMES });
    const { stdout, status } = lam(['certify', '--hvm', 'newer', 'main.hvm4'], { cwd });
    assert.equal(status, 0);
    assert.match(stdout, /version +the newer HVM4[^]*run against 563293d/);
    assert.match(lam(['check', '--hvm', 'newer', 'main.hvm4'], { cwd }).stdout, /, safe for the newer HVM4/);
  });

  it('is chosen by a setting too', () => {
    const { ask, context } = open(NAMES, {}, {}, { uri: 'file:///main.hvm4' });
    assert.equal(ask('codeLens')[1].command.title, 'Undecided for HVM4');
    context.workspace.configure({ hvm: 'newer' });
    assert.equal(ask('codeLens')[1].command.title, 'Checking the newer HVM4…');
  });

  it('is offered by each refusal that the newer ones lift, and by no other', async () => {
    for (const text of [NAMES, '@main = λ{#Branch: 1; #Ranch: 2}(#Ranch)']) {
      const { diagnostics } = await run('check', text);
      for (const { fixes } of diagnostics) assert.equal(afterFix(text, fixes[0]), NEWER + text);
      assert.ok(diagnostics.length > 0 && (await isCertified(NEWER + text)));
    }
    const { diagnostics } = await run('check', '@main = λ{4294967295: 1; λn. 2}(3)');
    assert.deepEqual(
      diagnostics.map(({ fixes }) => fixes),
      [undefined, undefined],
    );
  });

  it('is offered once, however many findings carry it', () => {
    const cwd = folderWith({ 'main.hvm4': NAMES });
    assert.equal(lam(['check', 'main.hvm4'], { cwd }).stdout.match(/^\+\/\/ hvm: newer$/gm).length, 1);
    const { ask } = open(NAMES.replace('acc +', 'a‸cc +'), {}, {}, { uri: 'file:///main.hvm4' });
    assert.equal(ask('codeAction').filter(({ title }) => title.includes('hvm: newer')).length, 1);
  });

  it('is that of the file that is run, also for the files that it includes', () => {
    const [library, main] = NAMES.split(/^(?=@main)/m);
    const program = `#include "lib.hvm4"\n${main}`;
    const certify = (files) => lamJson(['certify', 'main.hvm4'], { cwd: folderWith(files) });
    const newer = certify({ 'lib.hvm4': library, 'main.hvm4': NEWER + program });
    assert.deepEqual([newer.items[0].certificate, newer.diagnostics], ['flow', []]);
    const { fixes } = certify({ 'lib.hvm4': NEWER + library, 'main.hvm4': program }).diagnostics[0];
    assert.deepEqual([fixes[0].path, afterFix(program, fixes[0])], [undefined, NEWER + program]);
  });

  it('is not chosen in silence by a comment or a flag that has no effect', async () => {
    const main = '@main = 1\n';
    assert.match(
      await messagesOf(`// hvm: newr\n${main}`),
      /no version named `newr`.\nWrite `\/\/ hvm: newer`/,
    );
    assert.match(await messagesOf(`// hvm: 563293d\n${main}`), /Write one of `ff2d021`, `newer`/);
    assert.match(await messagesOf(main + NEWER), /A version must be named above the first item/);
    assert.match(await messagesOf(NEWER + main, { hvm: 'ff2d021' }), /overrules the flag `--hvm ff2d021`/);
    assert.match(lam(['certify', '--hvm', 'newer', '-e', '1']).stdout, /only for a file in HVM4's language/);
    assert.equal(await messagesOf(`// HVM4 is newer than HVM3.\n// require: a list\n${NEWER}${main}`), '');
  });
});

describe('the syntax of only some versions', () => {
  const LATER = 'needs a later HVM4 than commit 563293d';
  const PAIR = '@main = !&L{x, &y} = 2; [x, y * y]';
  // With the verdict on the newer versions.
  const forms = {
    '@main = (λa, $x. x)(1, 2)': ['unscoped λ needs HVM4 at commit 563293d or later', 'an unscoped variable'],
    [PAIR]: [`dup with two names ${LATER}`, 'lam finds no hazard'],
    '@main = (λx. &L!{x + x; x})(1)': [`form of superposition ${LATER}`, 'a superposition'],
    '@main = (λx. &L[x]{x, x})(1)': [`form of superposition ${LATER}`, 'a superposition'],
    '@unused = &L!{1; 2}\n@main = 1': [`form of superposition ${LATER}`, 'lam finds no hazard'],
  };
  for (const [text, [needed, verdict]] of Object.entries(forms)) {
    it(`says which version ${JSON.stringify(text)} needs, and gives it no certificate`, async () => {
      assert.ok((await messagesOf(text)).includes(`unsupported: This ${needed}.`));
      const { diagnostics } = await run('check', NEWER + text);
      assert.deepEqual(new Set(diagnostics.map(({ severity }) => severity)), new Set(['warning']));
      assert.ok(diagnostics.some(({ message }) => message.includes(verdict)));
      assert.equal(
        diagnostics.some(({ message }) => message.includes(needed)),
        needed.includes(LATER),
      );
      assert.deepEqual([await isCertified(text), await isCertified(NEWER + text)], [false, false]);
    });
    itOnHvm4(`has ${JSON.stringify(text)} rejected by ff2d021`, () =>
      assert.equal(printedByHvm4(text), null),
    );
    itOnNewerHvm4(`has ${JSON.stringify(text)} rejected by 563293d if it says so`, () =>
      assert.equal(printedByHvm4(NEWER + text) === null, needed.includes(LATER)),
    );
  }

  it('evaluates a dup with two names, and finds its hazard', async () => {
    assert.equal(await valueOf(PAIR), '[2,4]');
    const twice = '@twice = λf. λx. !&L{g, h} = f; g(h(x))\n@main = @twice(@twice, λn. n + 1, 0)';
    assert.equal(await valueOf(twice), '4');
    assert.match(await messagesOf(NEWER + twice), /`@main` is not safe for the newer HVM4/);
  });

  it('renames either name of such a dup, and colours only what is written', () => {
    for (const [marked, renamed] of [
      [PAIR.replace('{x', '{‸x'), PAIR.replaceAll('x', 'z')],
      [PAIR.replace('&y', '&‸y'), PAIR.replaceAll('y', 'z')],
    ]) {
      const { ask, apply } = open(NEWER + marked, {}, {}, { uri: 'file:///main.hvm4' });
      assert.equal(apply(ask('rename', { newName: 'z' })), NEWER + renamed);
      assert.equal(ask('semanticTokens/full').data.length, 5 * 6);
    }
  });

  it('counts the uses of their variables as HVM4 does', async () => {
    for (const [term, message] of Object.entries({
      '!&L{x, y} = 1; [x, x]': '`x` is used twice',
      '!&L{x, y} = 1; x₀': '`x` is not bound by a dup',
      '!&L{x, x} = 1; x': 'The two copies need different names',
      '!&L{x, y} = y; x': '`y` is not bound',
      'λ$x. [x, x]': '`x` is used twice',
      'λx. [x, &L!{x; 1}]': '`x` is used twice',
    }))
      assert.ok((await messagesOf(`${NEWER}@main = ${term}`)).startsWith(`syntax: ${message}`), term);
  });

  it('knows that the newer versions reject `~>`, also where no run reaches it', async () => {
    const text = '@unused = 1 ~> 2\n@main = 1';
    assert.match(await messagesOf(NEWER + text), /guarded reduction needs HVM4 at commit ff2d021/);
    assert.deepEqual([await isCertified(text), await isCertified(NEWER + text)], [true, false]);
  });
});

const numbered = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('');

describe('the newer HVM4', () => {
  const misread = {
    'a pattern of 17 bits': ['@main = λ{65537: 1; λn. 2}(1)', /takes the pattern `65537` for `1`/],
    'a long label': ['@main = !x&Left = 1; x₀ + x₁', /rejects the label `Left`/],
    'a label of 17 bits': ['@main = !x&Abc = 1; x₀ + x₁', /rejects the label `Abc`/],
    'a long label of a superposition that no run reaches': [
      '@unused = &Proof{1, 2}\n@main = 1',
      /rejects this name/,
    ],
    'a long name of a stuck term that no run reaches': ['@unused = ^stuck\n@main = 1', /rejects this name/],
    'a label that it hands out': [
      '@main = (λ&f. f(f(0)))(λx. !y&h__ = (λz. x); y₁(0) + 1)',
      /uses the label `h__` itself/,
    ],
    'too many clones': [
      `${numbered(330, (index) => `@d${index} = λ&x. ${'x + '.repeat(100)}x\n`)}@main = 1`,
      /32,000 uses of cloned variables/,
    ],
    'too many nodes': ['@a = 10000000n\n@b = 10000000n\n@main = 1', /16 million nodes/],
  };
  for (const [what, [text, message]] of Object.entries(misread)) {
    it(`gives no certificate to ${what}, which ff2d021 takes`, async () => {
      assert.match(await messagesOf(NEWER + text), message);
      assert.deepEqual([await isCertified(text), await isCertified(NEWER + text)], [true, false]);
    });
    itOnNewerHvm4(`does not print the value of a program with ${what}`, async () =>
      assert.notEqual(printedByHvm4(NEWER + text), await valueOf(text)),
    );
  }

  const defects = {
    'a strict binding inside a function that is copied': '@main = (λ&f. [f(1), f(2)])(λx. !!y = x; y + 1)',
    'a `===` inside a function that is copied': '@main = (λ&f. [f(1), f(2)])(λx. 1 === x)',
    'a match of a number against a constructor': '@main = λ{[]: 1; λn. n}(2)',
    'a `===` on functions': `@many = λ{0: #End; λn. #More{λz. z, @many(n - 1)}}
      @main = (λx. #Pair{@many(65535), λy. y}) === (λx. #Pair{@many(65535), λy. x})`,
  };
  for (const [what, text] of Object.entries(defects)) {
    it(`does not judge ${what}, and makes no claim about its run`, async () => {
      assert.ok((await messagesOf(NEWER + text)).includes(`is not judged, since it can reach ${what}.`));
      const [{ certificate, run: outcome }] = (await run('certify', NEWER + text, { run: true })).items;
      assert.deepEqual([certificate, outcome, await isCertified(text)], [null, 'unknown', true]);
    });
    itOnNewerHvm4(`does not print the value of a program with ${what}`, async () =>
      assert.notEqual(printedByHvm4(NEWER + text), await valueOf(text)),
    );
  }

  it('certifies the like of those where no copy is under way, or on the left of `===`', async () => {
    for (const main of ['(λ&f. [f(1), f(2)])(λx. x === 1)', '(λ&n. !!y = n; [y, 1 === n])(1)'])
      assert.ok(await isCertified(`${NEWER}@main = ${main}`), main);
  });

  it('gives no certificate to a comparison of a pattern that is a number with one that is a name', async () => {
    const [{ certificate }] = (await run('certify', `${NEWER}@main = λ{0: 1} === λ{0n: 1}`)).items;
    assert.equal(certificate, null);
  });

  it('takes no number for a constructor in the right result', async () => {
    const text = '@main = λ{#A: 1; λn. n}(27)';
    assert.deepEqual([await valueOf(text), await valueOf(NEWER + text)], ['1', '27']);
  });

  it('certifies by a run a program whose inputs escape such a step', async () => {
    for (const main of ['λ{0: λ{#A: 1}; λn. λm. m}(1, 5)', '(λx. x) === (λy. y)'])
      assert.equal((await run('certify', `${NEWER}@main = ${main}`)).items[0].certificate, 'run', main);
  });

  it('repairs a hazard in such a program too', async () => {
    const text = `${NEWER}${TWICE.trim()} + ((λx. x) === (λy. y))`;
    const [{ fixes }] = (await run('check', text)).diagnostics;
    assert.equal((await run('certify', afterFix(text, fixes[0]))).items[0].certificate, 'run');
  });

  it('does not count on a run that is right on ff2d021 by luck', async () => {
    const text = '@twice = λ&f. λx. f(f(x))\n@main = @twice(@twice, λx. x, 1)';
    const outcomeOf = async (source) => (await run('certify', source, { run: true })).items[0].run;
    assert.deepEqual([await outcomeOf(text), await outcomeOf(NEWER + text)], ['right', 'unknown']);
  });
});
