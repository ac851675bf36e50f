import assert from 'node:assert/strict';
import fc from 'fast-check';
import { withinLimits } from '../../server/src/base/limits';
import { runCommand } from '../../server/src/commands/commands';
import { linkTyped } from '../../server/src/model/types/solution';
import { normaliseLazily, runWithOracle } from '../../server/src/reduce/normalise';
import { finish } from '../../server/src/reduce/turns';
import { lam, lamJson } from '../support/program';
import { iterations, openTerms } from '../support/random';
import { randomProgram } from '../support/runs';
import { assertSameTerm, casesIn, COURSE, last } from '../support/source';

const recursivePrograms = fc.gen().map((draw) => randomProgram((count) => draw(fc.nat, count - 1)));

async function evaluated(text, options) {
  const { items, diagnostics } = await runCommand('eval', text, options);
  return { ...items.at(-1), errors: diagnostics.filter(({ severity }) => severity === 'error') };
}

describe('the oracle', () => {
  for (const { term, betaSteps, interactions } of casesIn('oracle')) {
    it(`makes the optimal β steps on ${term}, in fewer interactions than BOHM`, () => {
      const { item } = last(`${COURSE}\n${term}`);
      const [decorated, usual] = ['decorated', 'usual'].map((from) =>
        finish(runWithOracle(linkTyped(item), from)),
      );
      assert.deepEqual([decorated.betaSteps, usual.betaSteps], [betaSteps, betaSteps]);
      assert.ok(decorated.interactions - decorated.erasures < interactions.bohm);
      assert.ok(decorated.oracleInteractions < usual.oracleInteractions);
    });
  }

  it('gives what the lazy evaluator gives, by the same β steps from both translations', () => {
    let withMarks = 0;
    fc.assert(
      fc.property(fc.oneof(openTerms, iterations, recursivePrograms), (text) => {
        const { item } = last(text);
        const expected = withinLimits(() => normaliseLazily(item, { steps: 5_000, output: 1_000 }));
        fc.pre(expected !== undefined);
        const [decorated, usual] = ['decorated', 'usual'].map((from) =>
          finish(runWithOracle(linkTyped(item), from)),
        );
        assertSameTerm(decorated.term, expected.term);
        assertSameTerm(usual.term, expected.term);
        assert.equal(decorated.betaSteps, usual.betaSteps);
        if (decorated.translation === 'decorated' && decorated.oracleInteractions > 0) withMarks++;
      }),
      { numRuns: 1500 },
    );
    assert.ok(withMarks > 100, `${withMarks} had marks`);
  });

  it('makes the very run of a term with a type', async () => {
    const [plain, oracle] = [await evaluated('3 2'), await evaluated('3 2', { engine: 'oracle' })];
    assert.deepEqual(
      [oracle.engine, oracle.normalForm, oracle.interactions, oracle.oracleInteractions],
      ['oracle', plain.normalForm, plain.interactions, 0],
    );
  });

  it('counts each interaction in one part at most', async () => {
    const { betaSteps, interactions, oracleInteractions, erasures } = await evaluated('(λx y. y) (λz. z) w', {
      translation: 'usual',
    });
    // Each argument is in a box that nothing passes, and the erased one is an abstraction and a croissant.
    assert.deepEqual([betaSteps, erasures], [2, 2]);
    assert.equal(interactions, betaSteps + oracleInteractions + erasures);
  });

  it('starts from the usual translation for a term that is too large to decorate, and says so', () => {
    const { stdout, stderr } = lam(['eval', '--engine', 'oracle', '-e', '(λn. n n) (λx. x) 11000 (λx. x)']);
    assert.match(stderr, /warning\[too-large\]: This term is too large to decorate/);
    assert.match(stdout, /^λx\. x\n-- 11,004 β steps, .* for the oracle, .*, from the usual translation\n$/);
  });

  it('reads a large numeral back without passing each fan once for each use', () => {
    for (const translation of ['decorated', 'usual']) {
      const flags = ['--translation', translation, '--max-steps', '1000000'];
      const { items } = lamJson(['eval', ...flags, '--with', 'test/cases/course.lam', '-e', 'fact 7']);
      assert.deepEqual(items[0].equals, ['5040']);
    }
  });

  it('stops a term that does not end at the limits of steps and memory', async () => {
    for (const translation of ['decorated', 'usual']) {
      const loop = await evaluated('(λx. x x) (λx. x x)', { translation, maxSteps: 5_000 });
      assert.match(loop.errors[0].message, /limit of 5,000 steps[^]*--max-steps/);
      const growth = await evaluated('(λx. x x x) (λx. x x x)', { translation, maxMemory: 1 });
      assert.match(growth.errors[0].message, /limit of 1 MB[^]*--max-memory/);
    }
  });

  it('reports a count of steps that goes on from one engine to the next', async () => {
    const heard = [];
    const progress = ({ steps }) => steps && heard.push(steps);
    await runCommand(
      'eval',
      '(λx. 200 (λy. y) x x) (λx. 200 (λy. y) x x)',
      { maxSteps: 3_000_000 },
      { progress },
    );
    assert.deepEqual(
      heard,
      heard.toSorted((a, b) => a - b),
    );
    assert.ok(heard.at(-1) > 3_000_000);
  });

  it('refuses a translation that is misspelt, or for another engine', async () => {
    await assert.rejects(
      evaluated('1', { translation: 'decoration' }),
      /`translation` must be decorated or usual, and not `decoration`/,
    );
    await assert.rejects(evaluated('1', { engine: 'lazy', translation: 'usual' }), /is for --engine oracle/);
  });
});
