import assert from 'node:assert/strict';
import { linkSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { applyEdits, Lines } from '../../server/src/base/lines';
import { at, folderWith } from '../support/program';
import { startServer } from '../support/server';

const LIBRARY = 'k x y = x\n';
const user = (path) => `import "${path}"\nk\n`;

describe('a rename across files', () => {
  let server, folder, warnings;
  const pathOf = (name) => join(folder, name);
  const uri = (name) => pathToFileURL(pathOf(name)).href;
  const read = (name) => readFileSync(pathOf(name), 'utf8');
  const start = async (place = { rootUri: uri('root') }) => {
    warnings = [];
    const answers = { 'window/showMessage': ({ message }) => void warnings.push(message) };
    server = await startServer({ workspace: { workspaceFolders: true } }, { answers, ...place });
  };
  const open = (name) => server.open(uri(name), read(name));
  /** One file after another, as an editor does with those that are closed. */
  const apply = ({ changes }) => {
    for (const [file, edits] of Object.entries(changes)) {
      const lines = new Lines(readFileSync(fileURLToPath(file), 'utf8'));
      const made = edits.map(({ range, newText }) => ({ ...lines.span(range), text: newText }));
      writeFileSync(fileURLToPath(file), applyEdits(lines.text, made));
    }
    return Object.keys(changes).sort();
  };
  const rename = async (name, line = 0) =>
    apply(await server.ask('rename', uri(name), { position: at(line, 0), newName: 'konst' }));
  const assertRenamed = (...names) => names.forEach((name) => assert.match(read(name), /^konst$/m, name));
  beforeEach(() => (folder = folderWith({ 'root/lib.lam': LIBRARY, 'root/a.lam': user('lib.lam') })));
  afterEach(() => server.stop());

  for (const [kind, link, warning] of [
    ['symbolic', symlinkSync, /^$/],
    ['hard', linkSync, /a\.lam’ has hard links/],
  ]) {
    it(`edits a file with a ${kind} link once`, async () => {
      link(pathOf('root/a.lam'), pathOf('root/b.lam'));
      await start();
      await open('root/lib.lam');
      await rename('root/lib.lam');
      assertRenamed('root/a.lam', 'root/b.lam');
      assert.match(warnings.join(), warning);
    });
  }

  it('reaches those who import the file by a link, and edits it once if it is open by both names', async () => {
    symlinkSync('lib.lam', pathOf('root/alias.lam'));
    writeFileSync(pathOf('root/b.lam'), user('alias.lam'));
    await start();
    await open('root/alias.lam');
    await open('root/lib.lam');
    await assert.rejects(rename('root/lib.lam'), /also open as ‘alias.lam’/);
    await rename('root/alias.lam');
    assertRenamed('root/a.lam', 'root/b.lam');
    assert.equal(read('root/lib.lam'), 'konst x y = x\n');
  });

  it('sees a file that has just changed, and one that has just been made', async () => {
    await start();
    await open('root/lib.lam');
    await server.ask('references', uri('root/lib.lam'), { position: at(0, 0) });
    writeFileSync(pathOf('root/a.lam'), `-- a new line\n${user('lib.lam')}`);
    writeFileSync(pathOf('root/new.lam'), user('lib.lam'));
    await rename('root/lib.lam');
    assert.equal(read('root/a.lam'), '-- a new line\nimport "lib.lam"\nkonst\n');
    assertRenamed('root/new.lam');
  });

  it('searches hidden and linked folders, and survives a loop of links', async () => {
    const names = ['root/.hidden/b.lam', 'root/node_modules/b.lam'];
    folder = folderWith({
      'root/lib.lam': LIBRARY,
      'root/.b.lam': user('lib.lam'),
      'elsewhere/b.lam': user('../root/lib.lam'),
      ...Object.fromEntries(names.map((name) => [name, user('../lib.lam')])),
    });
    symlinkSync('../elsewhere', pathOf('root/linked'));
    symlinkSync('.', pathOf('root/loop'));
    await start();
    await open('root/lib.lam');
    await rename('root/lib.lam');
    assertRenamed(...names, 'root/.b.lam', 'elsewhere/b.lam');
    assert.deepEqual(warnings, []);
  });

  it('takes a root that is given only as a path, and a folder that is added later', async () => {
    mkdirSync(pathOf('root/sub'));
    mkdirSync(pathOf('later'));
    writeFileSync(pathOf('root/sub/b.lam'), user('../lib.lam'));
    writeFileSync(pathOf('later/b.lam'), user('../root/lib.lam'));
    await start({ rootPath: pathOf('root') });
    const event = { added: [{ uri: uri('later'), name: 'later' }], removed: [] };
    await server.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
    await open('root/lib.lam');
    await rename('root/lib.lam');
    assertRenamed('root/sub/b.lam', 'later/b.lam');
    assert.deepEqual(warnings, []);
  });

  for (const opened of ['root/lib.lam', 'link/lib.lam']) {
    it(`takes a root that is a link, with ${opened} open, and spells closed files by that root`, async () => {
      symlinkSync('root', pathOf('link'));
      await start({ rootUri: uri('link') });
      await open(opened);
      assert.deepEqual(await rename(opened), [uri('link/a.lam'), uri(opened)]);
      assertRenamed('root/a.lam');
    });
  }

  for (const [opened, line] of [
    ['root/a.lam', 1],
    ['out/lib.lam', 0],
  ]) {
    it(`searches the root and the neighbours of a library outside it, from ${opened}, and says so`, async () => {
      folder = folderWith({
        'out/lib.lam': LIBRARY,
        'out/b.lam': user('lib.lam'),
        'root/a.lam': user('../out/lib.lam'),
      });
      await start();
      await open(opened);
      await rename(opened, line);
      assertRenamed('root/a.lam', 'out/b.lam');
      assert.match(warnings.join(), /may have been missed, since ‘lib.lam’ is outside the folders/);
    });
  }

  it('says when it has stopped at a limit, unless the name is local', async () => {
    for (let count = 0; count < 2_000; count++) writeFileSync(pathOf(`root/${count}.lam`), '');
    await start();
    await open('root/lib.lam');
    await server.ask('rename', uri('root/lib.lam'), { position: at(0, 2), newName: 'z' });
    assert.deepEqual(warnings, []);
    await rename('root/lib.lam');
    assert.match(warnings.join(), /limit of 2,000 files/);
  });

  it('mends imports for a folder with a slash at its end, under a root that is a link', async () => {
    folder = folderWith({ 'root/old/lib.lam': LIBRARY, 'root/a.lam': user('old/lib.lam') });
    symlinkSync('root', pathOf('link'));
    await start({ rootUri: uri('link') });
    const files = [{ oldUri: `${uri('link/old')}/`, newUri: `${uri('link/new')}/` }];
    apply(await server.connection.sendRequest('workspace/willRenameFiles', { files }));
    assert.equal(read('root/a.lam'), user('new/lib.lam'));
  });

  it('names the file of an item that is in its way, and of an import that it cannot follow', async () => {
    writeFileSync(pathOf('root/b.lam'), 'import "lib.lam\nk\n');
    writeFileSync(pathOf('root/c.lam'), 'import "lib.lam"\nk )\n');
    await start();
    await open('root/lib.lam');
    await assert.rejects(rename('root/lib.lam'), /item on line 2 of c.lam may use/);
    writeFileSync(pathOf('root/c.lam'), '');
    await rename('root/lib.lam');
    assert.match(warnings.join(), /since an import of ‘b.lam’ does not parse/);
  });
});
