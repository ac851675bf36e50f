import assert from 'node:assert/strict';
import { ErrorCodes, LSPErrorCodes } from 'vscode-languageserver/node';
import { REQUESTS } from '../../server/src/lsp/capabilities';
import { at, folderWith, startServerProcess } from '../support/program';
import { startServer } from '../support/server';

const URI = 'file:///a.lam';
const LITERALS = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
};
const START = { start: at(0, 0), end: at(0, 0) };

describe('the protocol', () => {
  let server;
  afterEach(async () => assert.equal(await server.stop(), 0));

  for (const contentFormat of [
    ['plaintext', 'markdown'],
    ['markdown', 'plaintext'],
  ]) {
    it(`gives a hover in the first of ${contentFormat}`, async () => {
      server = await startServer({ textDocument: { hover: { contentFormat } } });
      await server.open(URI, 'a = 1');
      assert.equal((await server.ask('hover', URI, { position: at(0, 0) })).contents.kind, contentFormat[0]);
    });
  }

  for (const [valueSet, sent] of [
    [undefined, [3, 14, undefined]],
    [
      [3, 24],
      [3, undefined, 24],
    ],
  ]) {
    it(`sends only the kinds of completion in ${valueSet ?? 'its first version'}`, async () => {
      server = await startServer({ textDocument: { completion: { completionItemKind: { valueSet } } } });
      await server.open(URI, 'a = 1\na');
      const { items } = await server.ask('completion', URI, { position: at(1, 1) });
      assert.deepEqual([...new Set(items.map(({ kind }) => kind))], sent);
    });
  }

  it('takes the empty kind of action for all kinds', async () => {
    server = await startServer(LITERALS);
    await server.open(URI, 'a = 2 2');
    const actions = (only) =>
      server.ask('codeAction', URI, { range: START, context: { diagnostics: [], only } });
    assert.ok((await actions([''])).length > 0);
    assert.deepEqual(await actions(['']), await actions(undefined));
    assert.deepEqual(await actions(['refactor.re']), []);
  });

  it('answers formatting on type with no edits', async () => {
    server = await startServer();
    await server.open(URI, '\\\\');
    assert.deepEqual(
      await server.ask('onTypeFormatting', URI, { position: at(0, 2), ch: '\\', options: {} }),
      [],
    );
  });

  for (const isPulled of [false, true]) {
    it(`forgets a setting that is removed, if settings are ${isPulled ? 'pulled' : 'pushed'}`, async () => {
      let section = null;
      const answers = { 'workspace/configuration': () => [section] };
      server = await startServer({ workspace: { configuration: isPulled } }, { answers });
      await server.open(URI, 'λx. x x');
      await server.settled(URI);
      for (const [given, severity] of [
        [{ strict: true }, 1],
        [{}, 2],
        [{ strict: true }, 1],
        [null, 2],
      ]) {
        section = given;
        const published = server.next('textDocument/publishDiagnostics');
        await server.connection.sendNotification('workspace/didChangeConfiguration', {
          settings: isPulled ? null : given,
        });
        assert.equal((await published).diagnostics[0].severity, severity);
      }
    });
  }

  it('serves a document at any URI, and gives back only valid ones', async () => {
    server = await startServerProcess(LITERALS, {
      cwd: folderWith({ 'lib.lam': 'n = 1' }),
      rootUri: 'file://server.invalid/share',
    });
    const odd = [
      'file://server.invalid/share/k.lam',
      'file:///%00/k.lam',
      'file:///a%2Fb/%FF.lam',
      'file:k.lam',
      'k.lam',
    ];
    for (const uri of [...odd, 'untitled:Untitled-1', `file:///${'x'.repeat(5000)}/k.lam`]) {
      const diagnostics = await server.open(uri, 'import "lib.lam"\nk = n\nk');
      assert.equal(diagnostics[0].code, 'import', uri);
      const found = await server.ask('references', uri, { position: at(1, 0) });
      assert.deepEqual(
        found.map((location) => location.uri),
        [uri],
      );
    }
  });

  it('keeps two spellings of one URI apart while both are open', async () => {
    server = await startServer();
    const [first, second] = ['file:///none/a%40b.lam', 'file:///none/a@b.lam'];
    const hover = async (uri) => (await server.ask('hover', uri, { position: at(0, 0) })).contents.value;
    await server.open(first, 'first = 1');
    assert.match(await hover(second), /^first : /);
    assert.equal((await server.open(second, 'second = y'))[0].code, 'free-variable');
    assert.match(await hover(first), /^first : /);
    assert.match(await hover(second), /^second : /);
    await server.connection.sendNotification('textDocument/didClose', { textDocument: { uri: first } });
    assert.match(await hover(second), /^second : /);
    assert.deepEqual(await server.open('file:///none/user.lam', 'import "a@b.lam"\nsecond'), []);
  });

  it('advances the version at a change without edits', async () => {
    server = await startServer({ workspace: { workspaceEdit: { documentChanges: true } } });
    await server.open(URI, 'a = 1');
    await server.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: URI, version: 7 },
      contentChanges: [],
    });
    const { documentChanges } = await server.ask('rename', URI, { position: at(0, 0), newName: 'b' });
    assert.equal(documentChanges[0].textDocument.version, 7);
  });

  it('answers malformed parameters with InvalidParams, or ignores what it does not need', async () => {
    server = await startServer(LITERALS);
    await server.open(URI, 'a = 2 2\na');
    const valid = {
      textDocument: { uri: URI },
      position: at(0, 0),
      positions: [at(0, 0)],
      range: START,
      context: { only: ['refactor'] },
      newName: 'b',
      query: 'a',
      files: [{ oldUri: URI, newUri: URI }],
      data: { uri: URI, version: 1, range: START, title: 'Add signature' },
      command: 'lam.evaluate',
      arguments: [URI, at(1, 0)],
    };
    /** Copies of a value, each with one part replaced. */
    const damaged = (value) => [
      ...[null, 0.5, 'text', [1], {}],
      ...(typeof value === 'object' ? Object.keys(value) : []).flatMap((key) =>
        damaged(value[key]).map((part) => Object.assign(structuredClone(value), { [key]: part })),
      ),
    ];
    const calls = damaged(valid).filter((call) => typeof call === 'object');
    let refused = 0;
    for (const method of [...Object.keys(REQUESTS), 'workspace/executeCommand']) {
      const send = (params) =>
        server.connection.sendRequest(method, params).catch(({ code, message }) => {
          const isExpected = [ErrorCodes.InvalidParams, LSPErrorCodes.RequestFailed].includes(code);
          assert.ok(isExpected, `${method} ${JSON.stringify(params)}: ${message}`);
          refused++;
        });
      // Each command that is under way has a worker to itself.
      if (method in REQUESTS) await Promise.all(calls.map(send));
      else for (const params of calls) await send(params);
    }
    assert.ok(refused > 300);
    await assert.rejects(server.ask('hover', URI, { position: at(0.5, 0) }), {
      code: ErrorCodes.InvalidParams,
    });
  });

  it('takes an unknown format and an empty URI for invalid parameters', async () => {
    server = await startServer();
    await server.open(URI, '1');
    const invalid = { code: ErrorCodes.InvalidParams };
    await assert.rejects(server.execute('lam.export', [URI, at(0, 0), { to: 'zip' }]), {
      ...invalid,
      message: 'The option ‘to’ must be svg, tikz, latex or hvm, and not ‘zip’.',
    });
    await assert.rejects(server.ask('rename', '', { position: at(0, 0), newName: 'a' }), invalid);
  });
});
