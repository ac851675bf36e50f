import assert from 'node:assert/strict';
import * as library from '../../dist/index.js';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { documentationOf } from '../../server/src/ide/common/documentation';
import { folderWith, lam, lamJson } from '../support/program';
import { diagnosticsOf, documentOf, ROOT, TWO, verdicts } from '../support/source';

const LISTS = 'import "../base.lam"\ntype Flip a = a ⊸ a\ndouble n f = n (two f)\n';
const PROJECT = { 'base.lam': `two = ${TWO}\nsame = λx. x\n`, 'lib/lists.lam': LISTS };

function run(main, files = {}, ...args) {
  const cwd = folderWith({ ...PROJECT, ...files, 'main.lam': main });
  return { cwd, ...lamJson([...(args.length > 0 ? args : ['check']), 'main.lam'], { cwd }) };
}
const brief = ({ diagnostics }) =>
  diagnostics.map(
    ({ severity, code, range }) => `${range.start.line + 1}:${range.start.character + 1} ${severity} ${code}`,
  );

describe('an import', () => {
  it("brings a file's definitions and aliases, and what that imports", () => {
    const report = run('import "lib/lists.lam"\nid : Flip a\nid = same\ndouble two', {}, 'eval');
    assert.deepEqual([brief(report), report.items.at(-1).equals], [[], ['4']]);
  });

  it("yields to the file's own definitions, which do not reach into it", () => {
    assert.deepEqual(run('import "lib/lists.lam"\ntwo = 3\ndouble two', {}, 'eval').items.at(-1).equals, [
      '6',
    ]);
  });

  it('takes two aliases for one if they differ only in their parameters and their spelling', () => {
    const codesWith = (first, second) =>
      brief(
        run('import "a.lam"\nimport "b.lam"\nf : Pair c\nf x y = x', { 'a.lam': first, 'b.lam': second }),
      );
    const pair = (inner) => `type Inner a = ${inner}\ntype Pair a = a -o Inner a`;
    assert.deepEqual(codesWith('type Pair a = a -o a -o a', 'type Pair b = b ⊸ (b -> b)'), []);
    assert.deepEqual(codesWith(pair('a -o a'), pair('a ⊸ a')), []);
    assert.deepEqual(codesWith(pair('a -o a'), pair('!a -o a')), ['3:5 error ambiguous']);
    assert.deepEqual(codesWith('type Pair a b = a -o b', 'type Pair b a = a -o b'), ['3:5 error ambiguous']);
  });

  it('brings the warnings in what a term uses to whoever runs it, and no others', () => {
    const files = { 'b.lam': 'first x y = xx\nunused = yy\n; other = 1' };
    for (const call of [['eval'], ['certify'], ['eval', '--name', 'main'], ['certify', '--name', 'main']]) {
      const { diagnostics } = run('import "b.lam"\nmain = first 1 2\nmain', files, ...call);
      assert.deepEqual(
        diagnostics.map(({ path, code, range }) => [path, code, range.start.line]),
        [['b.lam', 'free-variable', 0]],
      );
    }
    assert.deepEqual(brief(run('a = zz\nb = a', {}, 'eval', '--name', 'b')), ['1:5 warning free-variable']);
    assert.deepEqual(brief(run('import "b.lam"\nother', files, 'eval')), ['3:1 warning misread']);
    const { cwd } = run('import "b.lam"\nfirst 1 2', files);
    assert.match(
      lam(['export', '--to', 'svg', 'main.lam'], { cwd }).stderr,
      /b.lam:1:13: warning.*\n.*first x y = xx/,
    );
  });

  it('leaves `import` a name', () =>
    assert.deepEqual(verdicts('import = λx. x\nimport import'), ['eal', 'eal']));

  for (const [what, main, files, expected, message] of [
    [
      'a missing file',
      'import "gone.lam"\nthing 2',
      {},
      ['1:8 error import', '2:1 hint blocked'],
      /cannot be read.\nNo such file/,
    ],
    [
      'another kind of file',
      'import "notes.txt"',
      { 'notes.txt': 'a = 1' },
      ['1:8 error import'],
      /not a \.lam file/,
    ],
    ['an absolute path', 'import "/base.lam"', {}, ['1:8 error import'], /not a relative path/],
    ['a folder', 'import "d.lam"', { 'd.lam/x.lam': '' }, ['1:8 error import'], /not a file/],
    ['a ring', 'import "b.lam"', { 'b.lam': 'import "main.lam"' }, ['1:8 error import'], /closes a ring/],
    [
      'a failure further on',
      'import "b.lam"',
      { 'b.lam': 'import "b.lam"' },
      ['1:8 error import'],
      /has an import that fails/,
    ],
    [
      'a name with two meanings',
      'import "base.lam"\nimport "b.lam"\nsame two',
      { 'b.lam': 'two = 3\nsame y = y' },
      ['3:6 error ambiguous', '3:6 hint blocked'],
      /`base.lam` and `b.lam` define it differently/,
    ],
    [
      'a definition that has no type',
      'import "b.lam"\nbad',
      { 'b.lam': 'bad = (λx. x x) (λx. x x)\nunused = bad' },
      ['2:1 error blocked'],
      /depends on `bad`/,
    ],
    [
      'a definition that cannot be read',
      'import "b.lam"\nbad',
      { 'b.lam': 'bad = (\nunused = )' },
      ['1:7 error syntax', '2:10 warning syntax', '2:1 error blocked'],
      /A term must follow/,
    ],
  ]) {
    it(`is an error for ${what}`, () => {
      const report = run(main, files);
      assert.deepEqual(brief(report), expected);
      assert.match(report.diagnostics[0].message, message);
    });
  }

  it('is followed by an explanation', () => {
    const { cwd, diagnostics } = run('import "b.lam"\nself 2 (self (λx. x x))\nself dup', {
      'b.lam': 'self n = n n\ndup x = x x',
    });
    assert.ok(diagnostics.at(-1).related.some(({ path }) => path === 'b.lam'));
    assert.match(lam(['check', 'main.lam'], { cwd }).stdout, /--> b\.lam\n +\d \| \w+ \w = \w \w\n/);
  });

  it('can be given by --with', () => {
    const cwd = folderWith(PROJECT);
    assert.match(
      lam(['eval', '--with', 'lib/lists.lam', '--with', 'std/church', '-e', 'succ (double 3)'], { cwd })
        .stdout,
      /^7\n/,
    );
    assert.equal(lam(['check', '--with', 'base.lam', '.'], { cwd }).status, 0);
    assert.equal(lam(['check', '--with', 'gone.lam', '-e', '1'], { cwd }).status, 2);
  });

  it('is read by the function that the library is given', async () => {
    const options = { path: 'src/main.lam', readImport: async (path) => PROJECT[path] };
    const { items } = await library.evaluate(
      'import "../lib/lists.lam"\nimport "std/church"\nsucc (double 1)',
      options,
    );
    assert.deepEqual(items[0].equals, ['3']);
    assert.match((await library.check('import "base.lam"')).diagnostics[0].message, /readImport/);
  });
});

describe('the standard library', () => {
  const number = (value) => ({ text: (encode) => encode(value), value });
  const call = (name, compute) => (operands) => ({
    text: (encode) => `(${name} ${operands.map((operand) => operand.text(encode)).join(' ')})`,
    value: compute(...operands.map(({ value }) => value)),
  });
  const { numbers } = fc.letrec((tie) => {
    const of = (name, compute, ...kinds) =>
      fc.tuple(...kinds.map((kind) => tie(kind))).map(call(name, compute));
    const either = (leaf, ...others) => fc.oneof({ maxDepth: 2, depthSize: 'xlarge' }, leaf, ...others);
    const [n, t, l] = ['numbers', 'truths', 'lists'];
    return {
      numbers: either(
        fc.nat(3).map(number),
        of('succ', (a) => a + 1, n),
        of('pred', (a) => Math.max(0, a - 1), n),
        of('add', (a, b) => a + b, n, n),
        of('sub', (a, b) => Math.max(0, a - b), n, n),
        of('mul', (a, b) => a * b, n, n),
        of('length', (a) => a.length, l),
        of('sum', (a) => a.reduce((x, y) => x + y, 0), l),
        of('head', (d, a) => a[0] ?? d, n, l),
        of('', (p, a, b) => (p ? a : b), t, n, n),
      ),
      truths: either(
        fc.boolean().map((value) => ({ text: () => `${value}`, value })),
        of('not', (p) => !p, t),
        of('and', (p, q) => p && q, t, t),
        of('or', (p, q) => p || q, t, t),
        of('isZero', (a) => a === 0, n),
        of('leq', (a, b) => a <= b, n, n),
        of('eq', (a, b) => a === b, n, n),
        of('isNil', (a) => a.length === 0, l),
      ),
      lists: either(
        fc.array(fc.nat(3), { maxLength: 3 }).map((value) => ({
          value,
          text: (encode) => value.reduceRight((rest, head) => `(cons ${encode(head)} ${rest})`, 'nil'),
        })),
        of('append', (a, b) => [...a, ...b], l, l),
        of('reverse', (a) => a.toReversed(), l),
        of('map succ', (a) => a.map((x) => x + 1), l),
        of('filter isZero', (a) => a.filter((x) => x === 0), l),
        of('cons', (h, a) => [h, ...a], n, l),
      ),
    };
  });

  for (const [name, encode, decode] of [
    ['church', String, ''],
    ['scott', (value) => `(fromChurch ${value})`, 'toChurch'],
  ]) {
    it(`std/${name} computes rightly, and stays certified for HVM in any combination`, () => {
      const samples = fc.sample(numbers, 200);
      const input = [
        `import "std/${name}"`,
        ...samples.map(({ text }) => `${decode} ${text(encode)}`.trim()),
      ].join('\n');
      lamJson(['eval', '-'], { input }).items.forEach(({ equals }, index) =>
        assert.equal(equals[0], String(samples[index].value), samples[index].text(encode)),
      );
      assert.deepEqual(brief(lamJson(['certify', '--labels', 'unique', '-'], { input })), []);
    });

    it(`std/typed/${name} computes rightly`, () => {
      const samples = fc.sample(numbers, 200);
      const input = [
        `import "std/typed/${name}"`,
        ...samples.map(({ text }) => `${decode} ${text(encode)}`.trim()),
      ].join('\n');
      lamJson(['eval', '-'], { input }).items.forEach(({ equals }, index) =>
        assert.equal(equals[0], String(samples[index].value), samples[index].text(encode)),
      );
    });

    it(`std/${name} has no diagnostic, and a comment on each definition`, () => {
      const document = documentOf(readFileSync(join(ROOT, `server/std/${name}.lam`), 'utf8'));
      assert.deepEqual(diagnosticsOf(document), []);
      assert.deepEqual(
        document.terms.filter((item) => !documentationOf(item)).map((item) => item.name),
        [],
      );
    });
  }
});
