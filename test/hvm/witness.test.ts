import assert from 'node:assert/strict';
import fc from 'fast-check';
import { witnessOf } from '../../server/src/certify/witness';
import { runCommand } from '../../server/src/commands/commands';
import { LAMB } from '../../server/src/syntax/dialects/lamb';
import { parseItem } from '../../server/src/syntax/parse/parse';
import { areEquivalent } from '../../server/src/term/walk';
import { asHvm4, itOnHvm4, printedByHvm4 } from '../support/hvm4';
import { lamJson } from '../support/program';
import { randomProgram, realRun } from '../support/runs';
import { casesIn, last, TWO } from '../support/source';

const LIMITS = { steps: 100_000, megabytes: 32, output: 5_000 };

/** Gives the witness's verdict. `printed` is `null` where HVM4 prints nothing. */
function assertAgrees(item, labels, printed) {
  const where = `${labels}: ${item.document.text}`;
  const { run, expected, actual } = witnessOf(item, labels, LIMITS);
  const parsed = printed === null ? undefined : parseItem(printed, 'term', LAMB);
  assert.equal(run === 'right', parsed?.kind === 'term' && areEquivalent(parsed.term, expected.term), where);
  if (run === 'unknown') assert.match(actual.failure, /limit/, where);
  else assert.equal('failure' in actual, printed === null, where);
  if (actual.term) assert.ok(areEquivalent(actual.term, parsed.term), where);
  // In a program as it is written, the labels and the code that is left over have other names.
  const comparable = (text) => (labels === 'unique' ? text : text.replace(/&\w+/g, '&').replace(/@[^]*/, ''));
  if (actual.garbage) assert.equal(comparable(actual.garbage), comparable(printed), where);
  return run;
}

describe('the witness', () => {
  const witnessed = async (text, options) => {
    const { items, diagnostics } = await runCommand('certify', text, { run: true, ...options });
    return { ...items[0], messages: diagnostics.map(({ message }) => message).join('\n') };
  };

  it('goes on where HVM4 is only stuck for the moment', async () => {
    const text = `two = ${TWO}\nλg. two (g two)`;
    const { run, messages } = await witnessed(text, { labels: 'source' });
    assert.equal(run, 'right');
    assert.doesNotMatch(messages, /goes wrong when/);
    const { items } = await runCommand('eval', text, { engine: 'unguarded', labels: 'source' });
    assert.equal(items[1].normalForm, 'λg x. g (λf x. f (f x)) (g (λf x. f (f x)) x)');
  });

  it('shows a wrong term, or garbage, or why HVM4 prints nothing', async () => {
    const wrong = await witnessed(`two = ${TWO}\ntwo two`, { labels: 'source' });
    assert.match(wrong.messages, /HVM4 prints `λx x1. x \(x \(x x1\)\)`\./);
    const garbage = await witnessed('λg. (λn. n (λu. g n)) 2');
    assert.match(garbage.witness.actual, /^λa.λb.a\(λc.λd.c\(A₀\)\);!A&B=/);
    assert.match(garbage.messages, /which is no λ-term/);
    const endless = await witnessed('(λn. n n) 2');
    assert.match(endless.witness.actual, /^HVM4 never ends/);
    assert.deepEqual([wrong.run, garbage.run, endless.run], ['wrong', 'wrong', 'wrong']);
  });

  it('compares results of over half a million nodes', () => {
    assert.equal(lamJson(['certify', '--run', '-e', '(λm n f. m (n f)) 600 500']).items[0].run, 'right');
  });

  it('agrees with what the real HVM4 printed', () => {
    const runs = casesIn('hvm4-runs').map(({ text, labels, printed }) =>
      assertAgrees(last(text).item, labels, printed),
    );
    for (const verdict of ['right', 'wrong']) assert.ok(runs.filter((run) => run === verdict).length > 30);
  });

  itOnHvm4('agrees with the real HVM4 on random programs that the faster machine gets wrong', function () {
    this.timeout(0);
    const seen = { right: 0, wrong: 0, unknown: 0 };
    const agrees = (draws, labels) => {
      for (;;) {
        const { item } = last(randomProgram((bound) => draws.next().value % bound));
        const isWritable =
          labels === 'unique' || item.transitiveDependencies().every(({ tree }) => !tree.selfReference);
        if (isWritable && realRun(item, labels) === 'wrong')
          return void seen[assertAgrees(item, labels, printedByHvm4(asHvm4(item, labels)))]++;
      }
    };
    const draws = fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat(9999))));
    fc.assert(fc.property(draws, fc.constantFrom('unique', 'source'), agrees), { numRuns: 4_000 });
    assert.ok(seen.right > 100 && seen.unknown < seen.wrong / 5, JSON.stringify(seen));
    console.log(`      ${JSON.stringify(seen)}`);
  });
});
