import assert from 'node:assert/strict';
import * as lam from '../dist/index.js';
import { church } from './support/source';

describe('the library', () => {
  it('has an operation for each command', () => {
    assert.deepEqual(
      Object.keys(lam)
        .filter((name) => name !== 'default')
        .sort(),
      ['annotate', 'certify', 'check', 'erase', 'evaluate', 'explain', 'exportAs', 'format', 'linear'],
    );
  });

  it('serves calls side by side, deep terms too', async () => {
    const [checked, annotated] = await Promise.all([
      lam.check(church(2000), { ascii: true }),
      lam.annotate('2 2'),
    ]);
    assert.deepEqual([checked.items[0].type, annotated.output], ['!(a -o a) -o !a -o !a', '2 !(2)']);
  });

  it('can be aborted, and goes on afterwards', async () => {
    await assert.rejects(
      lam.evaluate('(λx. x x) (λx. x x)', { maxSteps: 1e15, signal: AbortSignal.timeout(200) }),
      /cancelled/,
    );
    assert.equal((await lam.evaluate('2 3')).items[0].equals[0], '9');
  });

  it('rejects a name that is not defined', () =>
    assert.rejects(lam.check('a = 1', { name: 'b' }), /no definition named b/));
});
