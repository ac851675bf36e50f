import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import * as lam from '../dist/index.js';
import { church } from './support/source';

describe('the library', () => {
  it('has an operation for each command', () => {
    assert.deepEqual(
      Object.keys(lam)
        .filter((name) => name !== 'default')
        .sort(),
      [
        'annotate',
        'certify',
        'check',
        'erase',
        'evaluate',
        'explain',
        'exportAs',
        'format',
        'grade',
        'linear',
        'run',
      ],
    );
  });

  it('runs a command by its name', async () => {
    assert.deepEqual(
      await lam.run('eval', '2 3', { engine: 'lazy' }),
      await lam.evaluate('2 3', { engine: 'lazy' }),
    );
    await assert.rejects(lam.run('graph', '2'), { message: 'There is no command named graph.' });
  });

  for (const [operation, options, message] of [
    ['certify', { labels: 'sorce' }, 'The option `labels` must be unique, source or one, and not `sorce`.'],
    ['exportAs', { to: 'png' }, 'The option `to` must be svg, tikz, latex or hvm, and not `png`.'],
    [
      'evaluate',
      { engine: 'fast' },
      /`engine` must be abstract, checked, oracle, lazy or unguarded, and not `fast`/,
    ],
    ['evaluate', { strategy: 'lazy' }, /`strategy` must be normal, .* and not `lazy`/],
    ['evaluate', { maxSteps: 'many' }, /`maxSteps` must be a number from 0 up, and not `many`/],
    ['evaluate', { maxSteps: -1 }, /`maxSteps` .* and not `-1`/],
    ['evaluate', { maxMemory: NaN }, /`maxMemory` .* and not `NaN`/],
    ['evaluate', { compare: true, engine: 'lazy' }, /^--compare runs every engine/],
    ['linear', { minimise: 'all' }, /`minimise` must be oracle or boxes/],
    ['check', { algorithm: 'Paper' }, /`algorithm` must be levels or paper/],
    ['check', { require: 'safty' }, /`require` must be types, .* and not `safty`/],
    ['check', { syntax: 'papr' }, /`syntax` must be standard, .* and not `papr`/],
    ['check', { strict: 'maybe' }, /`strict` must be true or false, and not `maybe`/],
    ['check', { with: 'std/church' }, /`with` must be an array of paths/],
    ['check', { signal: new AbortController() }, /`signal` must be an AbortSignal/],
    ['check', { readImport: 'lib' }, /`readImport` must be a function, and not `lib`/],
    ['check', { path: 1 }, /`path` must be a string, and not `1`/],
  ])
    it(`refuses ${inspect(options)} by name`, () =>
      assert.rejects(lam[operation]('2 2', options), { message }));

  it('takes a value that has a meaning, in whatever type', async () => {
    const grows = '(λx. x x x) (λx. x x x)';
    const limited = await lam.evaluate(grows, { maxSteps: 1000 });
    assert.match(limited.diagnostics[0].message, /1,000/);
    assert.deepEqual(await lam.evaluate(grows, { maxSteps: '1000' }), limited);
    assert.deepEqual(
      await lam.evaluate('2 2', { maxSteps: 1.5 }),
      await lam.evaluate('2 2', { maxSteps: 2 }),
    );
    assert.equal((await lam.check('2', { ascii: 1 })).items[0].type, '!(a -o a) -o !a -o !a');
    const unset = {
      labels: false,
      engine: '',
      strategy: null,
      maxSteps: Infinity,
      maxMemory: 0,
      syntax: 'letrec',
    };
    assert.deepEqual(await lam.evaluate('2 2', unset), await lam.evaluate('2 2'));
  });

  it('ignores the options that an operation does not know', async () =>
    assert.deepEqual(
      await lam.check('2 2', { colour: 'red', onDone() {}, columns: 5, to: 'png' }),
      await lam.check('2 2'),
    ));

  it('refuses a text that is no string', () =>
    assert.rejects(lam.check(Buffer.from('2')), /must be a string/));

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
