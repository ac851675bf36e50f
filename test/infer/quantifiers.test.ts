import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { solutionFields } from '../../server/src/commands/report';
import { nearestSignature } from '../../server/src/diagnostics/checks/signature';
import { printSignature } from '../../server/src/edits/signature';
import { dataStoryOf } from '../../server/src/diagnostics/data-story';
import { typeOfSignature } from '../../server/src/model/types/aliases';
import { verdictOf } from '../../server/src/model/types/check';
import { ALIASES, LIBRARY } from '../support/quantified';
import { casesIn, diagnose, diagnosticsOf, documentOf, last } from '../support/source';

/** The verdict and the type of the last item. */
function answer(text, above = LIBRARY) {
  const { item } = last(`${above}\n${text}`);
  return `${verdictOf(item)} ${solutionFields(item, { generalTypes: false }).type ?? ''}`.trim();
}

const problems = (text, above = LIBRARY) =>
  diagnose(`${above}\n${text}`).map(({ code, at, message }) => [code, at, message.split('\n')[1]]);

describe('the polymorphic cases', () => {
  const cases = casesIn('polymorphic');
  const withSignatures = (chosen, field) =>
    documentOf(
      LIBRARY +
        chosen.map((entry) => `${entry.name} : ${entry[field]}\n${entry.name} = ${entry.term}\n`).join(''),
    );
  const typed = cases.filter(({ type }) => type);

  it('have their types, as the library has', () => {
    const document = withSignatures(typed, 'type');
    assert.deepEqual(diagnosticsOf(document), []);
    assert.deepEqual(new Set(document.terms.map((item) => verdictOf(item))), new Set(['eal']));
  });

  it('get those types from their shapes alone', () => {
    const items = withSignatures(typed, 'shape').terms.slice(-typed.length);
    assert.deepEqual(
      items.map((item) => printSignature(item, nearestSignature(item, item.tree, item.signatures[0]))),
      typed.map(({ type }) => type),
    );
  });

  it('fail by their shapes or their depths', () => {
    const failing = cases.filter(({ failure }) => failure);
    const items = withSignatures(failing, 'shape').terms.slice(-failing.length);
    assert.deepEqual(
      items.map((item) => [verdictOf(item), dataStoryOf(item, typeOfSignature(item.signatures[0])).kind]),
      failing.map(({ failure }) => ['invalid', failure]),
    );
  });
});

describe('a quantified signature', () => {
  it('is the interface of its definition', () => {
    assert.equal(answer('square n = mul n n'), 'eal !Nat ⊸ !Nat');
    assert.equal(answer('twice n = pow 2 (pow 2 n)'), 'eal Nat ⊸ !!Nat');
    assert.equal(answer('λl. cons 1 (reverse l)'), 'eal List Nat ⊸ List Nat');
  });

  it('is one even if its `!`s are wrong', () =>
    assert.equal(answer('exp : Nat -> Nat\nexp n = pow 2 n\nexp 3'), 'eal !Nat'));

  it('lets a variable have another type at each use', () =>
    assert.equal(
      answer('self : !(∀a. a ⊸ a) ⊸ !(∀a. a ⊸ a)\nself x = x x', ''),
      'eal !(∀a. a ⊸ a) ⊸ !(∀b. b ⊸ b)',
    ));

  it('keeps no term from a type', () => {
    assert.equal(answer('same : Bool ⊸ Bool\nsame x = x\nsucc (same 3)'), 'eal Nat');
    assert.equal(answer('k0 : Bool ⊸ Bool\nk0 x = x\nk1 x = k0 x\nk2 x = k1 x\npow 2 (k2 3)'), 'eal !Nat');
    assert.equal(answer('next n f x = f (n f x)\nthree : Nat\nthree = next 2'), 'eal Nat');
    const plain = LIBRARY.replace(/^\w+ :.*\n/gm, '');
    for (const term of ['not 3', 'λn. add 1 (n id n)', 'pow 2 2 2 (λx. x x)'])
      assert.equal(answer(term).split(' ')[0], answer(term, plain).split(' ')[0], term);
  });

  it('takes a value through a redex', () =>
    assert.equal(
      answer('exp : Nat ⊸ !Nat\nexp n = (λm n. n m) (λf x. f (f x)) n', ALIASES),
      'eal Nat ⊸ !Nat',
    ));

  it('does not change what a numeral is', () => {
    const flat = 'type Nat = ∀a. (a ⊸ a) ⊸ a ⊸ a';
    assert.equal(answer('one : Nat\none = 1', flat), 'eal Nat');
    assert.match(answer('two : Nat\ntwo = 2', flat), /^invalid/);
    assert.equal(answer('many : N\nmany = 1000000000', 'type N = ∀a. !(a ⊸ a) ⊸ !a ⊸ !a'), 'eal N');
  });

  for (const [way, text] of Object.entries({
    'a bound variable': 'bad : (Bool ⊸ Bool) ⊸ Bool\nbad k = (λx. k (λt f. x t)) (λy. y)',
    'a free variable': 'bad : Bool\nbad t f = y t',
    "a definition's free variable": 'g = y\nbad : Bool\nbad t f = g t',
    'a recursive let': 'bad : !(Bool ⊸ Bool) ⊸ Bool\nbad k = let go = λx. k (λt f. (λu. f) (go t)) in true',
    'a recursive definition': 'bad : Bool\nbad t f = (λu. f) (other t)\nother x = (λv. x) bad',
  }))
    it(`lets no rigid variable escape through ${way}`, () => {
      const [[, , reason]] = problems(text).filter(([code]) => code === 'signature');
      assert.match(
        reason,
        /must be a `Bool`, and so work for any type\. But a variable from outside it settles that type\.$/,
      );
    });

  it('holds a rigid variable at its depth', () => {
    assert.equal(answer('drop : ∀a. !a ⊸ !a\ndrop x = x', ''), 'eal ∀a. !a ⊸ !a');
    assert.match(answer('copy : ∀a b. a ⊸ (a ⊸ a ⊸ b) ⊸ b\ncopy x k = k x x', ''), /^invalid/);
  });
});

describe('quantified types', () => {
  const shown = (type, aliases = ALIASES) =>
    answer(`t : (${type}) ⊸ ${type}\nt x = x`, aliases).replace(/^eal \(?(.*?)\)? ⊸ \1$/, '$1');

  it('are shown as the alias that they equal, however they are written', () => {
    assert.equal(shown('forall x. x -o x -o x'), 'Bool');
    assert.equal(shown('∀unused c. (Nat ⊸ !b ⊸ c) ⊸ c'), 'Pair Nat !b');
    assert.equal(shown('∀x. !(x ⊸ x ⊸ x)'), '!Bool');
    assert.equal(shown('∀b. ∀a. a ⊸ b ⊸ a', 'type K = ∀x y. x ⊸ y ⊸ x'), 'K');
    assert.equal(answer('none : ∀a. List a\nnone = nil'), 'eal ∀a. List a');
  });

  it("prefer the signature's own alias", () =>
    assert.equal(answer('type Int = ∀_. Nat\nnext : Int ⊸ Int\nnext = succ'), 'eal Int ⊸ Int'));

  it('do not capture an operand, and hide an alias', () => {
    assert.equal(shown('Pair c c'), 'Pair c c');
    assert.equal(shown('∀Nat. Nat ⊸ Nat ⊸ Nat'), 'Bool');
  });

  it('leave `forall`, `mu` and `μ` as names where no dot follows', () => {
    for (const name of ['forall', 'mu', 'μ', 'μa']) assert.equal(shown(name, ''), name);
    assert.equal(answer('type forall a = a ⊸ a\nt : forall b\nt x = x', ''), 'eal b ⊸ b');
  });

  it('may be recursive by `μ`', () => {
    for (const type of ['!(μa. a ⊸ b) ⊸ !b', '!(mu a. a -o b) -o !b'])
      assert.equal(answer(`self : ${type}\nself x = x x`, ''), 'stratified !(μa. a ⊸ b) ⊸ !b');
    assert.match(answer('self : (μa. a ⊸ b) ⊸ b\nself x = x x', ''), /^invalid/);
  });
});

describe('a recursive alias', () => {
  const SCOTT = readFileSync('server/std/typed/scott.lam', 'utf8');

  it('gives an EAL type, and recursion keeps its verdict', () => {
    assert.equal(answer('two = succ (succ zero)', SCOTT), 'eal Nat');
    assert.equal(answer('double n = add n n', SCOTT), 'blocked !Nat ⊸ !Nat');
    const parity = 'even : Nat ⊸ Bool\neven n = n odd true\nodd : Nat ⊸ Bool\nodd n = n even false';
    assert.equal(answer(parity, SCOTT), 'recursive Nat ⊸ Bool');
    assert.equal(answer('t : μn. ∀a. (n ⊸ a) ⊸ a ⊸ a\nt = zero', SCOTT), 'eal Nat');
  });

  it('has its signatures checked in a recursive definition', () =>
    assert.deepEqual(problems('wrong : Nat ⊸ Bool\nwrong n = n (λp. succ (wrong p)) true', SCOTT), [
      [
        'signature',
        'wrong n = n (λp. succ (‹wrong p›)) true',
        '`wrong p` is a `Bool`, and `succ` wants a `Nat`.',
      ],
    ]));

  for (const [marked, headline] of [
    ['type T = ‹T› ⊸ T', '`T` is defined by itself.'],
    ['type T = ∀a. ‹T›', '`T` is defined by itself.'],
    ['type T = ∀a. !‹T› ⊸ a', '`T` lies under a `!` inside itself.'],
    ['type T = !∀a. ‹T› ⊸ a', '`T` lies under a `!` inside itself.'],
    ['type T b = ∀a. ‹T› a ⊸ a', '`T` names itself with other types than its parameters.'],
    ['type T b = ∀b. ‹T› b ⊸ b', '`T` names itself with other types than its parameters.'],
    ['type T = ‹μ›t. t', '`t` is defined by itself.'],
    ['type T = ‹μ›t. !t ⊸ t', '`t` lies under a `!` inside itself.'],
  ])
    it(`is refused in ${marked}`, () =>
      assert.deepEqual(
        diagnose(marked.replace(/[‹›]/g, '')).map(({ code, at, message }) => [
          code,
          at,
          message.split('\n')[0],
        ]),
        [['alias', marked, headline]],
      ));
});

describe('an error with quantifiers', () => {
  for (const [shape, marked, reason] of [
    ['Nat -> Bool', 't n = ‹succ n›', '`succ n` is a `Nat`, and the signature wants a `Bool`.'],
    ['Nat -> Nat', 't n = succ (‹isZero n›)', '`isZero n` is a `Bool`, and `succ` wants a `Nat`.'],
    ['Nat -> Nat', 't n = ‹add n›', '`add n` is a function `Nat ⊸ Nat`, and the signature wants a `Nat`.'],
    [
      'a -> Bool',
      't x = λt f. ‹x›',
      '`x` is an `a`, and its place wants a `b`. `b` may be any type, since `λt f. x` must be a `Bool`.',
    ],
    [
      'Nat -> Nat',
      't n = n (‹pow 2›) 1',
      '`pow 2` gives its result one box deeper than its argument, so `n` cannot repeat it.',
    ],
    [
      'Nat -> Bool',
      't n = ‹leq n n›',
      'The uses of `n` clash: `leq` needs its first argument one box deeper than its second argument, so `n` would need two depths, and a value has only one.',
    ],
    [
      'List Nat -> List Nat',
      't l = filter ‹isEven› l',
      '`isEven` gives its result one box deeper than its argument, and `filter` needs the argument of `isEven` one box deeper than the result of `isEven`, so a value would lie deeper than itself.',
    ],
    [
      '∀a. (a ⊸ a) ⊸ a ⊸ a',
      't = ‹λf x. f (f x)›',
      '`f` is used twice, which needs it in a box, but `∀a. (a ⊸ a) ⊸ a ⊸ a` has no `!` for that.',
    ],
  ])
    it(`speaks of data in ${marked}`, () =>
      assert.deepEqual(problems(`t : ${shape}\n${marked.replace(/[‹›]/g, '')}`), [
        ['signature', marked, reason],
      ]));

  it('names the definitions that should get a signature', () => {
    const [{ message }] = diagnose(
      `${LIBRARY}\nboth f = pair (f true) (f 1)\nt : Pair !Bool !Nat\nt = both id`,
    ).filter(({ code }) => code === 'signature');
    assert.match(message, /give `both` or `id` a signature with a quantified type/);
  });

  it('is told without them for a term that only uses definitions that do without', () =>
    assert.deepEqual(
      problems('d x = add (sub x x) x\nu = d d').map(([code]) => code),
      ['stratified', 'untypeable'],
    ));

  it('comes first where a term has only a recursive type without them', () =>
    assert.deepEqual(problems('succ true'), [
      ['stratified', '‹succ› true', '`true` is a `Bool`, and `succ` wants a `Nat`.'],
    ]));

  for (const [text, above, advice] of [
    ['t : Nat -> Nat\nt n = n n', '', /`Nat` is not declared here.*import "std\/typed\/church"/],
    ['t : List a -> a\nt n = n', '', /^`List` is not declared here/],
    ['t : forall a a -o a\nt n = n', '', /`forall a\. …`, with a dot/],
    ['t : Natt -> Nat\nt n = 1', ALIASES, /^Did you mean `Nat`\?/],
  ])
    it(`names the cause in ${text.split('\n')[0]}`, () =>
      assert.match(diagnose(`${above}\n${text}`)[0].message.split('\n').at(-1), advice));

  it('tells of an alias that reads as a definition', () =>
    assert.equal(
      diagnose(`${ALIASES}\ntype Numbers = List Nat`)[0].message.split('\n')[0],
      'This defines `type`, and no alias `Numbers`.',
    ));
});
