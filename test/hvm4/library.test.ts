import assert from 'node:assert/strict';
import { judgeOnInputs } from '../../server/src/certify/library';
import { witnessOf } from '../../server/src/certify/witness';
import { open } from '../support/editor';
import { afterFix, mainOf, run, TOTAL } from '../support/hvm4-source';
import { folderWith, lam } from '../support/program';
import { startServer } from '../support/server';

const TWICE = '@twice = λ&f. λx. f(f(x))\n';
const FOUR = `${TWICE}@four = @twice(@twice)\n`;
const MAP = '@map = λ&f. λ{[]: []; <>: λh. λt. f(h) <> @map(f, t)}\n';
const DISTINCT = `@without = λ&x. λ{[]: []; <>: λ&h. λt. !&rest = @without(x, t); λ{0: h <> rest; λn. rest}(h == x)}\n`;

const warningsOf = async (text) =>
  (await run('check', text)).diagnostics.map(({ severity, headline }) => `${severity}: ${headline}`);

describe("a library in HVM4's language", () => {
  it('has each definition judged, and a warning with a repair for one that is not safe', async () => {
    const { stdout, status } = lam(['check', 'lib.hvm4'], { cwd: folderWith({ 'lib.hvm4': FOUR }) });
    assert.equal(status, 0);
    assert.match(stdout, /^@twice .*, safe for HVM4\n@four .*, not safe for HVM4\n/);
    assert.match(
      stdout,
      /warning\[uncertified\]: `@four` is not safe for HVM4[^]*does not cover its arguments/,
    );
    const [{ fixes }] = (await run('check', FOUR)).diagnostics;
    assert.deepEqual(await warningsOf(afterFix(FOUR, fixes[0])), []);
  });

  it('fails the check of a definition that is asked for by name', async () => {
    const { diagnostics } = await run('check', FOUR, { name: 'four' });
    assert.deepEqual(
      diagnostics.map(({ severity }) => severity),
      ['error'],
    );
  });

  it('is no file that has a `@main`', async () => {
    assert.deepEqual(await warningsOf(`${FOUR}@main = 1`), []);
  });

  it('warns of a function that goes wrong on data', async () => {
    assert.deepEqual(await warningsOf(TOTAL.split('@main')[0]), ['warning: `@total` is not safe for HVM4.']);
  });

  it('warns of one that can be printed safely, and mends it under a name that no other file will have', async () => {
    const text = `@each = λ{[]: λf. []; <>: λh. λt. λ&f. f(h) <> @each(t, f)}
      @outer = λxs. λys. @each(xs, λx. @each(ys, λy. x * y))\n`;
    const { items, diagnostics } = await run('check', text);
    assert.deepEqual(
      items.map(({ certificate }) => certificate),
      ['flow', null],
    );
    const mended = afterFix(text, diagnostics[0].fixes[0]);
    assert.match(mended, /^@each_outer2 = /m);
    const runOf = (library) => witnessOf(mainOf(`${library}@main = @outer([2, 3], [1, 10])`), 'source').run;
    assert.deepEqual([runOf(text), runOf(mended), await warningsOf(mended)], ['wrong', 'right', []]);
  });

  it('offers a repair at the definition that has the fault, and not at its callers', async () => {
    const { diagnostics } = await run('check', `${FOUR}@again = λf. @four(f)`);
    assert.deepEqual(
      diagnostics.map(({ fixes }) => fixes?.length),
      [1, undefined],
    );
    assert.match(diagnostics[1].advice, /^First mend the definition that it calls/);
  });

  it('judges a definition anew once the fields of a constructor are known', () => {
    const text = '@m = λ{#P: λa. λb. λ&f. [f(a), f(b)]}\n@all = λp. λq. @m(p, λx. @m(q, λy. x * y))\n';
    const { document } = open(text, {}, {}, { uri: 'file:///lib.hvm4' });
    const before = judgeOnInputs(document.items[1]).kind;
    document.update(`${text}@sample = #P{1, 2}`);
    assert.deepEqual([before, judgeOnInputs(document.items[1]).kind], ['safe', 'hazard']);
  });

  it('does not warn of a function that has a hazard only when it is printed, nor certify it', async () => {
    const { items, diagnostics } = await run('check', DISTINCT);
    assert.deepEqual([items[0].notJudged, items[0].certificate, diagnostics], ['needs-call', undefined, []]);
    assert.equal((await run('certify', DISTINCT, { name: 'without' })).items[0].certificate, null);
  });

  it('says which definitions are too large to judge unasked', async () => {
    const { items } = await run('check', `@small = 1\n@large = [${'1000000, '.repeat(4_000)}]`);
    assert.deepEqual(
      items.map(({ notJudged }) => notJudged),
      [undefined, 'too-large'],
    );
  });

  it('tells once what keeps many definitions from being judged', async () => {
    const users = '@b = @a\n@c = @b\n';
    assert.deepEqual(await warningsOf(`@a = &L{1, 2}\n${users}`), [
      'warning: `@a` is not judged, since it can reach a superposition.',
    ]);
    assert.deepEqual(await warningsOf(`${users}@a = λacc. λnew_acc. acc`), [
      'warning: HVM4 takes `acc` for `new_acc`.',
    ]);
  });

  it('gets its warning in an editor, and loses it to a `@main`', async () => {
    const [server, uri] = [await startServer(), 'file:///lib.hvm4'];
    const severitiesBecome = (...severities) =>
      server.next(
        'textDocument/publishDiagnostics',
        ({ diagnostics }) => String(diagnostics.map(({ severity }) => severity)) === String(severities),
      );
    try {
      void server.open(uri, FOUR + DISTINCT);
      await severitiesBecome(2);
      void server.change(uri, `${FOUR}@main = 1`);
      await severitiesBecome();
    } finally {
      await server.stop();
    }
  });
});

describe('the hover of a definition that clones a parameter', () => {
  const cautionAt = (marked) =>
    /`@\w+` copies .*? with a function\./.exec(
      open(marked, {}, {}, { uri: 'file:///main.hvm4' }).ask('hover').contents.value,
    )?.[0];
  const cautionOf = (definition) => cautionAt(definition.replace('@', '@‸'));

  it('tells the caller what to avoid, at the definition and at a call', () => {
    const caution = '`@map` copies `f`, so `f` must not itself call `@map` with a function.';
    assert.equal(cautionOf(MAP), caution);
    assert.equal(cautionAt(`${MAP}@main = @ma‸p(λx. x, [])`), caution);
    assert.equal(cautionAt(`${MAP}@all = @ma‸p`), caution);
    assert.equal(cautionAt(`${TWICE}@four = λf. @twi‸ce(f)`), caution.replaceAll('map', 'twice'));
  });

  // Each with a call that goes wrong.
  const cautioned = [
    ['`f`', TWICE, '@twice(λx. @twice(λy. x + y, 0), 1)'],
    ['`f`', MAP, '@map(λx. @map(λy. x * y, [1, 10]), [2, 3])'],
    [
      '`g`',
      '@each = λ{[]: λg. []; <>: λh. λt. λ&g. g(h) <> @each(t, g)}\n',
      '@each([2, 3], λx. @each([1, 10], λy. x * y))',
    ],
    ['`f`', '@both = λf. λx. !g&A = f; g₀(g₁(x))\n', '@both(λx. @both(λy. x + y, 0), 1)'],
    ['`x`', '@pair = λ&x. [x, x]\n', 'λ{<>: λf. λ{<>: λg. λt. [f(1), g(2)]}}(@pair(λa. @pair(λb. a + b)))'],
    ['`f`', '@pick = λ&f. λ{0: f(1); λn. f(n)}\n', '@pick(λx. @pick(λy. x + y, 1), 0)'],
    [
      '`f` and `z`',
      '@fold = λ&f. λ&z. λ{[]: z; <>: λh. λt. f(h, @fold(f, z, t))}\n',
      '@fold(λx. λs. s + @fold(λy. λr. r + x * y, 0, [1, 10]), 0, [2, 3])',
    ],
  ];
  for (const [names, definition, call] of cautioned)
    it(`names ${names} of ${definition.trim()}, for which a call goes wrong`, () => {
      assert.ok(cautionOf(definition).includes(` copies ${names}, so `));
      assert.equal(witnessOf(mainOf(`${definition}@main = ${call}`), 'source').run, 'wrong');
    });

  for (const definition of [
    '@square = λ&n. n * n',
    '@sum = λm. λ&n. [n, m + n]',
    '@once = λ&f. f(1)',
    '@first = λ&f. (λa. λb. a)(f, f)',
    '@unused = λ&f. (λa. 0)([f, f])',
    '@same = λ&x. [x, x === 1]',
    '@ends = λ&xs. [@head(xs), xs]\n@head = λ{<>: λh. λt. h}',
    '@down = λ{0: []; λ&n. n <> @down(n - 1)}',
    '@double = λ{[]: []; <>: λ&h. λt. h <> h <> @double(t)}',
    '@own = λx. !&f = λy. y; f(f(x))',
    DISTINCT,
  ])
    it(`says nothing of ${JSON.stringify(definition)}`, () => assert.equal(cautionOf(definition), undefined));
});
