import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { at, folderWith, startServerProcess } from '../support/program';
import { startServer } from '../support/server';

const LENSES = { textDocument: { codeLens: {} } };
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

describe('what is on show for an importer', () => {
  let server, folder;
  const uri = (name) => pathToFileURL(join(folder, name)).href;
  const titles = async () => (await server.ask('codeLens', uri('m.lam'))).map(({ command }) => command.title);
  const published = async (test = (found) => found) =>
    codes(
      (
        await server.next(
          'textDocument/publishDiagnostics',
          (params) => params.uri === uri('m.lam') && test(codes(params.diagnostics)),
        )
      ).diagnostics,
    );
  const start = async (library, user, { isOpen = true, ...options } = {}) => {
    folder = folderWith({ 'l.lam': library });
    server = await (options.nodeFlags ? startServerProcess : startServer)(LENSES, options);
    if (isOpen) await server.open(uri('l.lam'), library);
    await server.open(uri('m.lam'), `import "l.lam"\n${user}`);
  };
  afterEach(() => server.stop());

  it('loses its certificate when one edit changes a definition and adds another', async () => {
    await start('n = 1', 'p = n\nq = p\n0 p ((\\m. m m) q)\n1 p ((\\m. m m) q)');
    assert.match((await titles())[3], /^Safe/);
    await server.change(uri('l.lam'), 'n = 2\nx = 1');
    assert.doesNotMatch((await titles()).join(), /Safe/);
  });

  for (const [way, change] of Object.entries({
    'an edit': () => server.change(uri('l.lam'), 'n = 3'),
    'a change on disk': () => writeFileSync(join(folder, 'l.lam'), 'n = 3'),
  })) {
    it(`loses a result and the oracle's marks at ${way} in the library`, async () => {
      await start('n = 2', '(λm. m m) n', { isOpen: way === 'an edit' });
      const marked = published((found) => found.includes('dereliction'));
      await server.execute('lam.showOracle', [uri('m.lam'), at(1, 0)]);
      await marked;
      await server.execute('lam.evaluate', [uri('m.lam'), at(1, 0)]);
      assert.match((await titles())[0], /^4 = /);
      const unmarked = published();
      await change();
      assert.deepEqual(await unmarked, ['untypeable']);
      assert.equal((await titles())[0], 'Evaluate');
    });
  }

  it('does not get a result that the library has outdated on its way', async () => {
    await start('n = 2', 'n n');
    const job = server.execute('lam.evaluate', [uri('m.lam'), at(1, 0)]);
    await server.change(uri('l.lam'), 'n = 3');
    assert.match((await job).summary, /^4 = /);
    assert.equal((await titles())[0], 'Evaluate');
  });

  it('follows the library, and settles its lenses, after the worker is replaced', async () => {
    await start('n = 2', '(λm. m m) n', { nodeFlags: ['--max-old-space-size=16'] });
    const before = await titles();
    assert.deepEqual(codes(await server.open(uri('vast.lam'), `λf. f${' f'.repeat(240_000)}`)), [
      'too-large',
    ]);
    assert.deepEqual(await titles(), before);
    const mended = published((found) => !found.includes('untypeable'));
    await server.change(uri('l.lam'), 'n = λx. x');
    assert.deepEqual(await mended, ['stratified']);
  });
});
