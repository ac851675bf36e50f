import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { join, basename } from 'node:path';
import { rmSync, writeFileSync } from 'node:fs';
import { at, folderWith } from '../support/program';
import { startServer } from '../support/server';

describe('a project in the editor', () => {
  let server, folder;
  const uri = (name) => pathToFileURL(join(folder, name)).href;
  const codes = (diagnostics) => diagnostics.map(({ code }) => code);
  const published = async (name) =>
    codes(
      (await server.next('textDocument/publishDiagnostics', (params) => params.uri === uri(name)))
        .diagnostics,
    );
  const edited = ({ changes }) =>
    Object.entries(changes)
      .map(([file, edits]) => [decodeURI(basename(file)), ...edits.map(({ newText }) => newText)])
      .sort();
  const MAIN = 'import "my lib/ops.lam"\nstep 2\n';

  beforeEach(async () => {
    folder = folderWith({
      'my lib/ops.lam': 'step n = n\n',
      'main.lam': MAIN,
      'closed.lam': 'import "main.lam"\nuser = step\n',
    });
    const capabilities = {
      textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
    };
    server = await startServer(capabilities, { rootUri: pathToFileURL(folder).href });
    assert.deepEqual(await server.open(uri('main.lam'), MAIN), []);
  });
  afterEach(() => server.stop());

  it('follows an unsaved edit, its closing, and a change on disk', async () => {
    let next = published('main.lam');
    void server.open(uri('my lib/ops.lam'), 'step n = n n\n');
    assert.deepEqual(await next, ['untypeable']);
    await server.settled(uri('main.lam'));
    next = published('main.lam');
    await server.connection.sendNotification('textDocument/didClose', {
      textDocument: { uri: uri('my lib/ops.lam') },
    });
    assert.deepEqual(await next, []);
    next = published('main.lam');
    rmSync(join(folder, 'my lib/ops.lam'));
    assert.deepEqual(await next, ['import', 'blocked']);
    next = published('main.lam');
    writeFileSync(join(folder, 'my lib/ops.lam'), 'step n = n');
    assert.deepEqual(await next, []);
  });

  it('finds definitions, references and symbols, and renames, in files that are not open', async () => {
    const position = at(1, 0);
    assert.equal((await server.ask('definition', uri('main.lam'), { position })).uri, uri('my lib/ops.lam'));
    assert.deepEqual(
      (await server.ask('references', uri('main.lam'), { position }))
        .map((found) => basename(found.uri))
        .sort(),
      ['closed.lam', 'main.lam'],
    );
    assert.equal((await server.connection.sendRequest('workspace/symbol', { query: 'usr' }))[0].name, 'user');
    assert.deepEqual(edited(await server.ask('rename', uri('main.lam'), { position, newName: 'go' })), [
      ['closed.lam', 'go'],
      ['main.lam', 'go'],
      ['ops.lam', 'go'],
    ]);
    await assert.rejects(
      server.ask('rename', uri('main.lam'), { position, newName: 'user' }),
      /already defined/,
    );
  });

  it('mends imports when a file or a folder moves', async () => {
    const move = async (from, to) =>
      edited(
        await server.connection.sendRequest('workspace/willRenameFiles', {
          files: [{ oldUri: uri(from), newUri: uri(to) }],
        }),
      );
    assert.deepEqual(await move('my lib', 'lib'), [['main.lam', '"lib/ops.lam"']]);
    assert.deepEqual(await move('main.lam', 'src/main.lam'), [
      ['closed.lam', '"src/main.lam"'],
      ['main.lam', '"../my lib/ops.lam"'],
    ]);
  });

  it('completes paths, and offers the import for a free variable', async () => {
    await server.open(uri('new.lam'), 'import "');
    const { items } = await server.ask('completion', uri('new.lam'), { position: at(0, 8) });
    assert.deepEqual(items.map(({ label }) => label).sort(), [
      'closed.lam',
      'main.lam',
      'my lib/ops.lam',
      'std/church',
      'std/scott',
      'std/typed/church',
      'std/typed/scott',
      'std/types',
    ]);
    await server.change(uri('new.lam'), '-- require: safety\n-- About a.\na = step');
    const [action] = await server.ask('codeAction', uri('new.lam'), {
      range: { start: at(2, 5), end: at(2, 5) },
    });
    assert.equal(action.title, 'Import ‘step’ from "my lib/ops.lam"');
    assert.deepEqual(action.edit.changes[uri('new.lam')], [
      { range: { start: at(0, 18), end: at(0, 18) }, newText: '\nimport "my lib/ops.lam"' },
    ]);
  });

  it('warns whoever runs a term of a misspelt name in an import', async () => {
    await server.open(uri('my lib/ops.lam'), 'step n = nn\n');
    for (const command of ['lam.evaluate', 'lam.certify']) {
      const warned = server.next('window/showMessage', ({ type }) => type === 2);
      await server.execute(command, [uri('main.lam'), at(1, 0)]);
      assert.match((await warned).message, /^Warning on line 1 of ops.lam: ‘nn’ is not defined/);
    }
  });
});
