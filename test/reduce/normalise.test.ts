import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LimitError } from '../../server/src/base/limits';
import { runCommand } from '../../server/src/commands/commands';
import { linkTyped } from '../../server/src/model/types/solution';
import { runByDepthLabels, runByDepths, normaliseLazily } from '../../server/src/reduce/normalise';
import { finish } from '../../server/src/reduce/turns';
import { certified, iterations, openTerms } from '../support/random';
import { unlessUnsure } from '../support/runs';
import { APPENDIX, assertSameTerm, CASES, last } from '../support/source';

async function evaluated(text, options = {}) {
  const { items, diagnostics } = await runCommand('eval', text, options);
  return { ...items.at(-1), messages: diagnostics.map(({ message }) => message).join('\n') };
}

describe('evaluation', () => {
  it('is right for every case, on both engines', () => {
    for (const { term, normalForm } of CASES.filter((entry) => entry.normalForm)) {
      for (const normalise of [(item) => finish(runByDepths(linkTyped(item))), normaliseLazily])
        assertSameTerm(normalise(last(term).item).term, normalForm);
    }
  });

  it('gives the same on both engines, numerals applied to higher-order functions included', () => {
    const onFasterMachine = { finished: 0, givenUp: 0 };
    fc.assert(
      fc.property(certified(fc.oneof(openTerms, iterations, iterations)), (text) => {
        const { item } = last(text);
        let expected;
        try {
          expected = normaliseLazily(item, { steps: 100_000, output: 1_000 }).term;
        } catch (error) {
          fc.pre(!(error instanceof LimitError));
          throw error;
        }
        assertSameTerm(finish(runByDepths(linkTyped(item))).term, expected);
        const faster = unlessUnsure(runByDepthLabels(linkTyped(item)));
        onFasterMachine[faster ? 'finished' : 'givenUp']++;
        if (faster) assertSameTerm(faster.term, expected);
      }),
      { numRuns: 2000 },
    );
    assert.ok(
      onFasterMachine.finished > 500 && onFasterMachine.givenUp > 100,
      JSON.stringify(onFasterMachine),
    );
  });

  it("is right for a long run of a typed term that HVM's rules get wrong", async () => {
    const term = 'λg. (λn. n (λu. g n)) 2';
    assert.equal(unlessUnsure(runByDepthLabels(linkTyped(last(term).item))), undefined);
    const long = await evaluated(`λk. k (12 2 (λb. b (λt f. f) (λt f. t)) (λt f. t)) (${term})`);
    assert.ok(long.interactions > 2_000);
    assert.deepEqual(
      [long.normalForm, long.engine],
      ['λk. k (λt f. t) (λg x. g (λf x. f (f x)))', 'abstract'],
    );
  });

  it('negates 2^64 times in a few hundred steps', async () => {
    const { normalForm, engine, betaSteps, interactions } = await evaluated('64 2 (λb t f. b f t) (λt f. t)');
    assert.deepEqual([normalForm, engine], ['λt f. t', 'abstract']);
    assert.ok(betaSteps < 400 && interactions < 2000);
  });

  it('does not reduce an argument that is thrown away', async () => {
    const { normalForm, betaSteps } = await evaluated('(λx y. y) (9 9 9 9)');
    assert.deepEqual([normalForm, betaSteps], ['λy. y', 1]);
  });

  it('runs a term that is not certified lazily, and never on the abstract algorithm', async () => {
    const { normalForm, engine } = await evaluated('(λn. n n) 2 f x');
    assert.deepEqual([normalForm, engine], ['f (f (f (f x)))', 'lazy']);
    assert.throws(() => finish(runByDepths(linkTyped(last(APPENDIX).item))), /has no depths/);
  });

  it('runs recursive definitions and lets', async () => {
    const parity = 'even n = n (λt f. t) odd\nodd n = n (λt f. f) even\nzero z s = z\nsucc n z s = s n\n';
    assert.equal((await evaluated(`${parity}even (3 succ zero)`)).normalForm, 'λt f. f');
    assert.equal(
      (await evaluated('λa. let ones = λk. k a ones in ones (λh t. t (λh t. h))')).normalForm,
      'λa. a',
    );
  });

  it('names a numeral, and the definitions that are equal', async () => {
    assert.deepEqual((await evaluated('four = 2 2\nother = 3\nloop = loop\n(λf. 2 (2 f))')).equals, [
      '4',
      'four',
    ]);
  });

  it('does not name a numeral that the file has redefined', async () => {
    assert.deepEqual((await evaluated('0 = λx y. x\n1 = λx y. y\nλa b. b')).equals, ['1']);
  });

  it('ends at a limit, with a message, for one term only', async () => {
    assert.match(
      (await evaluated('(λx. x x x) (λx. x x x)', { maxSteps: 1000 })).messages,
      /No normal form was reached within the limit of 1,000 steps/,
    );
    assert.match(
      (await evaluated('20 2 (λb. b 0 1) 1', { maxSteps: 1000 })).messages,
      /limit of 1,000 steps/,
    );
    assert.match((await evaluated('x = x\nx', { engine: 'lazy' })).messages, /depends on itself/);
    assert.match((await evaluated('1000000000000')).messages, /limit of 1,000,000 nodes/);
    assert.equal((await evaluated('1000000000000\n1')).normalForm, 'λf x. f x');
  });

  it('doubts that there is a normal form only for a term without a type, or with recursion', async () => {
    for (const options of [{}, { engine: 'lazy' }, { engine: 'oracle' }, { compare: true }]) {
      const said = async (text) => (await evaluated(text, { maxSteps: 20, ...options })).messages;
      const typed = await said('9 2');
      assert.match(typed, /The term has one, since it has a type, but .*Raise the limit with `--max-steps`/s);
      assert.doesNotMatch(typed, /never ends/);
      for (const text of ['(λx. x x x) (λx. x x x)', 'grow x = grow (λy. x)\ngrow 1'])
        assert.match(await said(text), /Either the term has none/);
    }
  });

  it('says that a term loops, whether or not it has a type', async () => {
    for (const text of ['(λx. x x) (λx. x x)', 'spin x = spin x\nspin 1', 'x = x\nx'])
      assert.match((await evaluated(text)).messages, /This loops under normal order.*has no normal form/s);
  });

  it('refuses a term that uses a broken definition, and shows the cause', async () => {
    const { normalForm, messages } = await evaluated('a = (\na');
    assert.equal(normalForm, undefined);
    assert.match(messages, /uses `a`, which could not be read/);
  });

  it('shows the steps of the NEAL reduction', async () => {
    const { steps } = await evaluated('2 (λx. x)', { steps: true });
    assert.deepEqual(
      steps.map(({ rule }) => rule),
      [null, 'β', 'dup', '!-!', '!-!', 'β', 'β'],
    );
    assert.equal(steps.at(-1).term, 'λx. !(x)[x/x]');
  });

  it('keeps within the memory that it is given, and reports its progress', async () => {
    const text = '21 2 (λb. b (λt f. f) (λt f. t)) (λt f. t)';
    assert.match((await evaluated(text, { maxMemory: 4 })).messages, /limit of 4 MB/);
    const heard = [];
    const { items } = await runCommand(
      'eval',
      text,
      {},
      { progress: (advance) => heard.push(advance.steps ?? 0) },
    );
    assert.deepEqual([items[0].normalForm, items[0].engine], ['λt f. t', 'abstract']);
    assert.ok(Math.max(...heard) > 10_000_000);
  });
});
