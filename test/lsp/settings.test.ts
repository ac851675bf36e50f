import assert from 'node:assert/strict';
import { MessageType } from 'vscode-languageserver/node';
import { startServer } from '../support/server';

const URI = 'file:///a.lam';
const REQUIRE =
  'The setting ‘lam.require’ must be auto, types, safety, lamping, hvm-export, hvm-source or nothing, and not ‘safty’.';
const STRICT = 'The setting ‘lam.strict’ must be true or false, and not ‘maybe’.';
const SYNTAX =
  'The setting ‘lam.syntax’ must be standard, paper, letters, lamb, elsa or hvm4, and not ‘papr’.';

describe('a setting', () => {
  let server;
  afterEach(async () => assert.equal(await server.stop(), 0));

  const configure = (settings) =>
    server.connection.sendNotification('workspace/didChangeConfiguration', { settings });
  /** All so far. The diagnostics of a new document come after them. */
  async function warnings() {
    await server.open('file:///empty.lam', '');
    const shown = server.received.filter(({ method }) => method === 'window/showMessage');
    for (const { params } of shown) assert.equal(params.type, MessageType.Warning);
    return shown.map(({ params }) => params.message);
  }

  for (const [settings, ...expected] of [
    [{ require: 'safty' }, REQUIRE],
    [{ lam: { strict: 'maybe', syntax: 'papr' } }, STRICT, SYNTAX],
    [{ syntax: 1 }, SYNTAX.replace('papr', '1')],
    [{ inlayHints: false }, 'The setting ‘lam.inlayHints’ must be an object, and not ‘false’.'],
    [{ inlayHints: ['boxes'] }, 'The setting ‘lam.inlayHints’ must be an object, and not ‘["boxes"]’.'],
    [{ inlayHints: { boxes: 2 } }, 'The setting ‘lam.inlayHints.boxes’ must be true or false, and not ‘2’.'],
    [{ lam: true }, 'The setting ‘lam’ must be an object, and not ‘true’.'],
  ]) {
    it(`is refused by name, once, in ${JSON.stringify(settings)}`, async () => {
      server = await startServer();
      await configure(settings);
      await configure(settings);
      assert.deepEqual(await warnings(), expected);
    });
  }

  it('is refused among the options of `initialize`, and in a pulled section', async () => {
    const answers = { 'workspace/configuration': () => [{ require: 'safty', strict: 'maybe' }] };
    const initializationOptions = { require: 'safty', syntax: 'papr' };
    server = await startServer({ workspace: { configuration: true } }, { answers, initializationOptions });
    await server.next('window/showMessage', ({ message }) => message === STRICT);
    assert.deepEqual(await warnings(), [REQUIRE, SYNTAX, STRICT]);
  });

  it('keeps its first value if it is refused, while the others change', async () => {
    server = await startServer({}, { initializationOptions: { strict: true } });
    await configure({ strict: 'maybe', require: 'safty', inlayHints: { types: false, boxes: 'some' } });
    assert.equal((await server.open(URI, 'λx. x x\nid = λx. x'))[0].severity, 1);
    const range = { start: { line: 0, character: 0 }, end: { line: 2, character: 0 } };
    assert.deepEqual(await server.ask('inlayHint', URI, { range }), []);
  });

  it('is read as an option of the library is, in whatever type', async () => {
    server = await startServer({}, { initializationOptions: { strict: 'true' } });
    assert.equal((await server.open(URI, 'λx. x x'))[0].severity, 1);
    assert.deepEqual(await warnings(), []);
  });

  it('draws no warning if it is valid, empty or unknown', async () => {
    server = await startServer({}, { initializationOptions: { showsResults: true } });
    // Lua writes an empty table as a list.
    for (const empty of [undefined, null, '', {}, []])
      for (const settings of [empty, { lam: empty }, { inlayHints: empty }]) await configure(settings);
    for (const empty of [null, ''])
      await configure({ strict: empty, require: empty, syntax: empty, inlayHints: { types: empty } });
    for (const syntax of ['auto', 'letrec', 'hvm4', 'paper']) await configure({ syntax, require: 'auto' });
    await configure({ lam: { strict: false, require: 'safety', inlayHints: { boxes: true, other: 1 } } });
    await configure({ other: { strict: 'maybe' } });
    assert.deepEqual(await warnings(), []);
  });
});
