import assert from 'node:assert/strict';
import fc from 'fast-check';
import { HVM4 } from '../../server/src/syntax/dialects/hvm4';
import { LAMB } from '../../server/src/syntax/dialects/lamb';
import { LETTERS } from '../../server/src/syntax/dialects/letters';
import { PAPER, STANDARD } from '../../server/src/syntax/dialects/standard';
import { finish, parseByRegions } from '../../server/src/syntax/parse/parse';
import { Excerpt, REGION_LIMITS, regionsOf } from '../../server/src/syntax/parse/regions';
import { HVM4_READER, LAM_READER } from '../../server/src/syntax/reader';
import { tokenize } from '../../server/src/syntax/tokens';
import { hvm4Programs } from '../support/hvm4-programs';
import { edit, edits, openTerms } from '../support/random';
import { church, verdicts } from '../support/source';

const WHOLE = { length: Infinity, nesting: Infinity };

const readerOf = (dialect) => (dialect === HVM4 ? HVM4_READER : LAM_READER);
const parse = ([dialect, text, kind = 'definition'], limits?) =>
  finish(parseByRegions(text, kind, dialect, readerOf(dialect), limits));
const regionsIn = ([dialect, text, kind = 'definition'], limits = REGION_LIMITS) =>
  regionsOf(text, readerOf(dialect).outlineOf(kind, dialect), limits);

const LAM_SEEDS = [
  [
    STANDARD,
    'f a b = λx y. a (b x) (x y z) y y | let c d e = d e e (a a); g = \\h h h a b in c g g g -- c\n (g)',
  ],
  [
    STANDARD,
    'f = [!^2(g h (h h) h)[a b c/g, λq. q q q/h] a a !^{3}(x y z) b b !(c)]_{λz. z z z=a,b} c {- d -} d e',
  ],
  [STANDARD, 'f = λa. let rec g n = n g a a in let h = λb. h b b in g h a'],
  [STANDARD, 'let a = 1; b = a; c = b; d = d; e = c; in !(p q)[a/p, b/q, c/r, d/s, e/t]', 'term'],
  [STANDARD, 'f : !(a ⊸ b) ⊸ !^2(N a !(b -> c) -o !!c) ⊸ (a)', 'signature'],
  [PAPER, 'f = λx.λy.(x y y λz.z x y) a b c (let d = λe.e a b in λk.d k a a a) \\x (a) b c d | a'],
  [LAMB, '@f = λx.λy.x(y, λz.z(x, y, x, y, x)(y)(x)(y)(x), (@g | x(x)))(!(a(b))[x/a, y/b], y)'],
  [LETTERS, 'F = \\xy.x(yx)yyx(\\z.zzxF) ; c'],
];

const HVM4_SEEDS = [
  '@f = λ&x. !y&L = x <= 12; λ{#A: 3n+y₁; \'c\': [x, "s", x x, 1 2]; 0n: 1 1n+: x; []: 2; <>: 3; 4: 5; _: &L{1, ↑*}} // c',
  '@f = λ&a,&b&,&c&(a). !!d = a(1)(2)(3)(4, 5, 6, 7, 8)() + 1 * 2 - 3 && 4 <> 5 .&. * === b₀; #P{d, %log(1)(2), 2n}',
  '@f = λ&a. !g = λu; !&h&(a) = ^k ^(a a); [g, u, h₀, λ{0: 1; λ{1: 2; a}}, !p = !q = 1 2 p]',
  '@f = λx,y,&z. &Lλx,y{&₀: x(y) + 1 + 2 + 3; &₁: &(z){y, λ{x}}}(&{}, λ{}, `a`)',
  '@f = λa. !x = λb. [a, a, c]; !z = λ&y. y(y); &Aλa{a &Bλb{b b}}',
  '@f = λ$u,a,$ w. !&L{&x, y} = a(1, 2, 3); !&{p; q // c\n} = [x, x, u], &M!{y + y + 1, &N[p, &q]{p(q, q); [p]}}',
].map((text) => [HVM4, text]);

const HVM4_TOKENS = [...'()[]{},;:.=λ!&#*+_₀ "', '1n+', '#A', '0:', 'λx.', ' x ', '&&', '<>', '\u0001Term'];
const hvm4Edits = fc.record({
  at: fc.nat(5000),
  remove: fc.nat(2),
  insert: fc.constantFrom('', ...HVM4_TOKENS),
});

const mutated = (seeds, changes) =>
  fc
    .tuple(fc.constantFrom(...seeds), fc.array(changes, { maxLength: 2 }))
    .map(([[dialect, text, kind], all]) => [dialect, all.reduce(edit, text).trim(), kind]);

const ITEMS = {
  "lam's language": fc.oneof(
    { weight: 3, arbitrary: mutated(LAM_SEEDS, edits) },
    openTerms.map((text) => [STANDARD, `f = ${text}`]),
  ),
  "HVM4's language": fc.oneof(
    { weight: 9, arbitrary: mutated(HVM4_SEEDS, hvm4Edits) },
    hvm4Programs.map((text) => [HVM4, text.slice(text.lastIndexOf('@main'))]),
  ),
};

describe('an item that is parsed in regions', () => {
  for (const [language, items] of Object.entries(ITEMS))
    it(`has the tree, or the error, that it has when it is parsed whole, in ${language}`, () => {
      const seen = { parsed: 0, broken: 0 };
      fc.assert(
        fc.property(items, fc.record({ length: fc.nat(20), nesting: fc.nat(5) }), (item, limits) => {
          // No item is only a comment.
          fc.pre(tokenize(item[1], item[0]).some(({ kind }) => kind !== 'comment'));
          const whole = parse(item, WHOLE);
          assert.notEqual(whole.kind, 'abandoned');
          assert.deepEqual(parse(item, limits), whole);
          if (regionsIn(item, limits).length > 1) seen[whole.kind === 'broken' ? 'broken' : 'parsed']++;
        }),
        { numRuns: 1200 },
      );
      assert.ok(seen.parsed > 200 && seen.broken > 200, JSON.stringify(seen));
    });

  it('gives Ohm only short texts, whatever makes it long', () => {
    const long = (dialect, before, repeated, after, kind?) => [
      dialect,
      before + repeated.repeat(3000) + after,
      kind,
    ];
    for (const item of [
      long(STANDARD, 'f = g', ' a', ''),
      long(STANDARD, 'f = ', '\\x x ', ''),
      long(STANDARD, 'f = a', ' | a', ''),
      long(STANDARD, 'f = let ', 'a = b; ', 'in a'),
      long(STANDARD, 'f = ', 'let a = b in ', 'a'),
      long(STANDARD, 'f = !(a)[', 'b/a, ', 'b/a]'),
      long(STANDARD, 'f : a', ' ⊸ a', '', 'signature'),
      long(LAMB, '@f = g(', 'a, ', 'a)'),
      long(LAMB, '@f = g', '(a)', ''),
      long(HVM4, '@f = [', '1, ', ']'),
      long(HVM4, '@f = @g(', '1 ', ')'),
      long(HVM4, '@f = @g', '(1)', ''),
      long(HVM4, '@f = 1', ' + @g(1)', ''),
      long(HVM4, '@f = λ{', '#A: 1; ', '}'),
      long(HVM4, '@f = ', '!x = 1; ', 'x'),
      long(HVM4, '@f = ', 'λx. ', 'x'),
      long(HVM4, '@f = ', '1n+', '0n'),
    ]) {
      const longest = Math.max(...regionsIn(item).map((region) => new Excerpt(item[1], region).text.length));
      assert.ok(longest < 2000, `${item[1].slice(0, 30)}: ${longest}`);
    }
  });

  it('needs no deep stack', () => {
    const texts = [church(9000), `${'λx. '.repeat(9000)}x`, `λf. f${' f'.repeat(100_000)}`];
    for (const text of texts)
      assert.deepEqual(
        verdicts(text).map((verdict) => verdict !== 'too-large' && verdict !== 'invalid'),
        [true],
      );
    for (const item of [
      [PAPER, `f = ${'λx.'.repeat(9000)}x`],
      [HVM4, `@f = ${'λx. #A{x, ['.repeat(4500)}${']}'.repeat(4500)}`],
      [HVM4, `@f = λ${'x,'.repeat(9000)}x. x`],
    ])
      assert.equal(parse(item).kind, 'term');
  });

  it('takes no text of its own for a placeholder', () => {
    assert.match(parse([HVM4, '@f = \u0001Term']).headline, /U\+0001 has no meaning/);
  });
});
