import assert from 'node:assert/strict';
import fc from 'fast-check';
import { withinLimits } from '../../server/src/base/limits';
import { runQuickly } from '../../server/src/hvm/quick-run';
import { runOnHvmModel } from '../../server/src/hvm/run';
import { normaliseLazily } from '../../server/src/reduce/normalise';
import { link } from '../../server/src/term/program';
import { areEquivalent } from '../../server/src/term/walk';
import { itOnHvm4, printedByHvm4 } from '../support/hvm4';
import { lam, lamJson } from '../support/program';
import { copyingTerm, LABELLINGS } from '../support/runs';
import { assertSameTerm, REM } from '../support/source';

const POWER = `${REM}\nrem (6 6) 31`;

const certified = (text, ...flags) => {
  const { items, diagnostics } = lamJson(['certify', ...flags, '-e', text]);
  return { ...items.at(-1), diagnostics };
};

describe('a run, where the flow analysis is undecided,', () => {
  it('certifies a modular power, for these inputs only', () => {
    const { certificate, safeOn, safety, diagnostics } = certified(POWER);
    assert.deepEqual([certificate, safeOn, diagnostics], ['run', ['hvm-export'], []]);
    assert.match(safety[1].reason, /^by a run, .* these very inputs only$/);
    assert.match(safety[2].reason, /A run did not settle it either/);
  });

  it('leaves a term that the thorough analysis clears its certificate', () => {
    assert.equal(certified(`${REM}\nrem (4 4) 31`).certificate, 'flow');
  });

  it('lets lam export it, and run it without the oracle', () => {
    const { status, stdout, stderr } = lam(['export', '--to', 'hvm', '-e', POWER]);
    assert.deepEqual([status, stderr], [0, '']);
    assert.match(stdout, /^\/\/ .* for these very inputs only\.\n@main/);
    const value = lamJson(['eval', '--syntax', 'hvm4', '--engine', 'unguarded', '-e', stdout]).items.at(-1);
    assert.equal(value.normalForm, 'λa.λb.a(b)');
    const { equals, engine, certificate } = lamJson(['eval', '--engine', 'abstract', '-e', POWER]).items.at(
      -1,
    );
    assert.deepEqual([equals, engine, certificate], [[String(6 ** 6 % 31)], 'abstract', 'run']);
  });

  it('is made again with longer limits by `--run`, and by the export', () => {
    const text = `${REM}\nrem (300 300) 31`;
    const { certificate, run, safety, diagnostics } = certified(text, '--run');
    assert.deepEqual([certificate, run, safety[1].verdict, diagnostics], ['run', 'right', 'safe', []]);
    const refused = lam(['export', '--to', 'hvm', '--max-steps', '1000', '-e', `${text} `]);
    assert.deepEqual([refused.status, /A run did not settle it either/.test(refused.stderr)], [1, true]);
    assert.equal(lam(['export', '--to', 'hvm', '-e', text]).status, 0);
  });

  itOnHvm4('speaks for the real HVM4', () => {
    const { stdout } = lam(['export', '--to', 'hvm', '-e', `${REM}\nrem (200 200) 31`]);
    assert.equal(printedByHvm4(stdout), 'λa.λb.a(a(a(a(a(b)))))');
  });

  it('refuses a term that goes wrong, with the witness', () => {
    const text = `${REM}\nλk. k ((λn. n n) 2) (rem (6 6) 31)`;
    const { certificate, safety, run, witness, diagnostics } = certified(text, '--labels', 'unique');
    assert.deepEqual(
      [certificate, safety[1].verdict, run, witness.runtime],
      [null, 'not-safe', 'wrong', 'hvm-export'],
    );
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['uncertified'],
    );
    assert.match(
      diagnostics[0].message,
      /A run goes wrong\. HVM4 .* The right result is `λk\. k \(λx x1\. x \(x \(x \(x x1/,
    );
    assert.equal(lam(['export', '--to', 'hvm', '-e', text]).status, 1);
  });

  for (const term of ['rem (6 6) 31 f', 'rem (6 6) (31 | 29)', 'rem (6 6) 31 ?hole'])
    it(`says nothing of a term that stands for many: ${term}`, () => {
      const { certificate, safety } = certified(`${REM}\n${term}`);
      assert.deepEqual([certificate, safety[1].verdict], [null, 'undecided']);
      assert.doesNotMatch(safety[1].reason, /A run/);
    });

  it('gives on the faster machine what the model gives, or nothing', () => {
    const seen = { right: 0, wrong: 0 };
    const agrees = (draws, labels) => {
      const linked = copyingTerm((bound) => draws.next().value % bound);
      const [program, limits] = [link(linked), { steps: 20_000, output: 1_000 }];
      const fast = withinLimits(() => runQuickly(program, labels, limits));
      if (!fast) return;
      const model = runOnHvmModel(program, labels);
      assertSameTerm(fast.term, model.term);
      assert.equal(fast.betaSteps, model.betaSteps);
      const right = withinLimits(() => normaliseLazily(linked, limits).term);
      seen[right && areEquivalent(right, fast.term) ? 'right' : 'wrong']++;
    };
    const draws = fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat(9999))));
    const numRuns = Number(process.env.RUNS ?? 12_000);
    fc.assert(fc.property(draws, fc.constantFrom(...LABELLINGS), agrees), { numRuns });
    assert.ok(seen.right > numRuns / 3 && seen.wrong > 0, JSON.stringify(seen));
  });
});
