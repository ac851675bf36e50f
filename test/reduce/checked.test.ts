import assert from 'node:assert/strict';
import fc from 'fast-check';
import { withinLimits } from '../../server/src/base/limits';
import { normaliseLazily, runChecked, runWithOracle } from '../../server/src/reduce/normalise';
import { finish } from '../../server/src/reduce/turns';
import { link } from '../../server/src/term/program';
import { subterms } from '../../server/src/term/walk';
import { lam, lamJson } from '../support/program';
import { copyingTerm, unlessUnsure } from '../support/runs';
import { assertSameTerm, casesIn, COURSE, last, REM } from '../support/source';

describe('the checked run', () => {
  it("gives what the lazy evaluator gives, by the oracle's β steps, or is unsure", () => {
    const seen = { right: 0, unsure: 0, open: 0, recursive: 0, counted: 0 };
    const agrees = (draws) => {
      const linked = copyingTerm((bound) => draws.next().value % bound);
      const expected = withinLimits(() => normaliseLazily(linked, { steps: 5_000, output: 1_000 }));
      fc.pre(expected !== undefined);
      const program = link(linked);
      const checked = unlessUnsure(runChecked(program, { steps: 2_000_000, output: 1_000 }));
      seen[checked ? 'right' : 'unsure']++;
      if (!checked) return;
      assertSameTerm(checked.term, expected.term);
      if (subterms(checked.term).some(({ kind }) => kind === 'name')) seen.open++;
      if (program.bodies.length > 1) seen.recursive++;
      // Its marks can take exponentially many steps.
      const oracle = withinLimits(() => finish(runWithOracle(program, 'usual', { steps: 100_000 })));
      if (!oracle) return;
      assert.equal(checked.betaSteps, oracle.betaSteps);
      seen.counted++;
    };
    const numRuns = Number(process.env.RUNS ?? 10_000);
    fc.assert(fc.property(fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat(9999)))), agrees), { numRuns });
    const least = { right: 0.9, unsure: 0.03, open: 0.1, recursive: 0.1, counted: 0.9 };
    for (const [kind, share] of Object.entries(least))
      assert.ok(seen[kind] > share * numRuns, JSON.stringify(seen));
  });

  it('makes the optimal β steps on each case of which it is sure', () => {
    const runs = casesIn('oracle').flatMap(({ term, betaSteps }) => {
      const run = unlessUnsure(runChecked(link(last(`${COURSE}\n${term}`).item)));
      return run ? [[run.betaSteps, betaSteps]] : [];
    });
    assert.ok(runs.length >= 8);
    for (const [made, optimal] of runs) assert.equal(made, optimal);
  });

  it('computes a modular power, also when lam chooses the engine', () => {
    for (const flags of [['--engine', 'checked'], []]) {
      const item = lamJson(['eval', ...flags, '-e', `${REM}\nrem (200 200) 31`]).items.at(-1);
      assert.deepEqual([item.equals, item.engine], [[String(200n ** 200n % 31n)], 'checked']);
      assert.ok(item.betaSteps > 1_000_000 && item.interactions > item.betaSteps);
      assert.equal(item.certificate, flags.length > 0 ? undefined : null);
    }
  });

  it('gives no result when it is unsure, names the engines that can go on, and spares the other terms', () => {
    const args = ['eval', '--engine', 'checked', '-e', '(λn. n 2 n) 3\n(λn. n n) 2'];
    const { items, diagnostics } = lamJson(args);
    assert.deepEqual([items[0].normalForm, items[0].engine, items[1].equals], [undefined, undefined, ['4']]);
    assert.deepEqual(
      diagnostics.map(({ code, severity }) => [code, severity]),
      [['unsure', 'error']],
    );
    assert.match(diagnostics[0].message, /`--engine oracle` or `--engine lazy`/);
    assert.equal(lam(args).status, 1);
  });
});
