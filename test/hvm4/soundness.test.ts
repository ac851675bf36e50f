import assert from 'node:assert/strict';
import fc from 'fast-check';
import { flowOf } from '../../server/src/certify/flow-cache';
import { verdictFrom } from '../../server/src/certify/run-verdict';
import { witnessOf } from '../../server/src/certify/witness';
import { analyseFlow, THOROUGH } from '../../server/src/flow/analyse';
import { printHvm4 } from '../../server/src/syntax/hvm4/print';
import { linkForRun } from '../../server/src/term/program';
import { subterms } from '../../server/src/term/walk';
import { HVM4_VERSIONS, printedByHvm4 } from '../support/hvm4';
import { hvm4ProgramFor, hvm4Programs, mixedPrograms } from '../support/hvm4-programs';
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

  it('tells of a hazard, and not of a stuck term that only merged sets make up', async () => {
    const text = `@church = λ{0: λf. λx. x; λn. λ&f. λx. f(@church(n - 1, f, x))}
      @add = λm. λn. λ&f. λx. m(f, n(f, x))
      @mul = λm. λn. λf. m(n(f))
      @pow = λb. λe. e(b)
      @int = λn. n(λx. x + 1, 0)
      @main = [@int(@add(@church(1), @church(2))), @int(@mul(@church(3), @church(2))),
        @int(@pow(@church(2), @church(3))), @int(@pow(@church(3), @pow(@church(2), @church(2))))]`;
    assert.equal(flowOf(mainOf(text), 'source', 'thorough').kind, 'hazard');
  });

  it('takes no run for a certificate in which a dup needs its own result', () => {
    const verdictFor = (text) => verdictFrom(mainOf(text), witnessOf(mainOf(text), 'source'));
    // The model gives the right value of this one, and HVM4 ends in an error.
    assert.equal(verdictFor(hvm4ProgramFor(7971)), undefined);
    assert.deepEqual(verdictFor('@main = (λ&f. f(f(1)))(λx. x)'), { kind: 'safe', by: 'run' });
  });

  const twice = '@twice = λ&f. λx. f(f(x))\n@count = λ{0: λa. a; λn. λa. @count(n - 1, a + 1)}\n';
  const hazard = '@twice(@twice, λx. x + 1, 0)';
  // ff2d021 stores `#A` as 27. A later HVM4 stores it as another number, which may be any.
  for (const [pattern, value] of [
    ['#A', '27'],
    ['#A', '@count(27, 0)'],
    ['27', '#A'],
    ['2', '#A'],
  ])
    it(`follows ${value} both into the branch of ${pattern} and past it`, async () => {
      const isClearedWith = (taken, skipped) =>
        isCertified(`${twice}@main = λ{${pattern}: ${taken}; λn. ${skipped}}(${value})`);
      const harmless = '@twice(λx. x + 1, 0)';
      assert.deepEqual(
        [
          await isClearedWith(hazard, harmless),
          await isClearedWith(harmless, hazard),
          await isClearedWith(harmless, harmless),
        ],
        [false, false, true],
      );
    });

  it('does not clear a type error that only a run shows', async () => {
    const count = '@count = λ&x. λ{0: x; λn. @count(x + 1, n - 1)}';
    const textWith = (start) => `${count}\n@main = (λ&r. [r, r])(λ{0: 1; λm. 2}(@count(${start}, 3)))`;
    assert.equal(witnessOf(mainOf(textWith('[]')), 'source').run, 'wrong');
    assert.deepEqual([await isCertified(textWith('[]')), await isCertified(textWith('0'))], [false, true]);
  });

  /** Each attempt is made alone, as it is once those before it have used up their budgets. */
  function isRefused(main, labels, { expected }) {
    const program = linkForRun(main);
    // Merged sets do not speak for a result that is stuck, so a short run has the last word.
    return subterms(expected.term).some(isStuckOnData)
      ? flowOf(main, labels, 'thorough').kind !== 'safe'
      : THOROUGH.every((attempt) => analyseFlow(program, labels, [attempt]).kind !== 'safe');
  }

  const isSoonCleared = (main, labels) =>
    analyseFlow(linkForRun(main), labels, [THOROUGH[0]]).kind === 'safe';

  // With one label for all, far more programs go wrong.
  for (const labels of ['source', 'one'])
    it(`clears at no precision a random program that goes wrong in lam's own run: ${labels}`, () => {
      const seen = { right: 0, wrong: 0, unknown: 0, cleared: 0 };
      const isSound = (text) => {
        const main = mainOf(text);
        const witness = witnessOf(main, labels, LIMITS);
        seen[witness.run]++;
        if (witness.run === 'right') seen.cleared += Number(isSoonCleared(main, labels));
        return witness.run !== 'wrong' || isRefused(main, labels, witness);
      };
      fc.assert(fc.property(hvm4Programs, isSound));
      assert.ok(seen.wrong >= 3 && seen.cleared > seen.right / 2, JSON.stringify(seen));
    });

  it('clears at no precision a random program that goes wrong if `#A` is 27, or if it is 28', () => {
    const seen = { wrongInOneWay: 0, cleared: 0 };
    const isSound = (text) => {
      const main = mainOf(text);
      const wrong = [main, mainOf(text.replaceAll('#A', '#B'))]
        .map((version) => witnessOf(version, 'source', LIMITS))
        .filter(({ run }) => run === 'wrong');
      seen.wrongInOneWay += Number(wrong.length === 1);
      seen.cleared += Number(text.includes('#A') && isSoonCleared(main, 'source'));
      return wrong.length === 0 || isRefused(main, 'source', wrong[0]);
    };
    fc.assert(fc.property(mixedPrograms, isSound), { numRuns: Number(process.env.RUNS ?? 150) });
    assert.ok(seen.wrongInOneWay >= 5 && seen.cleared >= 5, JSON.stringify(seen));
  });

  for (const [version, comment, itOnVersion] of HVM4_VERSIONS)
    itOnVersion(
      `certifies, by the analysis or by a run, no random program that goes wrong on ${version}`,
      function () {
        this.timeout(0);
        const isSound = (program) => {
          const main = mainOf(comment + program);
          const witness = witnessOf(main, 'source', LIMITS);
          const { expected } = witness;
          const isRight = verdictFrom(main, witness)?.kind === 'safe';
          if (!expected.term || (!isRight && flowOf(main, 'source', 'thorough').kind !== 'safe')) return;
          // HVM4 prints nothing for an eraser.
          assert.equal(printedByHvm4(comment + program), printHvm4(expected.term).replace('&{}', ''));
        };
        fc.assert(fc.property(hvm4Programs, isSound), { numRuns: Number(process.env.RUNS ?? 1_000) });
      },
    );
});
