import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { gradeClass } from '../../server/src/host/grading';
import { Failure } from '../../server/src/host/thread';
import { folderWith, lam } from '../support/program';

const library = createRequire(__filename)(resolve('dist/index.js'));

const HANDOUT = readFileSync('examples/homework/handout.lam', 'utf8');
const SOLUTION = readFileSync('examples/homework/class/ada.lam', 'utf8');

/** For each submission, `pass` or the reason of each test. */
async function results(handout, submissions, options) {
  const report = await library.grade(handout, submissions, options);
  return report.submissions.map(({ tests }) => tests.map(({ passed, reason }) => (passed ? 'pass' : reason)));
}

/** Each case is a submission and what each test must give. All are graded in one run, as a class is. */
function grades(handout, cases, options = {}) {
  let all;
  const texts = Object.values(cases).map(([text]) => text);
  Object.entries(cases).forEach(([title, [, ...expected]], index) =>
    it(title, async () => {
      const actual = (await (all ??= results(handout, texts, options)))[index];
      assert.equal(actual.length, expected.length);
      actual.forEach((result, at) => assert.match(result, expected[at]));
    }),
  );
}

const PASS = /^pass$/;
const all = (count, pattern) => Array(count).fill(pattern);

describe('a submission', () => {
  const changed = (from, to) => SOLUTION.replace(from, to);
  const ADD = 'add m n = m succ n';
  const STEPS = SOLUTION.slice(SOLUTION.indexOf('eval'));
  const others = all(3, PASS);
  grades(
    HANDOUT,
    {
      'passes if it is right': [SOLUTION, PASS, ...others],
      'passes as it is saved on Windows': [`\uFEFF${SOLUTION.replaceAll('\n', '\r\n')}`, PASS, ...others],
      'passes below the handout, with errors in what no test uses': [
        `${HANDOUT}\nbroken = (\nloop = loop 3\nimport "nowhere.lam"\n${SOLUTION}`,
        PASS,
        ...others,
      ],
      'passes above the handout too': [`${SOLUTION}\n${HANDOUT}`, PASS, ...others],
      'cannot redefine what is handed out': [
        `${changed(/isZero.*/, 'isZero n = true')}false = true\nnot = λb. b\n2 = 0\n5 = 3`,
        PASS,
        PASS,
        /^With `isZero` on line 3: The value is `true`/,
        PASS,
      ],
      'cannot redefine a numeral of a test': [
        `5 m n = m\n${changed(ADD, 'add m n = five')}five = λm n. m`,
        /value is/,
        ...others,
      ],
      'cannot bring its own tests or rules': [
        `-- forbid: inference\n${changed(ADD, 'add m n = 5\n-- points: 9\nadd 2 3\n= add 2 3')}`,
        /^Line 3: This homework forbids numerals such as `5`/,
        ...others,
      ],
      'gets nothing for an import alone': [
        'import "std/church"',
        ...all(4, /no definition named `add`\. An imported one/),
      ],
      'may not use an import': [
        `import "std/church"\n${changed(/succ n f x.*/, '')}`,
        /^Line 3: `succ` comes from an import/,
        ...others,
      ],
      'may not hide a numeral in a helper': [
        changed(/succ n f x.*/, 'succ n f x = 1 f (n f x)'),
        /^Line 1: .*numerals/,
        ...others,
      ],
      'may not hide recursion in a helper': [
        changed(ADD, 'add m n = true (m succ n) loop; loop = add'),
        /^Line 2: `add` is recursive/,
        ...others,
      ],
      'fails where it has a hole, even an idle one': [
        changed(ADD, 'add m n = true (m succ n) ?'),
        /^Line 2: `\?` is a hole/,
        ...others,
      ],
      'fails where a name is not defined': [
        changed(ADD, 'add m n = m suc n'),
        /^Line 2: `suc` is not defined/,
        ...others,
      ],
      'fails where it has a syntax error': [
        changed('(n f x)', '(n f x'),
        /^Line 1: This `\(` is never closed/,
        ...others,
      ],
      'fails where it never ends': [
        changed(ADD, 'add m n = (λx. x x x) (λx. x x x)'),
        /^With `add` on line 2: No normal form/,
        ...others,
      ],
      'fails a block that it lacks': [changed(STEPS, ''), ...others, /no block named `not_true`/],
      'fails a block with no step': [
        changed(STEPS, 'conf not_true : not true'),
        ...others,
        /^Line 5: The block has no step/,
      ],
      'fails a block that still has its gap': [
        changed(STEPS, 'eval not_true : not true =?> false'),
        ...others,
        /still to be written/,
      ],
      'fails a block with another start': [
        changed(STEPS, 'eval not_true : false =a> false'),
        ...others,
        /must start with `not true`/,
      ],
      'fails a block with another end': [
        changed(STEPS, 'conf not_true : not true =a> not true'),
        ...others,
        /^Line 5: The block must end with `false`/,
      ],
      'fails a block with a step that is forbidden': [
        changed(STEPS, 'eval not_true : not true =a> not true\n<*= not true =n*:s> false'),
        ...others,
        /^Line 6: This homework forbids the step `<\*=`/,
      ],
      'fails a block whose steps hold only for its own definitions': [
        changed(STEPS, 'not = λb. false\neval not_true : not true =d> (λb. false) true =b> false'),
        ...others,
        /^Line 6: This is \w+ β steps?\. But `=d>` is an unfolding/,
      ],
      'fails all if it is empty': [' \n-- nothing yet', ...all(4, /^The file is empty\.$/)],
      'fails all if it is no text': ['PK\0\0\uFFFD', ...all(4, /^Line 1: This byte is not text/)],
      'fails all if it is full of errors': [
        '\n) (\nadd = = =]',
        ...all(1, /^Line 3: /),
        ...all(3, /syntax error on line 2/),
      ],
      'fails all in another dialect': [`-- syntax: paper\n${SOLUTION}`, ...all(4, /is in the dialect paper/)],
      'passes after all of those': [SOLUTION, PASS, ...others],
    },
    { maxSteps: 100_000 },
  );
});

describe('a handout', () => {
  describe('with a signature', () =>
    grades('import "std/typed/church"\ndouble : Nat ⊸ Nat\ndouble n = ?\ndouble 2\n= 4', {
      'passes an answer that has the type, and uses what the handout imports': [
        'double n = mul 2 n',
        PASS,
        PASS,
      ],
      'tests the type apart from the value': [
        'double n = add n n',
        /^With `double` on line 1: `double` does not have/,
        PASS,
      ],
      'keeps its own signature, aliases and requirement': [
        '-- require: nothing\ntype Nat = !(∀a. !(a ⊸ a) ⊸ !(a ⊸ a))\ndouble : !Nat ⊸ !Nat\ndouble n = add n n',
        /does not have/,
        PASS,
      ],
      'takes no recursion for a proof': [
        'double n = double n',
        /^Line 1: `double` refers to itself/,
        /no normal form/,
      ],
      'takes no false signature of a helper for a proof': [
        'lie : Nat ⊸ Nat\nlie n = add n n\ndouble = lie',
        /does not have/,
        PASS,
      ],
      'takes no hole for a proof': ['double n = ?x', /hole/, /hole/],
    }));

  describe('that requires types', () =>
    grades('-- require: types\nf = ?\nf 2\n= 4', {
      'passes an answer with a type': ['f n = n 2', PASS],
      'names a limit as one': [
        `d0 x k = k x x\n${Array.from({ length: 25 }, (_, n) => `d${n + 1} x = d${n} (d${n} x)`).join('\n')}\nf n = (λa b. a) 4 d25`,
        /^Line \d+: .*limit/,
      ],
      'fails the right value without one': [
        'f n = (λa b. a) 4 ((λx. x x) (λx. x x))',
        /^Line 1: `f` has no /,
      ],
    }));

  describe('that defines a name again', () =>
    grades('n = 1\nf = ?\nf\n= 1\nn = 2', {
      'gives a helper the one above the hole': ['h = n\nf = h', PASS],
    }));

  describe('with imports allowed', () =>
    grades(
      'f = ?\nf 2\n= 3',
      {
        'passes an answer from an import': ['import "lib.lam"\nf = next', PASS],
        'names an error in the imported file': ['import "lib.lam"\nf = bad', /^Line 2 of lib\.lam: /],
        'names an import that fails': ['import "gone.lam"\nf = next', /^Line 1: `gone.lam` cannot be read/],
      },
      { readImport: (path) => (path === 'lib.lam' ? 'next n f x = f (n f x)\nbad = )' : undefined) },
    ));

  describe('for Elsa', () =>
    grades(
      'let ONE = \\f x -> f x\nlet SAME = ?\neval same : SAME ONE =~> ONE\n-- forbid: =*>\neval free : (\\x -> x) (ONE y)\n=*> ONE y =?> ?',
      {
        'passes its own step, and any last term for a hole': [
          'let SAME = \\n -> n eval free : (\\x -> x) (ONE y) =*> ONE y =n> \\x -> y x',
          PASS,
          PASS,
        ],
        'quotes the test that fails, and keeps its keyword': [
          'let SAME = \\n x -> x\nconf free : (\\x -> x) (ONE y) =b> ONE y',
          /^With `SAME` on line 1: `SAME ONE` does not reduce to `ONE`\. The normal form is `\\x -> x`\.$/,
          /^Line 2: The block `free` stops before a normal form/,
        ],
        'takes no recursion, and no definition for a free variable': [
          'let SAME = \\n -> (\\a b -> a) n SAME\nlet y = \\z -> z\neval free : (\\x -> x) (ONE y) =b> ONE y =~> \\x -> x',
          /^Line 1: `SAME` is recursive/,
          /^Line 3: This term is not the normal form/,
        ],
      },
      { path: 'handout.lc' },
    ));

  describe("in HVM4's language", () =>
    grades(
      '@inc = ?\n@main = @inc(1)\n// = 2\n// points: 2\n@test = @inc(8)\n// = 9',
      {
        'passes an answer with a helper': ['@one = 1\n@inc = λn. n + @one', PASS, PASS],
        'keeps its own definitions': [
          '@inc = λn. 2\n@test = 9',
          PASS,
          /`@test` must give `9`, but it gives `2`/,
        ],
      },
      { path: 'handout.hvm4' },
    ));

  it('names its tests and gives them their points', async () => {
    const handout = `id : ?\nid = ?\n-- points: 0.1\nid\n  1\n= 1\n= id 1 -- points: 0.2\n-- Test: named\neval a : id\n-- points: 4\n=~> λx. x\nconf b : id\n-- points: 2\nspare = y`;
    const { tests, points, warnings, submissions } = await library.grade(handout, ['id : a ⊸ a\nid x = x']);
    assert.deepEqual(
      tests.map(({ name, points }) => `${name}: ${points}`),
      ['id: 1', 'id 1: 0.1', 'id 1 (2): 0.2', 'named: 4', 'b: 1'],
    );
    assert.deepEqual([points, submissions[0].points], [6.3, 6.3]);
    assert.match(
      warnings.join('\n'),
      /^On line 13 of the handout: This comment stands above no test.*\nOn line 14 .* `y` is not defined/,
    );
  });

  it('is warned of a test that is read as a definition, and of breaking its own rules', async () => {
    const { warnings } = await library.grade('-- forbid: =~>\nf = ?\neval a : f =~> 1\ng 2 = 3', []);
    assert.match(
      warnings.join('\n'),
      /^On line 3 .*forbids the step `=~>`.*every student will see.*\nOn line 4 /,
    );
  });

  for (const [handout, reason] of [
    ['f = 1\nf\n= 1', /has no hole/],
    ['f = ?', /has no test/],
    ['f = ?\nf\n= 1\nf = 1', /line 1 of the handout: This definition has a hole, so it must be the only one/],
    ['f : ?\nf : a ⊸ a\nf x = x', /This signature has a hole, so it must be the only one/],
    ['f = ?\nf\n= ?', /line 3 of the handout: This hole is in a test/],
    ['f = ?\nf (\n= 1', /line 2 of the handout: A term must follow/],
    ['import "gone.lam"\nf = ?\nf\n= 1', /line 1 of the handout: `gone.lam` cannot be read/],
    ['-- forbid: import\nf = ?\nf\n= 1', /cannot forbid `import`/],
    ['f = ?\n-- points: 1,5\nf\n= 1', /must be a number/],
    ['eval a : x =?> x\neval a : y =?> y', /line 2 of the handout: There is already a block named `a`/],
  ])
    it(`is refused: ${JSON.stringify(handout)}`, () =>
      assert.rejects(library.grade(handout, ['f = 1']), reason));
});

describe('lam grade', () => {
  const cwd = folderWith({
    'class/handout.lam': 'f = ?\n-- test: =one, "1"\nf\n= 1',
    'class/ada.lam': Buffer.from('\uFEFFf = λf x. f x', 'utf16le'),
    'class/notes.txt': 'f = 1',
    '=cmd|x.lam': 'f = 2',
  });
  const grade = (...args) => lam(['grade', 'class/handout.lam', ...args], { cwd });

  it('grades a folder without the handout, and goes on after a file that cannot be read', () => {
    const { status, stdout, stderr } = grade('gone.lam', 'class', '--json');
    assert.match(stderr, /^lam: class\/notes\.txt: warning: This is not graded[^\n]*\n$/);
    assert.equal(status, 0);
    const name = '=one, "1"';
    assert.deepEqual(JSON.parse(stdout).submissions, [
      {
        path: 'gone.lam',
        points: 0,
        tests: [
          { name, passed: false, points: 0, reason: 'The file cannot be read: no such file or directory.' },
        ],
      },
      { path: 'class/ada.lam', points: 1, tests: [{ name, passed: true, points: 1 }] },
    ]);
  });

  it('keeps names as text in the CSV', () =>
    assert.equal(grade('=cmd|x.lam', '--csv').stdout, `submission,"'=one, ""1""",total\n'=cmd|x.lam,0,0\n`));

  it('numbers the columns of a table that is too wide', () =>
    assert.equal(
      lam(['grade', 'class/handout.lam', 'class'], { cwd, env: { COLUMNS: '25' } }).stdout,
      'submission     #1  total\nclass/ada.lam   1      1\nout of          1      1\n\n#1 is =one, "1"\n',
    ));

  it('exits with 1 for a handout that it refuses, and with 2 for a wrong call', () => {
    const calls = [
      ['class/ada.lam', 'class'],
      ['gone.lam', 'class'],
      ['class/handout.lam'],
      ['class/handout.lam', 'class', '--csv', '--json'],
    ];
    assert.deepEqual(
      calls.map((args) => lam(['grade', ...args], { cwd }).status),
      [1, 2, 2, 2],
    );
  });

  it('fails only the submission on which the worker ends', async () => {
    const rubric = { tests: [{ name: 'a', points: 1 }], warnings: [] };
    const answer = ({ text }) =>
      text ? Promise.resolve([undefined]) : Promise.reject(new Failure('limit', 'No memory.'));
    const thread = {
      call: (method, ...args) => (method === 'grade' ? answer(args.at(-1)) : Promise.resolve(rubric)),
    };
    const { submissions } = await gradeClass(thread, {}, [{ text: '' }, { text: 'f = 1' }], {});
    assert.deepEqual(
      submissions.map(({ tests: [test] }) => test.reason ?? test.passed),
      ['No memory.', true],
    );
  });
});
