import assert from 'node:assert/strict';
import fc from 'fast-check';
import { flowOf } from '../../server/src/certify/flow-cache';
import { witnessOf } from '../../server/src/certify/witness';
import { analyseFlow, THOROUGH } from '../../server/src/flow/analyse';
import { printHvm4 } from '../../server/src/syntax/hvm4/print';
import { linkForRun } from '../../server/src/term/program';
import { subterms } from '../../server/src/term/walk';
import { HVM4, printedByHvm4 } from '../support/hvm4';
import { hvm4Programs } from '../support/hvm4-programs';
import { isCertified, mainOf } from '../support/hvm4-source';
import { casesIn } from '../support/source';

const LIMITS = { steps: 100_000, megabytes: 8, output: 5_000 };

const isStuckOnData = ({ kind, form, fn, argument }) =>
  kind === 'apply'
    ? fn.kind === 'data' && ['lambda', 'data'].includes(argument.kind)
    : form?.kind === 'operator';

describe('the flow analysis with data', () => {
  it('clears each case that the prototype clears, most others that run right, and no wrong one', async () => {
    const won = [];
    for (const { text, isSafe, onHvm } of casesIn('hvm4')) {
      const isCleared = await isCertified(text);
      if (isSafe || onHvm === 'wrong') assert.equal(isCleared, isSafe, text);
      else won.push(isCleared);
      if (isCleared || onHvm === 'wrong')
        assert.equal(witnessOf(mainOf(text), 'source', LIMITS).run === 'right', isCleared, text);
    }
    assert.ok(won.filter(Boolean).length >= 42, `${won.filter(Boolean).length} of ${won.length}`);
  });

  it('follows a fan into every branch of a match', async () => {
    const text = '@main = !g&A = λ{0n: 0; 1n+: λv&A. v₁}; g₀(2n)';
    assert.equal(witnessOf(mainOf(text), 'source').run, 'wrong');
    assert.ok(!(await isCertified(text)));
  });

  it('does not clear a type error that only a run shows', async () => {
    const count = '@count = λ&x. λ{0: x; λn. @count(x + 1, n - 1)}';
    const textWith = (start) => `${count}\n@main = (λ&r. [r, r])(λ{0: 1; λm. 2}(@count(${start}, 3)))`;
    assert.equal(witnessOf(mainOf(textWith('[]')), 'source').run, 'wrong');
    assert.deepEqual([await isCertified(textWith('[]')), await isCertified(textWith('0'))], [false, true]);
  });

  // With one label for all, far more programs go wrong.
  for (const labels of ['source', 'one'])
    it(`clears at no precision a random program that goes wrong in lam's own run: ${labels}`, () => {
      const seen = { right: 0, wrong: 0, unknown: 0, cleared: 0 };
      const isSound = (text) => {
        const main = mainOf(text);
        const [program, { run, expected }] = [linkForRun(main), witnessOf(main, labels, LIMITS)];
        const clears = (attempt) => analyseFlow(program, labels, [attempt]).kind === 'safe';
        seen[run]++;
        if (run === 'right') seen.cleared += Number(clears(THOROUGH[0]));
        if (run !== 'wrong') return true;
        // Merged sets do not speak for a result that is stuck, so a short run has the last word.
        const isStuck = subterms(expected.term).some(isStuckOnData);
        return isStuck ? flowOf(main, labels, 'thorough').kind !== 'safe' : !THOROUGH.some(clears);
      };
      fc.assert(fc.property(hvm4Programs, isSound));
      assert.ok(seen.wrong >= 3 && seen.cleared > seen.right / 2, JSON.stringify(seen));
    });

  it('clears no random program that goes wrong on the real HVM4', function () {
    if (!HVM4) return this.skip();
    this.timeout(0);
    const isSound = (text) => {
      const main = mainOf(text);
      const { run, expected } = witnessOf(main, 'source', LIMITS);
      if (run === 'unknown' || flowOf(main, 'source', 'thorough').kind !== 'safe') return;
      // HVM4 prints nothing for an eraser.
      assert.equal(printedByHvm4(text), printHvm4(expected.term).replace('&{}', ''));
    };
    fc.assert(fc.property(hvm4Programs, isSound), { numRuns: Number(process.env.RUNS ?? 1_000) });
  });
});
