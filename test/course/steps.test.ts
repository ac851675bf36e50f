import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runCommand } from '../../server/src/commands/commands';
import { STRATEGIES } from '../../server/src/term/strategy';
import { lam, onTerminal } from '../support/program';
import { programs, terms } from '../support/random';
import { assertSameTerm, COURSE, parse } from '../support/source';
import { naiveSteps, nameless } from '../support/substitution';

async function stepsOf(text, options) {
  const { items, diagnostics } = await runCommand('eval', text, options);
  return { ...items.at(-1), errors: diagnostics.filter(({ severity }) => severity === 'error') };
}

const termsOf = async (text, strategy, options = {}) =>
  (await stepsOf(text, { strategy, ...options })).steps.map(({ term }) => term);

describe('β steps', () => {
  const MOST = 25;
  const cases = fc.oneof(
    terms({ depth: 4, globals: ['y', 'x1', '2'] }).map((term) => ['', `${term} x2 (λx0. x0)`]),
    programs.map((definitions) => [definitions, 'd1 d0 (λy. d0 y)']),
  );
  for (const strategy of Object.keys(STRATEGIES))
    it(`are those of a naive substitution: ${strategy}`, async () => {
      let count = 0;
      const agrees = async ([definitions, term]) => {
        const values = new Map(
          Array.from(definitions.matchAll(/^(.*?) = (.*)/gm), ([, name, value]) => [name, parse(value)]),
        );
        const pasted = (text) => nameless(parse(text), (name) => values.get(name));
        const { steps, stop } = await stepsOf(`${definitions}\n${term}`, { strategy, maxSteps: MOST });
        const naive = naiveSteps(pasted(term), strategy);
        let expected = naive.next().value;
        for (const { rule, term: shown } of steps) {
          if (rule === 'β') [expected, count] = [naive.next().value, count + 1];
          assert.deepEqual(pasted(shown), expected, shown);
        }
        if (stop.kind !== 'limit') assert.equal(naive.next().done, stop.kind !== 'loop');
      };
      await fc.assert(fc.asyncProperty(cases, agrees), { numRuns: 100 });
      assert.ok(count > 200, String(count));
    });

  it('keep a definition folded until it is needed, and mark each redex', async () => {
    const { steps, betaSteps } = await stepsOf(`${COURSE}true false (not 2)`, { strategy: 'normal' });
    assert.deepEqual(
      steps.map(({ rule, name, term, redex }) => [
        rule,
        name,
        term,
        redex && term.slice(redex.start, redex.end),
      ]),
      [
        [null, undefined, 'true false (not 2)', 'true'],
        ['unfold', 'true', '(λt f. t) false (not 2)', '(λt f. t) false'],
        ['β', undefined, '(λf. false) (not 2)', '(λf. false) (not 2)'],
        ['β', undefined, 'false', 'false'],
        ['unfold', 'false', 'λt f. f', undefined],
      ],
    );
    assert.equal(betaSteps, 2);
  });

  it('tell a definition from a later one of its name, and run a recursive one', async () => {
    assert.deepEqual(await termsOf('k = a\nuse = k\nk = b\nuse k', 'normal'), [
      'use k',
      "k' k",
      'a k',
      'a b',
    ]);
    const { normalForm } = await stepsOf('(let f = λx. x (λu. f) in f) (λk. k k (λk. z))', { steps: true });
    assert.equal(normalForm, 'z');
    assertSameTerm(
      (await stepsOf(COURSE, { steps: true })).normalForm,
      (await stepsOf(COURSE, {})).normalForm,
    );
  });

  it('show a renaming that avoids a capture, in the names of the dialect', async () => {
    const { steps } = await stepsOf('(λx y. x y) y', { strategy: 'name' });
    assert.deepEqual([steps[1].term, steps[1].renamed], ['λy1. y y1', [{ from: 'y', to: 'y1' }]]);
    const lettered = await stepsOf('(λxy.xy)y', { strategy: 'name', syntax: 'letters' });
    assert.deepEqual([lettered.steps[1].term, lettered.steps[1].renamed[0].to], ["λy'. y y'", "y'"]);
    assert.match(
      lam(['eval', '--steps', '--strategy', 'head', '-e', '(λx y. x) y']).stdout,
      /y is renamed to y1/,
    );
  });

  it('bind no name twice in a row, nor does a normal form or a NEAL step', async () => {
    for (const options of [{ strategy: 'normal' }, { steps: true }]) {
      const { steps, normalForm } = await stepsOf('(λy x. y) (λx. x)', options);
      assert.deepEqual([steps.at(-1).term, normalForm], ['λx x1. x1', 'λx x1. x1']);
    }
    assert.equal((await stepsOf('λx. (λy x. x) x', { strategy: 'normal' })).steps[1].term, 'λx x1. x1');
  });

  it('stop where the strategy does, and say so', async () => {
    const text = '(λx. λy. (λz. z) y x) ((λw. w) a)';
    const ends = { name: 'λy. (λz. z) y ((λw. w) a)', value: 'λy. (λz. z) y a', head: 'λy. y ((λw. w) a)' };
    for (const [strategy, term] of Object.entries(ends)) {
      const { steps, stop, normalForm, errors } = await stepsOf(text, { strategy });
      assert.deepEqual([steps.at(-1).term, stop.kind, normalForm, errors], [term, 'strategy', undefined, []]);
      assert.match(stop.message, /stops here .* normal form, which/);
    }
  });

  it('say at once that a term loops, and name the limit of any other', async () => {
    const text = '(λx. y) ((λx. x x) (λx. x x))';
    const { steps, stop, errors } = await stepsOf(text, { strategy: 'applicative' });
    assert.deepEqual([steps.length, stop.kind], [2, 'loop']);
    assert.match(errors[0].message, /loops under applicative order.*`--strategy normal`/s);
    assert.equal((await stepsOf(text, { steps: true })).normalForm, 'y');
    assert.match(
      (await stepsOf('loop x = loop x\nloop a', { steps: true })).stop.message,
      /step 2 comes back/,
    );
    const growing = await stepsOf('(λx. x x x) (λx. x x x)', { steps: true, maxSteps: 7 });
    assert.deepEqual([growing.steps.length, growing.stop.kind], [8, 'limit']);
    assert.match(growing.errors[0].message, /limit of 7 steps/);
  });

  it('are marked on a terminal, also where a term wraps', () => {
    assert.match(
      onTerminal('eval --strategy normal -e "λf. f ((λargument. argument) f) f"', undefined, 30),
      /^0 {4}λf\. f \(\(λargument\.\n {12}\^{11}\n {5}argument\) f\) f\n {5}\^{11}\n1 β {2}λf\. f f f\n/,
    );
    const { stdout } = lam(['eval', '--strategy', 'normal', '-e', '(λx. x) y z'], {
      env: { FORCE_COLOR: '1' },
    });
    assert.ok(stdout.includes('\x1B[4m\x1B[33m(λx. x) y\x1B[39m\x1B[24m z'), stdout);
  });
});
