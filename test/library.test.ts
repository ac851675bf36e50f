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

  it('rejects with the reason of an aborted signal, and goes on afterwards', async () => {
    const underWay = new AbortController();
    const readImport = () => {
      // By the next turn the worker has been sent the file, and needs nothing more to run for ever.
      setImmediate(() => underWay.abort('under way'));
      return '';
    };
    for (const signal of [AbortSignal.abort('at once'), underWay.signal])
      await assert.rejects(
        lam.evaluate('import "a.lam"; (λx. x x) (λx. x x)', { maxSteps: 1e15, signal, readImport }),
        (error) => error === signal.reason,
      );
    assert.equal((await lam.evaluate('2 3')).items[0].equals[0], '9');
  });

  it('rejects a name that is not defined', () =>
    assert.rejects(lam.check('a = 1', { name: 'b' }), /no definition named b/));

  it('keeps the server of a network path', async () => {
    const asked = [];
    const readImport = (path) => (asked.push(path), 'id x = x');
    await lam.check('import "b.lam"; import "../c.lam"', { path: '//server/share/src/a.lam', readImport });
    assert.deepEqual(asked, ['//server/share/src/b.lam', '//server/share/c.lam']);
  });
});
