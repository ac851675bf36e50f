import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readdirSync, readFileSync } from 'node:fs';
import { runCommand } from '../../server/src/commands/commands';
import { Document } from '../../server/src/model/document';
import { printTerm } from '../../server/src/syntax/print';
import { printType } from '../../server/src/term/type';
import { open } from '../support/editor';
import {
  assertSameTerm,
  casesIn,
  diagnose,
  diagnosticsOf,
  parse,
  parseType,
  ROOT,
  verdicts,
} from '../support/source';

const HABITS = casesIn('habits');
const normalFormsOf = async (text, options = {}) => {
  const { items, diagnostics } = await runCommand('eval', text, options);
  assert.deepEqual(
    diagnostics.map(({ message }) => message),
    [],
  );
  const { dialect } = new Document(text, '', options);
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
  };
  for (const { why, text } of HABITS.filter((habit) => habit.warns)) {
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

describe('let rec', () => {
  const definedIn = (text) => new Document(text).terms.map(({ name }) => name ?? null);

  it('defines the name after rec, unless rec is used', () => {
    assert.deepEqual(definedIn('let rec f = λx. f x in f'), ['f', null]);
    assert.deepEqual(definedIn('let rec f = λx. f x in rec 2'), ['rec', null]);
    assert.deepEqual(definedIn('let rec f = f\nlet g = λrec. rec\nlet h rec = rec'), ['f', 'g', 'h']);
    assert.deepEqual(verdicts('λa. let rec f = f a in f;\nλa. let rec f = f in rec'), ['recursive', 'eal']);
  });

  it('stays as it is written', async () => {
    const text = 'let rec f = λx. f x\n\nlet g = λa. let rec h = h a in h\n';
    assert.equal((await runCommand('format', text)).output, text);
  });
});
