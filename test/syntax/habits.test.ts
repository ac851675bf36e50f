import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readdirSync, readFileSync } from 'node:fs';
import { runCommand } from '../../server/src/commands/commands';
import { vet } from '../../server/src/edits/vet';
import { printTerm } from '../../server/src/syntax/print/print';
import { printType } from '../../server/src/term/type';
import { act, open } from '../support/editor';
import {
  assertSameTerm,
  casesIn,
  diagnose,
  diagnosticsOf,
  documentOf,
  parse,
  parseType,
  ROOT,
  verdicts,
} from '../support/source';

const HABITS = casesIn('habits');
const normalFormsOf = async (text, options = {}, warnings = []) => {
  const { items, diagnostics } = await runCommand('eval', text, options);
  assert.deepEqual(
    diagnostics.map(({ headline }) => headline),
    warnings,
  );
  const { dialect } = documentOf(text, options);
  return items.flatMap(({ normalForm }) => (normalForm ? [parse(normalForm, dialect)] : []));
};

describe('the habits of other tools', () => {
  for (const { why, text, syntax, normalForms } of HABITS.filter((habit) => habit.normalForms)) {
    it(`reads ${why}, before and after formatting`, async () => {
      const { output } = await runCommand('format', text, { syntax });
      assert.equal((await runCommand('format', output, { syntax })).output, output);
      for (const source of [text, output]) {
        const found = await normalFormsOf(source, { syntax });
        assert.equal(found.length, normalForms.length);
        found.forEach((term, index) => assertSameTerm(term, normalForms[index]));
      }
    });
  }

  const MENDED = {
    'single letters, unannounced': [
      'keep = \\a b.a\nkeep 1 2\n',
      '-- syntax: letters\nKeep = \\ab.a\nKeep 1 2\n',
    ],
    'a line put out of use with ;': ['pick = \\a b. a\n-- pick = \\a b. b\npick 1 2\n'],
    'λ without a dot that ends at its first term, as in HVM': [
      '-- syntax: paper\n(λp (p p) λq (q q))\n',
      '(λp. p p) (λq. q q)\n',
    ],
    'the same, with only the value changed': [
      '-- syntax: paper\nλu λv (u (λw w v))\n',
      'λu v. u ((λw. w) v)\n',
    ],
    "numerals of the file mixed with Church's": [
      /^2 = next 1\n3 = next 2\nprev/m,
      /prev \(λf x\. f \(f \(f x\)\)\)/,
    ],
    'commands of a REPL': ['same = \\x. x\nother = same\nother 2\n'],
    'binders without λ': ['same = λx. x\n'],
    'macros behind a // comment that has an =': ['// same x = x\nsame = (\\x x)\n(same same)\n'],
    "HVM4's mark for a cloned variable, in a pasted term": ['(λg.g(g))(λs.λz.s(s(z)))\n'],
    'a keyword before each definition': ['first = \\a b. a\nsecond = \\a b. b\n'],
    'a literal given to operations on Scott numerals': [/^isNone \(next \(\\z s\. z\)\)$/m],
    'a definition by :=': ['same = \\x. x\nsame same\n'],
    'a misspelt dialect': ['-- syntax: letters\n(\\x.xx)\n'],
    'a dialect named too late': ['-- syntax: paper\nimport "std/church"\n(\\x.x x)\n'],
    'de Bruijn indices': ['(λx. x x) (λx. x x)\n'],
    'binary λ-calculus': ['λx. x\n', '10\n'],
  };
  /** These get a warning in each item, and a fix for each name. */
  const IN_EACH_ITEM = {
    'a sign at the start of a name': ['dollar_a = \\s z. s z\ndollar_b = \\s z. s (s z)\ndollar_a\n', 3],
    'a sign and a digit as one name': [
      'plus_1 = \\n f x. f (n f x)\nplus = \\m n. m plus_1 n\nplus 2 3\n',
      2,
    ],
  };
  const misreadings = (text) => diagnosticsOf(documentOf(text)).filter(({ code }) => code === 'misread');
  const mendAll = (text) => {
    const [found] = misreadings(text);
    const { ask, apply } = open(text);
    return found ? mendAll(apply(ask('codeAction', { range: found.range })[0].edit)) : text;
  };
  for (const { why, text } of HABITS.filter((habit) => IN_EACH_ITEM[habit.why]))
    it(`warns of ${why}, and mends it`, () =>
      assert.deepEqual([mendAll(text), misreadings(text).length], IN_EACH_ITEM[why]));

  for (const [text, mended] of [
    ['x* = λf. f\nx* x*', 'x_star = λf. f\nx_star x_star'],
    ['k = λ 1 (λ 2 1)', 'k = λx. x (λy. x y)'],
    ['λ0 (λ1 0)', 'λx. x (λy. x y)'],
    ['id = 1 0000110', 'id = 1 (λx y. x)'],
    ['val f x = f x\nval g = f 1', 'f x = f x\ng = f 1'],
    ['succ n s z = s n\nsucc 1', 'succ n s z = s n\nsucc (succ (λs z. z))'],
    ['-- requires: safety\n1', '-- require: safety\n1'],
    ['1\n# Require: Safety', '-- require: safety\n1\n'],
    ['-- require: hvm export\n1', '-- require: hvm-export\n1'],
    ['-- require: HVM4 source\n1', '-- require: hvm-source\n1'],
    ['// dialect = paper\n1', '-- syntax: paper\n1'],
    ['-- syntax: paper (as in HVM)\n1', '-- syntax: paper\n1'],
    ['{- syntax: paper -}\n1', '-- syntax: paper\n{- syntax: paper -}\n1'],
  ])
    it(`sees the same sign in ${JSON.stringify(text)}`, () => assert.equal(mendAll(text), mended));

  it('warns where the meaning is not plain enough for a fix', () => {
    for (const [text, message] of [
      ['fact 0 = 1', /no patterns/],
      ['not true = false\nnot false = true', /neither patterns nor keywords/],
      ['true a b = a\nfalse a b = b\nnot true = false\nnot false = true\nnot true', /neither patterns/],
      ['def a = 1\ndef b = 2\ndef 1', /This defines `def`, and not `a`/],
      ['λ 1 2', /no de Bruijn indices/],
      ['-- syntax: haskell\n1', /no dialect named `haskell`.\nWrite one of `standard`, /],
      ['-- syntax: hvm4\n1', /No comment chooses HVM4's language/],
      ['-- require: types\n-- require: safety\n1', /`require: types` is the one that counts/],
    ]) {
      assert.match(misreadings(text)[0].message, message);
      const actions = open(text).ask('codeAction', { range: misreadings(text)[0].range });
      assert.ok(!actions.some(({ title }) => title.startsWith('Drop each')), text);
    }
  });

  it("warns of each numeral that is taken apart as Scott's, and of no other", async () => {
    const library = readFileSync(join(ROOT, 'server/std/scott.lam'), 'utf8');
    const warned = (text) => misreadings(library + text).map(({ message }) => /`(\d+)`/.exec(message)[1]);
    assert.deepEqual(warned('add 2 3\npred 4\nmul 5 6').sort(), ['2', '3', '4', '5', '6']);
    const others =
      'rep n = n (cons nil) nil\nrep 3\nfoldr cons 1 nil\nlast l d = l (λh t. last t h) d\nlast nil 1';
    assert.deepEqual(warned(`${others}\nfromChurch 2\neq zero zero 1 2`), []);
  });

  it('takes an arrow inside the name of a definition for a slip, and not for a dialect', () =>
    assert.ok(diagnose('list->nat l = l\nlist->nat 1').every(({ code }) => code !== 'dialect')));

  for (const { why, text } of HABITS.filter((habit) => habit.warns && !IN_EACH_ITEM[habit.why])) {
    it(`warns of ${why}, and mends it`, () => {
      const { document, ask, apply } = open(text);
      const [found, ...others] = diagnosticsOf(document).filter(
        ({ code }) => code === 'misread' || code === 'dialect',
      );
      assert.deepEqual(others, []);
      const fixes = ask('codeAction', { range: found.range }).filter(
        ({ diagnostics }) => diagnostics?.[0].code === found.code,
      );
      MENDED[why].forEach((expected, index) => {
        const mended = apply(fixes[index].edit);
        if (typeof expected === 'string') assert.equal(mended, expected);
        else assert.match(mended, expected);
        assert.ok(
          !diagnose(mended).some(({ code }) => ['misread', 'dialect', 'syntax'].includes(code)),
          mended,
        );
      });
    });
  }

  it('leaves files that are read rightly without a word', () => {
    const folder = join(ROOT, 'test/cases/dialects');
    const texts = [
      ...readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8')),
      '\\f\\x f (f x)',
      '\\x x 1',
      '0 = λf x. x\n1 = λf. f\n3',
      'let a = 1\n; b = 2\nin a',
      'λlist. lsit',
      '+ a b = a\n(+ 1 2)\n\\x->x\nis-odd? = 1',
      '; syntax: letters\n+ = λab.a\nλab.+ab',
      'zero f x = x\nzero s z = z\nzero',
      'snd x y = y\nsnd a b = b',
      'just x n j = j x\njust 0',
      'succ n s z = s n\nzero s z = z\nfromChurch n = n succ zero\nsucc 0\n3 succ zero\nfromChurch 2',
      '-- Syntax: a term is a variable, or more.\n-- Require types to be small.\n-- requires: lists\n1',
      '-- syntax: paper\n1\n-- syntax: paper',
    ];
    for (const text of texts)
      assert.deepEqual(
        diagnose(text).filter(({ code }) => code === 'misread'),
        [],
        text,
      );
  });

  it('keeps a line that starts with ; when it formats', async () => {
    const text = 'a = 1\n; a = 2\na\n';
    assert.equal((await runCommand('format', text)).output, text);
  });

  for (const [text, mended] of [
    ['‸id = fun x y -> (z => z)', 'id = λx y. (λz. z)'],
    ['‸:load lists\n:let a = 1\n:e a\n:q', 'import "lists.lam"\na = 1\na\n-- :q'],
    ['+ a b = a\n1 ‸+ 2', '+ a b = a\n+ 1 2'],
    ['a = 1\nb ‸:= 2', 'a = 1\nb = 2'],
    ['‸letrec f = λx. f x', 'f = λx. f x'],
  ]) {
    it(`mends ${JSON.stringify(text)}`, () => {
      const { ask, apply } = open(text);
      assert.equal(apply(ask('codeAction')[0].edit), mended);
    });
  }
});

describe('names', () => {
  it('may have hyphens and question marks, or be operators', () => {
    assert.equal(
      printTerm(parse('is-odd? (<= a-1)(in-range ==)|| a--b')),
      'is-odd? (<= a-1) (in-range ==) || a',
    );
    assert.equal(printTerm(parse('\\x->x')), 'λx. x');
    assert.equal(printType(parseType('a-o a-ob')), 'a ⊸ a ⊸ b');
  });

  it('are single letters in the syntax letters, in what lam writes too', async () => {
    const { output, diagnostics } = await runCommand(
      'annotate',
      '; syntax: letters\nTwo = λfx.f(fx) ; twice',
    );
    assert.deepEqual(
      [output, diagnostics],
      ['; syntax: letters\nTwo = λf. [λx. !(a (b x))[a/a, b/b, x/x]]_{f=a,b} ; twice', []],
    );
  });
});

describe('the dialect of a file', () => {
  const LETTERS = '; syntax: letters\nLoop = λx.Loop x ; for ever\n';

  it('stays when the file is marked as a program', () => {
    const marked = documentOf(act(LETTERS.replace('Loop', '‸Loop'), 'Require safety'));
    assert.deepEqual([marked.dialect.name, marked.isProgram, diagnosticsOf(marked)], ['letters', true, []]);
  });

  it('is not changed by an edit that does not name another', () => {
    const { context, document } = open('; syntax: letters\nId = λx.x');
    const { regressions } = vet(
      context.workspace,
      new Map([[document, [{ start: 0, end: 0, text: '-- note\n' }]]]),
    );
    assert.deepEqual(
      regressions.map(({ code }) => code),
      ['dialect'],
    );
    assert.throws(() => open('‸@f = λx.x').ask('rename', { newName: 'f' }), /another dialect/);
  });
});

describe('let rec', () => {
  const definedIn = (text) => documentOf(text).terms.map(({ name }) => name ?? null);

  it('defines the name after rec, unless rec is used', () => {
    assert.deepEqual(definedIn('let rec f = λx. f x in f'), ['f', null]);
    assert.deepEqual(definedIn('let rec f = λx. f x in rec 2'), ['rec', null]);
    assert.deepEqual(definedIn('let rec f = f\nlet g = λrec. rec\nlet h rec = rec'), ['f', 'g', 'h']);
    assert.deepEqual(verdicts('λa. let rec f = f a in f;\nλa. let rec f = f in rec'), ['recursive', 'eal']);
  });

  it('may be spelt letrec in any dialect with let, and leaves the other lines as they are', async () => {
    const text = '(λx.x λy.y);\nλa. (letrec f = λx.x in f)';
    for (const [source, options, first, ...warnings] of [
      [text, { syntax: 'paper' }, 'λy. y'],
      [`-- syntax: paper\n${text}`, {}, 'λy. y'],
      [`-- syntax: standard\n${text}`, {}, 'λx. x (λy. y)'],
      [
        `-- syntax: letrec\n${text}`,
        { syntax: 'paper' },
        'λx. x (λy. y)',
        'This comment overrules the flag `--syntax paper`.',
      ],
    ]) {
      const [found, recursive] = await normalFormsOf(source, options, warnings);
      assertSameTerm(found, first);
      assertSameTerm(recursive, 'λa x. x');
      assert.match((await runCommand('format', source, options)).output, /letrec f = /);
    }
  });

  it('stays as it is written', async () => {
    const text = 'let rec f = λx. f x\n\nlet g = λa. let rec h = h a in h\n';
    assert.equal((await runCommand('format', text)).output, text);
  });
});
