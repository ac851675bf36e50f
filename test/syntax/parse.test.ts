import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PAPER, STANDARD } from '../../server/src/syntax/dialects/standard';
import { parseItem } from '../../server/src/syntax/parse/parse';
import { printTerm } from '../../server/src/syntax/print/print';
import { isName } from '../../server/src/syntax/tokens';
import { printType } from '../../server/src/term/type';
import { assertSameTerm, diagnose, parse, parseType, typeOf, verdicts } from '../support/source';

describe('parsing', () => {
  const readings = {
    'f a b': '(f a) b',
    'λx. x λy. y x': 'λx. (x (λy. (y x)))',
    '\\f\\x f x': 'λf x. f x',
    '\\x y \\z. z': 'λx. y (λz. z)',
    '\\ x0 . x0': 'λx. x',
    '𝜆x -> 𝛌y → x': 'λx y. x',
    'λx.\u00A0x\tx': 'λx. x x',
    'λe\u0301. \u00E9': 'λx. x',
    'λx.fλy.y': 'λx. f (λy. y)',
    'letter inn': '(letter) (inn)',
    'let f x = x; g = f; in g': 'let f = (λx. x) in let g = f in g',
    'f {- a {- b -} -} x -- c': 'f x',
    '!!(x)[y/x]': '!^2(x)[y/x]',
    '!(f) [a]_{x=a,b}': '(!(f)) ([a]_{x=a,b})',
  };
  for (const [text, meaning] of Object.entries(readings))
    it(`reads ${text}`, () => assertSameTerm(text, meaning));

  it('gives λ the smallest term, as the paper does, on request', () =>
    assertSameTerm(parse('(λx y.x λz.z w)', PAPER), '(λx y. x) (λz. z) w'));

  it('reads every spelling of a type', () => {
    for (const text of [
      '!!a ⊸ (b ⊸ c) ⊸ d',
      '!^2 a -o (b -> c) → (d)',
      '!(!(a)) -o (b -o c) -o d',
      '!^{2}a⊸(b⊸c)⊸d',
    ]) {
      assert.equal(printType(parseType(text)), '!!a ⊸ (b ⊸ c) ⊸ d');
    }
  });

  it('has the same names in the grammar and in the scanner', () => {
    const characters = fc.oneof(
      fc.integer({ min: 1, max: 0x3100 }),
      fc.integer({ min: 0x1d400, max: 0x1d7ff }),
    );
    const agree = (code) => {
      const text = `a${String.fromCodePoint(code)}b`;
      assert.equal(parseItem(text, 'term', STANDARD).term?.name === text.normalize(), isName(text, STANDARD));
    };
    fc.assert(fc.property(characters, agree), { numRuns: 3000 });
    for (const character of 'λ𝜆𝛌𝝀𝝺𝞴⊸→\u00A0\u200B\uFEFF') agree(character.codePointAt(0));
  });

  it('prints with the fewest parentheses', () =>
    assert.equal(printTerm(parse('((λx. (λy. ((x y) (y x)))) (z))')), '(λx y. x y (y x)) z'));
});

describe('names', () => {
  it('means its binder before a definition', () => assert.equal(typeOf('x = λa b. a\nt = λx. x'), 'a ⊸ a'));
  it('means the nearest definition above', () =>
    assert.equal(typeOf('a = λx y. x\na = λx. x\nt = a'), 'a ⊸ a'));
  it('means the definition that it stands in', () =>
    assert.deepEqual(verdicts('a = λx. x\na = a'), ['eal', 'recursive']));
  it('means one below, if there is none above', () =>
    assert.deepEqual(verdicts('t = a\na = λx. x x'), ['stratified', 'stratified']));
  it('means a definition before a numeral', () => assert.equal(typeOf('2 = λx. x\n2'), 'a ⊸ a'));
  it('is recursive in the value of its own let', () =>
    assert.deepEqual(verdicts('λx. let x = x in x'), ['recursive']));
});

describe('syntax errors', () => {
  const errors = [
    ['a = f ‹(›x', 'This `(` is never closed.'],
    ['a = f x‹)›', 'This `)` has no `(` before it.'],
    ['a = [f ‹(›x]_{y=x,z}', 'This `(` is never closed.'],
    ['a ‹=›', 'A term must follow `=`.'],
    ['a = λ‹.› x', 'The name of a variable must follow `λ`, not `.`.'],
    ['a = λ‹x›', 'The body of the function must follow `x`.'],
    ['a = (‹)›', 'A term must follow `(`, not `)`.'],
    ['a = ‹let› b = c', 'This `let` has no `in`. Write `let x = M in N`.'],
    ['a = let b = c d ‹=› e in d', '`=` cannot stand here.\nPut a `;` between the bindings of a `let`.'],
    ['let a = λx. x ‹in›', 'A term must follow `in`.'],
    ['a = !‹x›', 'A term in parentheses, as in `!(M)`, must follow `!`, not `x`.'],
    ['a = λx‹,› y. x', '`,` cannot stand here.\nWrite the variables one after another, as in `λx y. x`.'],
    ['a = f(x‹,› y)', '`,` cannot stand here.\nWrite the arguments one after another, as in `f a b`.'],
    [
      'a = x ‹"› y',
      'The character `"` has no meaning here.\nTerms have only variables, λ, application and `let`, and types only `⊸`, `!`, `∀` and `μ`.',
    ],
    [
      'a = x‹’›',
      "The character `’` (U+2019) has no meaning here.\nA name is made of letters, digits, `_`, `'`, `?` and hyphens.",
    ],
    ['a = 1 ‹/*› note', 'A comment starts with `--`, `//` or `#`, or stands between `{-` and `-}`.'],
    ['a ‹::› b', 'A signature has a single `:`.'],
    ['z = 1; a ‹:=› b', 'A definition has a plain `=`.'],
    ['a = λx ‹=>› x', 'Write `.` or `->` after the variables of a function.'],
    ['a : ∀‹.› b', 'The name of a variable must follow `∀`, not `.`.'],
    [
      'a : ∀b ‹⊸› b',
      '`⊸` cannot stand here.\nA quantified type looks like `∀a b. a ⊸ b ⊸ a`, and a recursive one like `μa. a ⊸ b`.',
    ],
    ['a = b ‹∀› c', '`∀` cannot stand here.\nIt belongs in a type, as in `id : ∀a. a ⊸ a`.'],
    ['a = [x y‹]{›f=x,y}', 'A contraction closes with `]_{`, without spaces.'],
    [
      'a = [x y z]_{f=x,y‹,›z}',
      'A contraction makes exactly two copies. Nest them for more: `[[M]_{g=b,c}]_{f=a,g}`.',
    ],
    ['a = x ‹{- oh›', 'This comment is never closed. End it with `-}`.'],
    ['a : b ‹-o›', 'A type must follow `-o`.'],
    [
      'a : b ‹.› c',
      '`.` cannot stand here.\nA quantified type looks like `∀a b. a ⊸ b ⊸ a`, and a recursive one like `μa. a ⊸ b`.',
    ],
    ['a : b ‹=› c', '`=` cannot stand here.\nA signature looks like `name : !(a ⊸ b) ⊸ !a ⊸ !b`.'],
    [
      'a = !(x) [y‹/›x]',
      '`/` cannot stand here.\nA contraction looks like `[M]_{N=x,y}`, and a box like `!(M)[N/x]`, with no space before its `[`.',
    ],
    [
      'a = [x‹]›',
      '`]` cannot stand here.\nA contraction looks like `[M]_{N=x,y}`, and a box like `!(M)[N/x]`, with no space before its `[`.',
    ],
  ];
  for (const [at, message] of errors) {
    it(at, () =>
      assert.deepEqual(diagnose(at.replace(/[‹›]/g, '')), [
        { code: 'syntax', severity: 'error', message, at, related: [] },
      ]),
    );
  }

  it('tells a comment after the mark of a contraction from a block comment', () => {
    assertSameTerm('λf. [a b]_{-- note\n  f=a,b}', 'λf. [a b]_{f=a,b}');
    assertSameTerm('λf. !(g)[f/g]_{-- note -}', 'λf. !(g)[f/g] _');
    assert.deepEqual(verdicts('t f = [a]_{-- note\n  f=a,b}\nu = 1 {- -}'), ['eal', 'eal']);
  });
});
