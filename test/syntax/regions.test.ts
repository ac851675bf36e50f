import assert from 'node:assert/strict';
import fc from 'fast-check';
import { dialectNamed } from '../../server/src/syntax/dialects/choose';
import { LAMB } from '../../server/src/syntax/dialects/lamb';
import { LETTERS } from '../../server/src/syntax/dialects/letters';
import { PAPER } from '../../server/src/syntax/dialects/paper';
import { STANDARD } from '../../server/src/syntax/dialects/standard';
import { parseItem } from '../../server/src/syntax/parse/parse';
import { regionsOf } from '../../server/src/syntax/parse/regions';
import { tokenize } from '../../server/src/syntax/tokens';
import { edit, edits, openTerms } from '../support/random';
import { church, verdicts } from '../support/source';

const WHOLE = { length: Infinity, nesting: Infinity };
const SEEDS = [
  [
    STANDARD,
    'f a b = λx y. a (b x) (x y z) y y | let c d e = d e e (a a); g = \\h h h a b in c g g g -- c\n (g)',
  ],
  [
    STANDARD,
    'f = [!^2(g h (h h) h)[a b c/g, λq. q q q/h] a a !^{3}(x y z) b b !(c)]_{λz. z z z=a,b} c {- d -} d e',
  ],
  [STANDARD, 'f = λa. let rec g n = n g a a in let h = λb. h b b in g h a'],
  [PAPER, 'f = λx.λy.(x y y λz.z x y) a b c (let d = λe.e a b in λk.d k a)'],
  [LAMB, '@f = λx.λy.x(y, λz.z(x, y)(y), (@g | x(x)))(!(a(b))[x/a, y/b], y)'],
  [LETTERS, 'F = \\xy.x(yx)yyx(\\z.zzxF) ; c'],
];

describe('an item that is matched in regions', () => {
  it('has the tree, or the error, that it has when it is matched whole', () => {
    const sources = fc.oneof(
      fc
        .tuple(fc.nat(SEEDS.length - 1), fc.array(edits, { maxLength: 2 }))
        .map(([index, changes]) => [SEEDS[index][0].name, changes.reduce(edit, SEEDS[index][1]).trim()]),
      openTerms.map((text) => ['standard', `f = ${text}`]),
    );
    const seen = { cut: 0, broken: 0 };
    fc.assert(
      fc.property(sources, fc.record({ length: fc.nat(20), nesting: fc.nat(3) }), ([name, text], limits) => {
        const dialect = dialectNamed(name);
        fc.pre(tokenize(text, dialect)[0].kind !== 'comment');
        const [whole, cut] = [WHOLE, limits].map((given) => parseItem(text, 'definition', dialect, given));
        assert.deepEqual(cut, whole);
        if (regionsOf(text, 'definition', dialect, limits).holes.length > 0)
          seen[whole.kind === 'term' ? 'cut' : 'broken']++;
      }),
      { numRuns: 4000 },
    );
    assert.ok(seen.cut > 1000 && seen.broken > 300, JSON.stringify(seen));
  });

  it('needs no deep stack', () => {
    const texts = [church(9000), `${'λx. '.repeat(9000)}x`, `λf. f${' f'.repeat(100_000)}`];
    for (const text of texts)
      assert.deepEqual(
        verdicts(text).map((verdict) => verdict !== 'too-large' && verdict !== 'invalid'),
        [true],
      );
  });
});
