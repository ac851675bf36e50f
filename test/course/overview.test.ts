import assert from 'node:assert/strict';
import { withSolver } from '../../server/src/base/solver';
import { jobFor } from '../../server/src/commands/catalogue';
import { runJob } from '../../server/src/service/jobs';
import { open } from '../support/editor';
import { TOTAL } from '../support/hvm4-source';
import { COURSE } from '../support/source';

const run = (name, text, options = {}, uri = undefined) => {
  const { context, whole } = open(text, {}, {}, { uri });
  return withSolver(() => runJob(name, context, whole.end, options));
};
const overviewOf = async (...given) => (await run('overview', ...given)).overview;
const verdictsIn = ({ safety }) => safety.answers.map(({ title, verdict }) => `${title} ${verdict}`);
const SUB = COURSE.replace(/add 2 3[^]*/, 'sub 5 2');

describe('the overview of an item', () => {
  it('has its value, its type, and the answer for each runtime', async () => {
    const overview = await overviewOf('2 2');
    assert.deepEqual(overview.value.forms, ['4', 'λx x1. x (x (x (x x1)))']);
    assert.equal(overview.type.text, '!!(a ⊸ a) ⊸ !!(a ⊸ a)');
    assert.deepEqual(verdictsIn(overview), ['Lamping safe', 'HVM-export safe', 'HVM-source not-safe']);
  });

  it('has the value of a term without a type', async () => {
    const { value, type } = await overviewOf(SUB);
    assert.equal(value.forms[0], '3');
    assert.deepEqual(type, { remark: 'It has no simple type and no EAL type.' });
  });

  it('says how a function on numerals grows, or that its signature fails', async () => {
    const exp = (body) => overviewOf(`type Nat = ∀a. !(a ⊸ a) ⊸ !(a ⊸ a)\nt : Nat ⊸ !Nat\nt n = ${body}`);
    assert.match((await exp('n 2')).type.remark, /As `n` grows, the result is at most exponential/);
    assert.deepEqual((await exp('n n')).type, { remark: 'It does not have the type of its signature.' });
  });

  it('leaves out what does not apply', async () => {
    assert.deepEqual(verdictsIn(await overviewOf('two f x = f (f x)')), ['Lamping safe']);
    assert.deepEqual(verdictsIn(await overviewOf('2 ?')), []);
    assert.equal((await overviewOf('fix f = f (fix f)')).value, undefined);
    const untyped = await overviewOf('-- require: nothing\n2 2');
    assert.deepEqual([untyped.value.forms[0], untyped.type, untyped.safety], ['4', undefined, undefined]);
    assert.deepEqual((await overviewOf('f = (')).offers, []);
  });

  it('gives up on a value at `maxSteps`, and keeps the rest', async () => {
    const overview = await overviewOf('(λx. x x) (λx. x x)', { maxSteps: 1000 });
    assert.deepEqual([overview.value.forms, overview.value.isCutShort], [[], true]);
    assert.equal(verdictsIn(overview)[0], 'Lamping not-safe');
  });

  it('offers no command that only refuses', async () => {
    const texts = [
      SUB,
      '2 2',
      'f x = y x',
      '2 ?',
      '1 | 2',
      'fix f = f (fix f)',
      'f : a\nf x = x',
      'f = let g n = g n in g',
      'f x = !(x)',
    ];
    for (const [text, uri] of [...texts.map((text) => [text]), [TOTAL, 'file:///total.hvm4']]) {
      const { offers } = await overviewOf(text, { maxSteps: 1000 }, uri);
      assert.ok(offers.length > 0);
      for (const { command, to } of offers)
        await assert.doesNotReject(run(jobFor(command).name, text, { to }, uri), `${command} on ${text}`);
    }
  });
});
