import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { Workspace } from '../../server/src/model/workspace';
import { CORPUS, recordsInCorpus } from '../support/corpus';
import { namedTerms, reductsOf, renamedApart, show } from '../support/named-terms';
import { folderWith, lam, lamJson } from '../support/program';
import { edit, edits } from '../support/random';

const DEFINITIONS = String.raw`let TRUE = \x y -> x
let FALSE = \x y -> y
let NOT = \b x y -> b y x
let TWO = \f x -> f (f x)
let OMEGA = (\x -> x x) (\x -> x x)
`;

const check = async (text, path = 'a.lc', options = {}) =>
  (await runCommand('check', text, { path, ...options })).diagnostics;
const told = async (...args) => (await check(...args)).map(({ code, message }) => `${code}: ${message}`);
const places = async (...args) =>
  (await check(...args)).map(({ code, range }) => `${range.start.line + 1} ${code}`);

describe('a written step', () => {
  const right = String.raw`
    \x -> x =a> \y -> y
    (\x -> x x) (NOT a) =b> NOT a (NOT a)
    f ((\x -> x) a) ((\x -> x) b) =b> f ((\x -> x) a) b
    NOT TRUE =d> (\b x y -> b y x) TRUE
    \x y -> x =d> TRUE
    \x -> f x =e> f
    \y -> TRUE a y =e> (\x y -> x) a
    NOT TRUE =n> \x y -> TRUE y x
    (\x -> a) ((\y -> y) b) =p> (\x -> a) b
    (\x y -> x) y =*> \z -> y
    TWO TWO f =*> TWO (TWO f)
    OMEGA =*> OMEGA
    TRUE (f OMEGA) OMEGA =*> f OMEGA
    (\x -> x x x) (\x -> x x x) (NOT TRUE) =*> (\x -> x x x) (\x -> x x x) (\x -> x x x) FALSE
    FALSE OMEGA a =n*> (\y -> y) a
    NOT (NOT TRUE) =p*> TRUE
    TWO TWO NOT TRUE =~> TRUE
    a <b= (\x -> x) a
    f <e= \x -> f x
    \x y -> TRUE y x <n= NOT TRUE
    (\x -> a) b <p= (\x -> a) ((\y -> y) b)
    FALSE <*= NOT TRUE
    FALSE <n*= NOT TRUE
    FALSE <p*= NOT TRUE
    (\x -> x) TRUE =b:s> \a b -> a
    (\x y -> x) OMEGA =b:w> \y -> OMEGA
    (\x -> f x) OMEGA =n:h> f OMEGA
    TRUE =d:s> \a b -> a`;
  for (const step of right.trim().split(/\n */))
    it(`holds: ${step}`, async () => assert.deepEqual(await told(`${DEFINITIONS}conf t : ${step}`), []));

  const wrong = [
    [String.raw`(\x y -> x) a b =b> a`, /^step: This is two β steps\./],
    [String.raw`\x y -> f x y =e> f`, /^step: This is two η steps\./],
    [String.raw`TWO TWO TWO =b> TWO TWO (TWO TWO)`, /^step: `TWO` must be unfolded first\./],
    [String.raw`(\x y -> x) a =b> \z -> a`, /^step: This is right but for a renaming\.\n.*`z` for `y`/],
    [String.raw`TRUE =d> \a b -> a`, /^step: This is right but for a renaming\./],
    [String.raw`(\x y -> x) y =b> \y -> y`, /^step: `y` would be captured\./],
    [String.raw`(\x y -> x) y =b> \z -> y`, /^step: `y` would be captured\./],
    [String.raw`(\x y -> x) y =b:s> \z -> y`, /^step: `y` would be captured\./],
    [String.raw`(\x NOT -> x) NOT =b> \NOT -> NOT`, /^step: `NOT` would be captured\./],
    [String.raw`NOT TRUE =b> \x y -> TRUE y x`, /^step: `NOT` must be unfolded first\./],
    [String.raw`(\x -> x) TRUE =b> \x y -> x`, /^step: This also unfolds `TRUE`/],
    [String.raw`TRUE =a> \x y -> x`, /^step: This unfolds `TRUE`/],
    [
      String.raw`(\b x y -> b y x) TRUE =b> \x y -> TRUE x y`,
      /^step: This term is wrong at `x`\.\n.*`\\x y -> TRUE y x`, which has `y` where this term has `x`\./,
    ],
    [String.raw`NOT =d> \b x y -> b x x`, /The term above has `y` where this term has `x`\./],
    [String.raw`(\x -> x) a =a> a`, /^step: This is one β step\.\n.*\nWrite `=b>`\./],
    [String.raw`f a =b> f a`, /^step: This is the same term as the one above\./],
    [String.raw`f a =b> g`, /^step: The term above has no β redex\./],
    [String.raw`\x -> x x =e> x`, /^step: The term above has no η redex\./],
    [String.raw`a =b> (\x -> x) a`, /^step: This step goes backwards\./],
    [String.raw`(\x -> a) ((\y -> y) b) =n> (\x -> a) b`, /not the one that normal order takes/],
    [String.raw`(\x -> a) ((\y -> y) b) =p> a`, /not the one that applicative order takes/],
    [String.raw`(\x -> a) OMEGA =p*> a`, /^step: Applicative order does not come to this term\./],
    [String.raw`(\x -> x x) (NOT a) =n*> (\x -> x x) (\x y -> a y x)`, /^step: Normal order does not come/],
    [
      String.raw`NOT TRUE =*> TRUE`,
      /^step: This term is not the normal form .*\nThe normal form is `FALSE`\./,
    ],
    [String.raw`OMEGA =*> TRUE`, /^step: The term above does not lead to this term\./],
    [String.raw`(\x -> f x x) (NOT a) =*> (\x -> f x x) (NOT b)`, /^step: The term above does not lead/],
    [String.raw`NOT TRUE =~> (\x -> x) FALSE`, /^step: This term is not in normal form/],
    [String.raw`(\x -> f x) OMEGA =b:w> f OMEGA`, /^step: This term is not in weak normal form/],
    [String.raw`(\x y -> x) OMEGA =b:h> \y -> OMEGA`, /^step: This term is not in head normal form/],
    [
      String.raw`(\x -> x x x) (\x -> x x x) =*> TRUE`,
      /^too-large: lam cannot tell whether this step is right/,
    ],
    [String.raw`a =x> a`, /^syntax: `=x>` is no operator of a step\./],
    [`a\n=b a`, /^syntax: `=b` is no operator of a step\./],
    [String.raw`a =b>`, /^syntax: A term must follow `=b>`\./],
  ];
  for (const [step, message] of wrong)
    it(`is explained: ${step}`, async () => {
      const messages = await told(`${DEFINITIONS}conf t : ${step}`, 'a.lc', { maxSteps: 200_000 });
      assert.equal(messages.length, 1);
      assert.match(messages[0], message);
    });

  it('takes no variable of an open definition for the one that a λ around it binds', async () => {
    assert.deepEqual(await places('-- require: nothing\nk = x\nconf t : λx. k\n=d> λx. x', 'a.lam'), [
      '2 free-variable',
      '4 step',
    ]);
  });

  it('sees through numerals, imports and recursion in a .lam file, which needs no types for it', async () => {
    const text = `eval four :\n  2 2\n  =d> (λf x. f (f x)) 2\n  =*> 4\nconf self : (λx. x x) f =b> f f`;
    assert.deepEqual(await told(text, 'a.lam'), []);
    const loop = '-- require: nothing\nloop n = n loop\nconf t : loop (λx. x) =*> loop =d> λn. n loop';
    assert.deepEqual(await told(loop, 'a.lam'), []);
  });

  /** The next line of a reduction. A step that would capture is put off for a renaming. */
  function nextLine(term, { choice, operator }) {
    const reducts = reductsOf(term);
    if (reducts.length === 0) return ['=a>', renamedApart(term)];
    if (operator === '=*>') {
      const step = (last) => reductsOf(renamedApart(last)).at(choice % 2 === 0 ? 0 : -1)?.term ?? last;
      return [operator, step(step(step(term)))];
    }
    const reduct = reducts[operator === '=n>' ? 0 : choice % reducts.length];
    return reduct.captures ? ['=a>', renamedApart(term)] : [operator, reduct.term];
  }

  /** A β step that captures, two steps for one, or else a variable from nowhere. */
  function spoiltLine(term, choice) {
    const rights = reductsOf(term).flatMap((reduct) => (reduct.captures ? [] : show(reduct.term)));
    const candidates = [
      ...reductsOf(term).filter(({ captures }) => captures),
      ...reductsOf(term).flatMap((reduct) => reductsOf(reduct.term)),
      ...reductsOf(term).map((reduct) => ({ term: renamedApart(reduct.term) })),
    ].filter((candidate) => !rights.includes(show(candidate.term)));
    const spoilt = candidates.at(choice % (candidates.length + 1));
    return spoilt ? ['=b>', spoilt.term] : [['=a>', '=d>', '=n>', '=e>'][choice % 4], [term, 'nowhere']];
  }

  it('is the only one that is blamed, if it is spoilt in a reduction by a naive substitution', () => {
    const move = fc.record({ choice: fc.nat(), operator: fc.constantFrom('=b>', '=b>', '=n>', '=*>') });
    const moves = fc.array(move, { minLength: 1, maxLength: 5 });
    return fc.assert(
      fc.asyncProperty(namedTerms, moves, fc.nat(), async (start, plan, at) => {
        const spoilt = at % plan.length;
        const lines = [['conf random :', start]];
        for (const [index, next] of plan.entries()) {
          const [, term] = lines.at(-1);
          fc.pre(show(term).length < 400);
          lines.push(index === spoilt ? spoiltLine(term, next.choice) : nextLine(term, next));
        }
        const text = lines.map(([lead, term]) => `${lead} ${show(term)}`).join('\n');
        assert.deepEqual(await places(text), [`${spoilt + 2} step`], text);
      }),
    );
  });
});

describe('a block', () => {
  it('must end in a normal form if it is an eval, which is told once its last step is right', async () => {
    const text = `${DEFINITIONS}eval a : NOT TRUE\nconf b : NOT TRUE\neval c : OMEGA\n=d> OMEGA\neval d : a\n=b> OMEGA`;
    assert.deepEqual(await places(text), ['6 unfinished', '9 unfinished', '11 step']);
  });

  it('is unfinished while it has a gap', async () => {
    assert.deepEqual(await places(`${DEFINITIONS}eval a :\n NOT TRUE\n =?> FALSE`), ['8 unfinished']);
  });

  it('has its other steps checked after one that is wrong or broken', async () => {
    const text = 'conf t :\n  a\n  =b> b\n  =a> b\n  =a> (c\n  =a> d\n  = d\n  =a> d\n  =a> e';
    assert.deepEqual(await places(text, 'a.lam'), ['3 step', '5 syntax', '7 syntax', '9 step']);
  });

  it('leaves a file without one as it was', async () => {
    const text = 'eval =b> a\nconf = λb. b\nb = λx. x\n> = λx. x\na = conf';
    for (const path of ['a.lam', 'a.lc']) assert.deepEqual(await places(text, path), ['1 misread']);
  });

  for (const [dialect, start, end] of [
    ['paper', '(λx.x a)', 'a'],
    ['letters', '(\\xy.x)a', '\\y.a'],
    ['lamb', '(λx.x)(a)', 'a'],
  ])
    it(`can be written in the dialect ${dialect}`, async () =>
      assert.deepEqual(await told(`-- syntax: ${dialect}\neval not_1 :\n${start}\n=b> ${end}`, 'a.lam'), []));

  for (const comment of ['--todo: rename', '#note: so', 'x#note: so', 'x--todo: so'])
    it(`does not start at a comment: eval ${comment}`, async () => {
      const { items, diagnostics } = await runCommand('check', `eval = λx. x\nx = 1\nmain = eval ${comment}`);
      assert.deepEqual([items.length, diagnostics.filter(({ severity }) => severity === 'error')], [3, []]);
    });

  it('is cut into the same items after any edits as in a fresh file', () => {
    const inserts = fc.constantFrom(
      'eval e :',
      ' =b> ',
      '\n= ',
      '\nlet ',
      '\nf = ',
      '(',
      ')',
      '\n',
      ':',
      'x',
    );
    const changes = fc.array(fc.tuple(edits, inserts), { maxLength: 6 });
    const start = 'a = 1\neval t :\n  (a\n  a)\n  =b> a\nb = a\nc : T\nconf u : b =d> a\nd = 2\nd\n= 2';
    const itemsOf = ({ items }) => items.map(({ kind, start, text }) => [kind, start, text]);
    fc.assert(
      fc.property(changes, fc.constantFrom('a.lam', 'a.lc'), (all, path) => {
        const document = new Workspace().set(path, start);
        for (const [change, insert] of all) {
          document.update(edit(document.text, { ...change, insert }));
          assert.deepEqual(itemsOf(document), itemsOf(new Workspace().set(path, document.text)));
        }
      }),
    );
  });

  it('is counted by lam check', () => {
    const cwd = folderWith({ 'a.lc': `${DEFINITIONS}eval good : NOT TRUE =*> FALSE\neval bad : a =b> a` });
    const { status, stdout } = lam(['check', '.'], { cwd });
    assert.equal(status, 1);
    assert.match(
      stdout,
      /^good {2}-- holds, in 1 step\nbad {2}-- does not hold\n[^]*\n1 of 2 blocks holds\n/,
    );
    const blocks = lamJson(['check', 'a.lc'], { cwd }).items.flatMap(({ block }) => block ?? []);
    assert.deepEqual(
      blocks.map(({ name, holds, steps }) => [name, holds, steps.map(({ verdict }) => verdict)]),
      [
        ['good', true, ['holds']],
        ['bad', false, ['wrong']],
      ],
    );
  });
});

describe("a file of Elsa's", () => {
  it('needs no types, and may have no name twice', async () => {
    const text = 'let w = \\x -> x x x\nlet w = \\x -> x\neval a : a\nconf a : a';
    assert.deepEqual(await places(text), ['2 duplicate', '4 duplicate']);
    assert.deepEqual(await places('-- syntax: elsa\n' + text, 'a.lam'), ['3 duplicate', '5 duplicate']);
  });

  it('has definitions that use only those above them, and blocks that use any', async () => {
    const text = 'eval t : b =d> \\x -> x\nlet a = b\nlet b = \\x -> x\nlet c = c\nlet d = e';
    const errors = (await check(text)).map(({ severity, headline }) => `${severity}: ${headline}`);
    assert.deepEqual(errors, [
      'error: `b` is not defined above this definition.',
      'error: `c` is not defined above this definition.',
      'error: `e` is not defined.',
    ]);
  });

  const ODD = String.raw`{- a {- comment -} let in = \x# -> x# let k' =
\a b ->
a eval
one#: in
k' -- why
=d> (\x# -> x#) k' =b> {- so -} k'
`;

  it('has any layout, and the names and comments of Elsa', async () => {
    const text = `${ODD}conf two:a`;
    for (const saved of [text, `\uFEFF${text.replaceAll('\n', '\r\n')}`])
      assert.deepEqual(await told(saved), []);
  });

  for (const block of [
    'eval\n  a :\n id y =~> y',
    'eval {- so -} a : id y =~> y',
    'eval a -- so\n : id y =~> y',
    'let f# = id eval a# : f# y =~> y',
    'let\nk\n= \\x y -> x\neval a : k y z =~> y',
  ])
    it(`may have just this block: ${JSON.stringify(block)}`, async () =>
      assert.deepEqual(await told(`let id = \\x -> x\n${block}`), []));

  it('is formatted in the syntax of Elsa', async () => {
    const { output } = await runCommand('format', `${ODD}conf two:f λx.x\n-- next\n<b= a`, { path: 'a.lc' });
    assert.equal(
      output,
      String.raw`{- a {- comment -}
let in = \x# -> x#
let k' = \a b -> a
eval one# :
  in k' -- why
  =d> (\x# -> x#) k'
  =b> {- so -} k'
conf two :
  f (\x -> x)
  -- next
  <b= a
`,
    );
  });

  it('is formatted so even without a block, unless it has the notation of lam', async () => {
    const formatted = async (text) => (await runCommand('format', text, { path: 'a.lc' })).output;
    assert.equal(await formatted('let id=\\x->x'), 'let id = \\x -> x\n');
    assert.equal(await formatted('let id=\\x.x'), 'let id = \\x. x\n');
  });

  for (const { file, errors } of recordsInCorpus('elsa/answers.jsonl'))
    it(`gets the errors that Elsa gives it, before and after formatting: ${file}`, async () => {
      const text = readFileSync(join(CORPUS, 'elsa', file), 'utf8');
      const found = await check(text);
      // Elsa stops at the first error of a block.
      const blockOf = ({ range }) =>
        text.split('\n').findLastIndex((line, at) => at <= range.start.line && /^(eval|conf|let)/.test(line));
      const firsts = found.filter((one, index) => index === 0 || blockOf(found[index - 1]) !== blockOf(one));
      assert.deepEqual(
        firsts.map(({ code, range }) => ({ line: range.start.line + 1, kind: code })),
        errors,
      );
      const { output } = await runCommand('format', text, { path: 'a.lc' });
      assert.deepEqual(await told(output), await told(text));
    });
});

describe('an expected value that fails only for η', () => {
  it('says so in its headline', async () => {
    const [{ headline }] = await check('pow a b = b a\npow 2 0\n= 1', 'a.lam');
    assert.equal(headline, 'The value is `λx. x`, which differs from `1` only by η.');
    const [other] = await check('pow a b = b a\npow 2 0\n= 2', 'a.lam');
    assert.equal(other.headline, 'The value is `λx. x`, and not `2`.');
  });
});
