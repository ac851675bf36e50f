import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../package.json';
import { folderWith, lam, lamJson, lamProcess } from '../support/program';
import { APPENDIX, TWO } from '../support/source';

describe('lam', () => {
  it('prints its version and its commands', () => {
    assert.deepEqual(lamProcess(['--version']), { status: 0, stdout: `${version}\n`, stderr: '' });
    for (const command of 'check annotate erase explain linear eval export format lsp'.split(' '))
      assert.match(lam(['--help']).stdout, new RegExp(`^  ${command} `, 'm'));
  });

  it('check prints types, and excerpts with carets', () => {
    const { status, stdout } = lamProcess(['check', '-'], { input: `two = ${TWO}\nf 漢\n漢𝔹 =\t(x` });
    const expected = [
      'two : !(a ⊸ a) ⊸ !a ⊸ !a  -- eal, 1 box',
      'line 2 : a  -- eal, no boxes',
      '  given f : b ⊸ a',
      '  given 漢 : b',
      '漢𝔹  -- invalid',
      '',
      '<stdin>:2:1: warning[free-variable]: `f` is not defined.',
      ' 2 | f 漢',
      '   | ^',
      '  It is typed as a free variable.',
      '',
      '<stdin>:2:3: warning[free-variable]: `漢` is not defined.',
      ' 2 | f 漢',
      '   |   ^^',
      '  It is typed as a free variable.',
      '',
      '<stdin>:3:7: error[syntax]: This `(` is never closed.',
      ' 3 | 漢𝔹 =    (x',
      '   |          ^',
      '',
      '1 error and 2 warnings in 1 file',
      'For more, try: lam help syntax',
      '',
    ];
    assert.deepEqual([status, stdout.split('\n')], [1, expected]);
  });

  it('check --json has the fields of the manual', () => {
    assert.deepEqual(lamJson(['check', '-e', `two = ${TWO}`]), {
      path: '<term>',
      items: [
        {
          name: 'two',
          range: { start: { line: 0, character: 0 }, end: { line: 0, character: 19 } },
          verdict: 'eal',
          type: '!(a ⊸ a) ⊸ !a ⊸ !a',
          basis: {},
          boxes: 1,
          minimal: true,
          generalType: {
            type: '!^{n1}(!^{n2+n3}(!^{n4}a ⊸ !^{n4}a) ⊸ !^{n2}(!^{n3+n4}a ⊸ !^{n3+n4}a))',
            basis: {},
            constraints: ['n2+n3 >= 1'],
          },
        },
      ],
      diagnostics: [],
    });
    const [diagnostic] = lamJson(['check', '-e', `λy. ${APPENDIX}`]).diagnostics;
    assert.deepEqual(Object.keys(diagnostic), [
      'code',
      'severity',
      'message',
      'headline',
      'reason',
      'advice',
      'range',
      'related',
    ]);
  });

  it('keeps a free variable named __proto__ in the basis', () =>
    assert.deepEqual(Object.keys(lamJson(['check', '-e', '__proto__']).items[0].basis), ['__proto__']));

  it('colours only when asked or on a terminal, and passes no escape from the file', () => {
    assert.ok(lam(['check', '-e', '('], { env: { FORCE_COLOR: '1' } }).stdout.includes('\x1B[31m'));
    assert.ok(!lam(['check', '-e', '( -- \x1B[2J']).stdout.includes('\x1B'));
  });

  it('writes only ASCII under --ascii', () => {
    for (const command of ['check', 'annotate', 'erase', 'explain', 'eval', 'format']) {
      const { stdout } = lam([command, '--ascii', '-e', command === 'erase' ? '!(λx. x)' : '2 (λx y. x y)']);
      assert.match(stdout, /^[\n -~]+$/, command);
    }
  });

  const statuses = [
    [0, 'check', '-e', 'λx. x x'],
    [1, 'check', '--strict', '-e', 'λx. x x'],
    [0, 'check', '--name', 'a', '-e', 'a = 1; b = ('],
    [1, 'check', '--name', 'a', '-e', 'a = b; b = (λx. x x) (λx. x x)'],
    [1, 'eval', '-e', 'λf x. !(f (f x))'],
    [2, 'eval', '--max-steps', '0.5', '-e', '1'],
    [1, 'annotate', '-e', APPENDIX],
    [0, 'eval', '-e', APPENDIX],
    [0, 'linear', '-e', APPENDIX],
    [1, 'explain', '-e', APPENDIX],
    [1, 'export', '--to', 'hvm', '-e', APPENDIX],
    [1, 'format', '--check', '-e', 'a=1'],
    [1, 'format', '-e', '('],
    [2, 'check'],
    [2, 'check', 'missing.lam'],
    [2, 'check', '--name', 'b', '-e', 'a = 1'],
    [2, 'check', '--algorithm', 'guess', '-e', '1'],
    [2, 'annotate', '--write', '-e', '1'],
    [2, 'export', '-e', '1'],
    [2, 'linear', '--seconds', 'soon', '-e', '1'],
    [2, 'eval', '--engine', 'lazy', '--translation', 'usual', '-e', '1'],
    [2, 'eval', '--compare', '--engine', 'lazy', '-e', '1'],
    [2, 'frobnicate'],
    [2],
  ];
  for (const [status, ...args] of statuses)
    it(`exits with ${status} for: lam ${args.join(' ')}`, () => assert.equal(lam(args).status, status));

  it('refuses flags that conflict once, and prints no result', () => {
    const { stdout, stderr } = lam(['eval', '--json', '--compare', '--steps', '-e', '1', '-e', '2']);
    assert.equal(stdout, '');
    assert.match(stderr, /^error: --compare runs every engine[^\n]*\nTry [^\n]*\n$/);
  });

  it('takes a file that is named as the command of the server is', () => {
    const cwd = folderWith({ lsp: 'id = λx. x' });
    assert.match(lamProcess(['check', 'lsp'], { cwd }).stdout, /^id : a ⊸ a/);
  });

  it('ends its process with each status', () => {
    for (const [status, ...args] of [
      [0, 'check', '-e', 'λx. x x'],
      [1, 'check', '--strict', '-e', 'λx. x x'],
      [2, 'check', 'missing.lam'],
      [2],
    ])
      assert.equal(lamProcess(args).status, status);
  });

  it('annotate and erase undo each other, and keep diagnostics out of the text', () => {
    const text = `two = ${TWO}\nbad = (x\n`;
    const annotated = lam(['annotate', '-'], { input: text });
    assert.equal(annotated.stdout, 'two = λf. [λx. !(f1 (f2 x))[f1/f1, f2/f2, x/x]]_{f=f1,f2}\nbad = (x\n');
    assert.match(annotated.stderr, /never closed/);
    assert.equal(lam(['erase', '-'], { input: annotated.stdout }).stdout, text);
  });

  it('eval names the result and the engine', () => {
    assert.equal(
      lam(['eval', '-e', 'one = λg. λy. g y; 0 0']).stdout,
      'λx. x\n-- 1 β step, 3 interactions, no oracle\n',
    );
    assert.match(lam(['eval', '-e', 'four = 4; 2 2']).stdout, /^4\n= λx x1\. .*\n-- the same as four; /);
    assert.match(
      lam(['eval', '-e', APPENDIX]).stdout,
      /^y\n-- .* on the lazy evaluator, since no certificate was found\n$/,
    );
  });

  it('eval lists every item, warns of a free variable, and says when there is nothing to run', () => {
    const { items, diagnostics } = lamJson(['eval', '-e', 'a = tow; a']);
    assert.deepEqual(
      [items.map(({ normalForm }) => normalForm), diagnostics.map(({ code }) => code)],
      [[undefined, 'tow'], ['free-variable']],
    );
    for (const text of ['main = 2 3', 'main : a; main = 2 3'])
      assert.match(
        lam(['eval', '-e', text]).stderr,
        /no bare term to evaluate. Pick a definition with --name main/,
      );
    const loop = ['eval', '--syntax', 'hvm4', '--max-steps', '99', '-e', '@main = @main'];
    assert.doesNotMatch(lam(loop).stderr, /no bare term/);
  });

  it('eval tells of a syntax error once, and of nothing else', () => {
    for (const text of ['(λx. x', 'f = '])
      assert.deepEqual(lam(['eval', '-e', text]).stderr.match(/error\[\w+\]|--name/g), ['error[syntax]']);
  });

  it('eval takes a limit as its messages write it', () => {
    const withLimit = (limit) => lam(['eval', '--max-steps', limit, '-e', '12 2']);
    assert.match(withLimit('1,000').stderr, /limit of 1,000 steps/);
    assert.match(withLimit('1,5').stderr, /It must be a positive number/);
  });

  it('export takes main from a file of definitions', () =>
    assert.equal(lam(['export', '--to', 'hvm', '-e', 'main = λx. x; other = 2']).stdout, '@main = λa. a\n'));

  it('takes folders, and goes on after a file that it cannot read', () => {
    const cwd = folderWith({
      'b.lam': '1',
      'sub/a.lam': '2',
      'notes.txt': '(',
      'node_modules/x.lam': '(',
      '.hidden/y.lam': '(',
    });
    const { status, stdout, stderr } = lam(['check', '--json', 'missing.lam', '.'], { cwd });
    assert.deepEqual([status, stderr], [2, 'lam: cannot read missing.lam: no such file or directory\n']);
    assert.deepEqual(
      JSON.parse(stdout).files.map(({ path }) => path),
      ['b.lam', join('sub', 'a.lam')],
    );
  });

  it('format --write changes what --check lists', () => {
    const cwd = folderWith({ 'a.lam': 'a=1', 'b.lam': 'b = 1\n' });
    assert.equal(lam(['format', '--check', '.'], { cwd }).stdout, 'a.lam is not formatted\n');
    assert.equal(lam(['format', '--write', '.'], { cwd }).status, 0);
    assert.equal(readFileSync(join(cwd, 'a.lam'), 'utf8'), 'a = 1\n');
  });
});
