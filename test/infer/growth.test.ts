import assert from 'node:assert/strict';
import fc from 'fast-check';
import { withinLimits } from '../../server/src/base/limits';
import { describeGrowth } from '../../server/src/diagnostics/growth';
import { growthOf } from '../../server/src/model/types/solution';
import { normaliseLazily } from '../../server/src/reduce/normalise';
import { numeralValue } from '../../server/src/term/numeral';
import { lamJson } from '../support/program';
import { LIBRARY, numericTerms } from '../support/quantified';
import { documentOf, last, parse } from '../support/source';

const growth = (text) => growthOf(last(LIBRARY + text).item);
const SOURCE = ' The type alone shows this, and the true growth may be much less.';
const sentence = (text) => describeGrowth(last(LIBRARY + text).item);

describe('the growth of a function on numerals', () => {
  for (const [text, expected] of [
    ['t : !Nat ⊸ Nat\nt n = 3', ['bounded']],
    ['t = add', ['linear', 'linear']],
    ['t n = mul n n', ['polynomial']],
    ['t = pow', ['polynomial', 'exponential']],
    ['t n = pow 2 (pow 2 n)', ['tower 2']],
    ['t n = pow 2 (pow 2 (pow 2 n))', ['tower 3']],
    ['t : Bool ⊸ Nat ⊸ Nat\nt b n = b n 0', [null, 'linear']],
    ['t : ∀a. a ⊸ Nat ⊸ Nat\nt x n = n', [null, 'linear']],
    ['t : Nat ⊸ !(Nat ⊸ Nat)\nt m = m succ', ['exponential', 'polynomial']],
    ['type Count = ∀b. !(b ⊸ b) ⊸ !(b ⊸ b)\nt : Count ⊸ Count\nt n = n', ['linear']],
  ])
    it(`is ${JSON.stringify(expected)} for ${text.replaceAll('\n', '; ')}`, () =>
      assert.deepEqual(growth(text), expected));

  for (const [why, text] of [
    ['the result is no numeral', 't = isZero'],
    ['no parameter is a numeral', 't = length'],
    ['the type has other boxes inside', 'type Nat = ∀a. !!(a ⊸ a) ⊸ !!(a ⊸ a)\nt : Nat ⊸ Nat\nt n = n'],
    ['it is recursive', 't : Nat ⊸ Nat\nt n = succ (t n)'],
    ['it has a recursive `let`', 't : Nat ⊸ Nat\nt n = let f x = succ (f x) in f n'],
    ['it uses a recursive definition', 'r : Nat ⊸ Nat\nr n = succ (r n)\nt : Nat ⊸ Nat\nt n = r n'],
    ['it has a free variable', 't : Nat ⊸ Nat\nt n = succ (g n)'],
    ['it has a hole', 't : Nat ⊸ Nat\nt n = succ (? n)'],
    ['its signature is false', 't : Nat ⊸ Nat\nt n = pow 2 n'],
  ])
    it(`is not stated if ${why}`, () => assert.equal(growth(text), undefined));

  it('reads as an upper bound', () => {
    assert.equal(
      sentence('t n = pow 2 n'),
      'As `n` grows, the result is at most exponential in a polynomial of `n`.' + SOURCE,
    );
    assert.equal(
      sentence('t n = pow 2 (pow 2 n)'),
      'As `n` grows, the result is at most a tower of 2 exponentials over a polynomial of `n`.' + SOURCE,
    );
    assert.equal(sentence('t = succ'), 'As the argument grows, the result is at most linear in it.' + SOURCE);
    assert.equal(
      sentence('t : !Nat ⊸ Nat ⊸ Nat\nt m = succ'),
      'As `m` grows, the result stays bounded: it is at most a constant. As the second argument grows, ' +
        'the result is at most linear in it. The type alone shows this, with the other arguments fixed, and the true growth may be much less.',
    );
  });

  it('is a field of `lam check`, for such functions alone', () => {
    const { items } = lamJson(['check', '--with', 'std/typed/church', '-e', 'power = pow; test = isZero']);
    assert.deepEqual(
      items.map((item) => item.growth),
      [['polynomial', 'exponential'], undefined],
    );
  });
});

describe('a bound on growth', () => {
  const { item: base } = last(LIBRARY);
  /** None if it takes too long. The sum turns `λx. x` into 1. */
  const valueOf = (text) =>
    withinLimits(() =>
      numeralValue(normaliseLazily(base.linked(parse(`add 0 (${text})`)), { steps: 300_000 }).term),
    );

  /** By how many bits the result grows when the argument doubles, which for a polynomial tends to its degree. */
  const degree = (f, n) => Math.log2((f(2 * n) + 8) / (Math.max(f(n), f(n + 1)) + 8));
  // No numeral that fits in memory tells an exponential from a tower.
  const TESTS = {
    bounded: (f) => f(24) <= Math.max(f(0), f(1), f(12)),
    linear: (f) => degree(f, 12) <= 1.3,
    polynomial: (f) => degree(f, 8) <= 1.5 * Math.max(1, degree(f, 4)) + 0.3,
  };

  /** None if a run was cut short. */
  function keepsTo(bound, call) {
    let isComplete = true;
    const holds = TESTS[bound]((n) => valueOf(call(n)) ?? ((isComplete = false), 0));
    return isComplete ? holds : undefined;
  }

  it('is tested in a way that the next faster function fails', () => {
    assert.equal(
      keepsTo('bounded', (n) => `pred ${n}`),
      false,
    );
    assert.equal(
      keepsTo('linear', (n) => `mul ${n} ${n}`),
      false,
    );
    assert.equal(
      keepsTo('polynomial', (n) => `pow 2 (sub ${n} 3)`),
      false,
    );
  });

  it('holds for random functions, as far as small arguments show', () => {
    const document = documentOf(LIBRARY);
    const checked = { bounded: 0, linear: 0, polynomial: 0 };
    fc.assert(
      fc.property(numericTerms(['m', 'n']), fc.constantFrom('', '!'), (body, bang) => {
        const signed = bang && 't : !Nat ⊸ Nat ⊸ Nat\n';
        document.update(`${LIBRARY}${signed}t m n = ${body}`);
        const call = (m, n) => `(λm n. ${body}) ${m} ${n}`;
        const bounds = growthOf(document.terms.at(-1));
        bounds?.forEach((bound, index) => {
          // A numeral may not have the type of the other parameter.
          if (!(bound in TESTS) || (bounds.includes(null) && /\([mn] /.test(body))) return;
          const holds = keepsTo(bound, (n) => (index === 0 ? call(n, 2) : call(2, n)));
          assert.notEqual(holds, false, `parameter ${index} of ${body} is not ${bound}`);
          if (holds) checked[bound]++;
        });
      }),
      { numRuns: Number(process.env.RUNS ?? 400) },
    );
    for (const [bound, count] of Object.entries(checked)) assert.ok(count >= 10, `${count} were ${bound}`);
  });
});
