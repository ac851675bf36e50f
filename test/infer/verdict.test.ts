import assert from 'node:assert/strict';
import { infer } from '../../server/src/infer/infer';
import { typingOf } from '../../server/src/model/types/solution';
import * as build from '../../server/src/term/term';
import { churchNumeral } from '../../server/src/term/numeral';
import { toAscii } from '../../server/src/term/signs';
import { printType } from '../../server/src/term/type';
import { closedTerms } from '../support/random';
import { CASES, last, typeOf, verdicts } from '../support/source';

describe('verdicts, types and boxes', () => {
  it('are right for every case', () => {
    for (const { term, verdict, boxes, type } of CASES) {
      const { item, outcome } = last(term);
      const typing = typingOf(item);
      const found = {
        verdict: outcome.verdict,
        boxes: typing?.countBoxes().boxes,
        type: type && toAscii(printType(typing.type)),
      };
      assert.deepEqual(found, { verdict, boxes, type }, term);
    }
  });

  it('accepts every `has` and rejects every `lacks`', () => {
    for (const { term, has = [], lacks = [] } of CASES) {
      for (const type of has)
        assert.deepEqual(verdicts(`t : ${type}\nt = ${term}`), ['eal'], `${term} : ${type}`);
      for (const type of lacks)
        assert.deepEqual(verdicts(`t : ${type}\nt = ${term}`), ['invalid'], `${term} : ${type}`);
    }
  });

  const census = {
    4: [40, 42, 0, 0],
    5: [238, 334, 0, 7],
    6: [1564, 3054, 0, 123],
    7: [11807, 30207, 0, 1963],
    8: [98520, 325696, 9, 30058],
  };
  for (const [size, expected] of Object.entries(census)) {
    it(`matches the census of closed terms of size ${size}`, () => {
      const counts = { eal: 0, stratified: 0, 'not-eal': 0, untypeable: 0 };
      for (const term of closedTerms(Number(size), build)) counts[infer(term).verdict]++;
      assert.deepEqual(Object.values(counts), expected);
    });
  }

  it('needs no stack for a deep term', () => assert.equal(infer(churchNumeral(100_000)).verdict, 'eal'));

  it('tells apart the variables of many nested binders', () => {
    const binders = Array.from({ length: 100 }, (_, index) => `x${index}`).join(' ');
    assert.deepEqual(verdicts(`λ${binders}. x70 x3 x99\nλ${binders}. x70 x70`), ['eal', 'stratified']);
  });

  it('types free variables in a basis, and boxes a copied one', () => {
    const { item } = last('f (f x)');
    const { type, basis } = typingOf(item);
    assert.deepEqual(
      [printType(type), ...Array.from(basis, ([name, of]) => `${name} : ${printType(of)}`)],
      ['!a', 'f : !(a ⊸ a)', 'x : !a'],
    );
  });

  it('counts a free variable inside the definitions that are used', () => {
    const basisOf = (text) => {
      const { item } = last(text);
      return printType(typingOf(item).basis.get('y'));
    };
    assert.equal(basisOf('k = y\nλy. y k'), 'a');
    assert.equal(basisOf('k = y\nλf. f k k'), '!a');
  });

  it('shows a recursive type with μ', () => assert.equal(typeOf('λx. x x'), '!(μa. a ⊸ b) ⊸ !b'));

  it('shares a let, which gives a type that the unshared term lacks', () => {
    const signature = 't : a ⊸ (a ⊸ !(b ⊸ b)) ⊸ !(b ⊸ b)\n';
    assert.deepEqual(verdicts(`${signature}t = λz x. let k = x z in λw. k (k w)`), ['eal']);
    assert.deepEqual(verdicts(`${signature}t = λz x w. x z (x z w)`), ['invalid']);
  });

  it('gives each use of a definition its own type, but a shared let only one', () => {
    assert.deepEqual(verdicts('let g = 2 in g g'), ['eal', 'eal']);
    assert.deepEqual(verdicts('(let g = 2 in g g)'), ['untypeable']);
  });

  it('cuts a type that is too large to read, visibly', () => {
    const type = typeOf(`λz. ${'(λx k. k x x) ('.repeat(30)}z${')'.repeat(30)}`);
    assert.ok(type.includes('…') && type.length < 4000, type);
  });
});
