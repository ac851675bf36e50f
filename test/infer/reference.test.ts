import assert from 'node:assert/strict';
import fc from 'fast-check';
import { infer } from '../../server/src/infer/infer';
import { inferByReference } from '../../server/src/infer/reference';
import { Typing } from '../../server/src/infer/solution/typing';
import { printType } from '../../server/src/term/type';
import { iterations, openTerms } from '../support/random';
import { APPENDIX, parse } from '../support/source';

describe('the fast inference', () => {
  it('has the verdict and the least type of the reference', () => {
    const seen = new Set();
    const agree = (text) => {
      const term = parse(text);
      const [inference, expected] = [infer(term), inferByReference(term)];
      seen.add(expected.verdict);
      assert.equal(inference.verdict, expected.verdict, text);
      if (expected.type)
        assert.equal(printType(Typing.least(inference).type), printType(expected.type), text);
    };
    fc.assert(fc.property(fc.oneof(openTerms, iterations), agree), { numRuns: 1000 });
    agree(APPENDIX);
    assert.equal(seen.size, 4);
  });
});
