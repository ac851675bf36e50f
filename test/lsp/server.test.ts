import assert from 'node:assert/strict';
import fc from 'fast-check';
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes } from 'vscode-languageserver/node';
import { Lines } from '../../server/src/base/lines';
import { REQUESTS } from '../../server/src/lsp/capabilities';
import { at, startServerProcess } from '../support/program';
import { edit, edits } from '../support/random';
import { startServer } from '../support/server';
import { APPENDIX, TWO } from '../support/source';

const URI = 'file:///a.lam';
const BAD = `λy. ${APPENDIX}`;
const HARD_TO_DECORATE = `(${APPENDIX}) `.repeat(40);
const RICH = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    publishDiagnostics: { relatedInformation: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      dataSupport: true,
      resolveSupport: { properties: ['edit'] },
    },
  },
  workspace: { codeLens: { refreshSupport: true } },
  window: { workDoneProgress: true },
  general: {
    staleRequestSupport: { cancel: true, retryOnContentModified: ['textDocument/semanticTokens/full'] },
  },
};
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const point = (line, character) => ({ start: at(line, character), end: at(line, character) });
const definitions = (count) =>
  Array.from({ length: count }, (_, index) => `d${index} = λf x. f (f (f x))`).join('\n');

describe('the language server', () => {
  let server;
  afterEach(async () => assert.equal(await server.stop(), 0));

  describe('for a client that announces no capabilities', () => {
    beforeEach(async () => (server = await startServer({})));

    it('sends plain text, no related information, and no request of its own', async () => {
      const [diagnostic] = await server.open(URI, `two = ${TWO}\n${BAD}`);
      assert.deepEqual(Object.keys(diagnostic).sort(), ['code', 'message', 'range', 'severity', 'source']);
      const { contents } = await server.ask('hover', URI, { position: at(0, 0) });
      assert.equal(contents.kind, 'plaintext');
      assert.ok(!contents.value.includes('```'));
      assert.ok('location' in (await server.ask('documentSymbol', URI))[0]);
      assert.deepEqual(
        [...new Set(server.received.map(({ method }) => method))],
        ['textDocument/publishDiagnostics'],
      );
    });

    it('offers the steps of a term, tells them as a message, and offers no export', async () => {
      await server.open(URI, '(λx. x x) (λy. y)');
      const actions = await server.ask('codeAction', URI, {
        range: point(0, 0),
        context: { diagnostics: [] },
      });
      assert.deepEqual(
        actions.filter(({ title }) => /^(Export|Trace)/.test(title)),
        [],
      );
      const told = server.next('window/showMessage');
      await server.connection.sendRequest(
        'workspace/executeCommand',
        actions.find(({ title }) => title === 'Steps'),
      );
      assert.match((await told).message, /^-- 1\. β\n\(λy\. y\) \(λy\. y\)$/m);
    });

    it('publishes [] when a file is fixed, and when it is closed', async () => {
      assert.deepEqual(codes(await server.open(URI, '(')), ['syntax']);
      assert.deepEqual(await server.change(URI, '1'), []);
      await server.change(URI, '(');
      const closed = server.next('textDocument/publishDiagnostics');
      await server.connection.sendNotification('textDocument/didClose', { textDocument: { uri: URI } });
      assert.deepEqual((await closed).diagnostics, []);
      assert.equal(await server.ask('hover', URI, { position: at(0, 0) }), null);
      assert.deepEqual(codes(await server.open(URI, 'y')), ['free-variable']);
    });

    it('counts UTF-16 units, and lines that end in LF, CRLF or CR', async () => {
      const [{ range }] = await server.open(URI, 'a = 1\rb = 1\r\nc = 1\n𝔹 = λx. y');
      assert.deepEqual(range, { start: at(3, 9), end: at(3, 10) });
      assert.deepEqual(await server.change(URI, 'x', range), []);
    });

    it('serves untitled documents, and echoes a URI as it was spelled', async () => {
      for (const uri of ['untitled:Untitled-1', 'file:///C%3a/My%20Terms/é.lam']) {
        await server.open(uri, 'a = 1\na');
        assert.equal((await server.ask('definition', uri, { position: at(1, 0) })).uri, uri);
      }
    });

    it('takes settings that are pushed', async () => {
      assert.equal((await server.open(URI, 'λx. x x'))[0].severity, 2);
      await server.settled(URI);
      const published = server.next('textDocument/publishDiagnostics');
      await server.connection.sendNotification('workspace/didChangeConfiguration', {
        settings: { lam: { strict: true } },
      });
      assert.equal((await published).diagnostics[0].severity, 1);
    });

    it('answers malformed and unknown requests with an error, and goes on', async () => {
      await server.open(URI, 'a = 1');
      await assert.rejects(server.ask('hover', URI, { position: null }), { code: ErrorCodes.InvalidParams });
      await assert.rejects(server.connection.sendRequest('textDocument/hover', {}));
      await assert.rejects(server.connection.sendRequest('lam/unknown', {}));
      await assert.rejects(server.execute('lam.evaluate', []));
      assert.match((await server.ask('hover', URI, { position: at(0, 0) })).contents.value, /^a : /);
    });

    it('refuses a capturing rename with its reason', async () => {
      await server.open(URI, 'λx y. x y');
      await assert.rejects(server.ask('rename', URI, { position: at(0, 1), newName: 'y' }), {
        code: LSPErrorCodes.RequestFailed,
        message: /would capture/,
      });
    });

    it('answers every request on damaged source, with ranges inside it', async () => {
      let text = `two = ${TWO}\nt : !a -o a\nt = two !(two)\n${BAD}\nlet k = two in k`;
      await server.open(URI, text);
      for (const change of fc.sample(edits, 40)) {
        text = edit(text, change).toWellFormed();
        const lines = new Lines(text);
        const position = lines.position(change.at % text.length);
        const params = {
          position,
          positions: [position],
          range: { start: position, end: position },
          newName: 'fresh',
          context: {},
        };
        const published = server.change(URI, text);
        const features = Object.keys(REQUESTS).filter((name) => name.startsWith('textDocument/'));
        const answers = features.map((name) =>
          server
            .ask(name.slice('textDocument/'.length), URI, params)
            .catch((error) => assert.equal(error.code, LSPErrorCodes.RequestFailed)),
        );
        JSON.stringify([await published, await Promise.all(answers)], (_, value) => {
          if (value?.character !== undefined) assert.deepEqual(lines.position(lines.offset(value)), value);
          return value;
        });
      }
    });
  });

  describe('for a client with many', () => {
    beforeEach(async () => (server = await startServer(RICH)));

    it('sends markdown and related information', async () => {
      const [diagnostic] = await server.open(URI, BAD);
      assert.equal(diagnostic.relatedInformation.length, 5);
      assert.equal((await server.ask('hover', URI, { position: at(0, 1) })).contents.kind, 'markdown');
    });

    it('answers a request about the text that it was sent for, when the next key is already queued', async () => {
      void server.open(URI, 'first = 1\nt = fi');
      const completed = server.ask('completion', URI, { position: at(1, 6) });
      const published = server.change(URI, 'other = 1\nt = fir');
      assert.ok((await completed).items.some(({ label }) => label === 'first'));
      assert.deepEqual(codes(await published), ['free-variable']);
    });

    it('evaluates by a code lens, and shows the result in it', async () => {
      await server.open(URI, '2 2');
      const [{ command }] = await server.ask('codeLens', URI);
      assert.equal(
        (await server.execute(command.command, command.arguments)).text,
        'λx x1. x (x (x (x x1)))',
      );
      assert.match((await server.ask('codeLens', URI))[0].command.title, /^4 = λx x1\./);
    });

    it('marks where the oracle is needed, until the next edit', async () => {
      await server.open(URI, BAD);
      const actions = await server.ask('codeAction', URI, {
        range: point(0, 0),
        context: { diagnostics: [] },
      });
      const { command } = actions.find(({ title }) => title === 'Show where the oracle is needed');
      // The verdict for HVM may bring diagnostics of its own first.
      const marked = server.next(
        'textDocument/publishDiagnostics',
        ({ diagnostics }) => diagnostics.length > 1,
      );
      await server.execute(command.command, command.arguments);
      assert.deepEqual(codes((await marked).diagnostics), ['not-eal', 'dereliction', 'dereliction']);
      assert.deepEqual(codes(await server.change(URI, `${BAD} `)), ['not-eal']);
    });

    it('offers to show the oracle for a recursive term, and marks it', async () => {
      await server.open(URI, 'loop n = n loop n\nloop loop');
      const actions = await server.ask('codeAction', URI, {
        range: point(1, 0),
        context: { diagnostics: [] },
      });
      const { command } = actions.find(({ title }) => title === 'Show where the oracle is needed');
      const { text, summary } = await server.execute(command.command, command.arguments);
      assert.match(summary, /2 derelictions/);
      assert.match(text, /^loop = .*ε[^]*\nloop loop1$/);
    });

    it('compares the engines on a term', async () => {
      await server.open(URI, 'w = λn. n n\nw 2');
      const { text } = await server.execute('lam.compare', [URI, at(1, 0)]);
      assert.match(text, /^w 2\nIts normal form is 4 = [^]*\ndecoration +6 +31 +8 +0 +[\d.]+ ms\n/);
    });

    it('ends a term without a normal form with a message', async () => {
      await server.open(URI, '(λx. x x) (λx. x x)');
      await assert.rejects(server.execute('lam.evaluate', [URI, at(0, 0)]), /This loops.*no normal form/s);
    });
  });

  describe('while a worker is busy', () => {
    beforeEach(async () => (server = await startServerProcess(RICH)));

    it('never publishes for a version that is outdated', async () => {
      void server.open(URI, definitions(3000));
      void server.change(URI, `${definitions(3000)}\n(`);
      await server.change(URI, `${definitions(3001)}\ny`);
      assert.deepEqual(
        server.received
          .filter(({ method }) => method.endsWith('publishDiagnostics'))
          .map(({ params }) => params.version),
        [3],
      );
    });

    it('answers a hover, and checks another file, while a large check is running', async () => {
      let isChecked = false;
      const checked = server.open(URI, definitions(20_000)).then(() => (isChecked = true));
      assert.match((await server.ask('hover', URI, { position: at(19_999, 0) })).contents.value, /d19999 : /);
      assert.deepEqual(codes(await server.open('file:///small.lam', '(')), ['syntax']);
      assert.equal(isChecked, false);
      await checked;
    });

    it('answers a cancelled request, and one that an edit has outdated', async () => {
      void server.open(URI, definitions(20_000));
      const source = new CancellationTokenSource();
      const cancelled = server.ask('semanticTokens/full', URI, {}, source.token);
      source.cancel();
      await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });
      const outdated = server.ask('semanticTokens/full', URI);
      const published = server.change(URI, '1');
      await assert.rejects(outdated, { code: LSPErrorCodes.ContentModified });
      assert.deepEqual(await published, []);
    });

    it('shows progress for a long job, keeps answering, and lets it be cancelled', async () => {
      await server.open(URI, `a = 1\nλy. ${HARD_TO_DECORATE}`);
      const begun = server.next(
        '$/progress',
        ({ value }) => value.kind === 'begin' && /derelictions/.test(value.title),
      );
      const job = server.execute('lam.showOracle', [URI, at(1, 0)]);
      const { token } = await begun;
      assert.ok(await server.ask('hover', URI, { position: at(0, 0) }));
      await server.connection.sendNotification('window/workDoneProgress/cancel', { token });
      await assert.rejects(job, { code: LSPErrorCodes.RequestCancelled });
      assert.match((await server.execute('lam.trace', [URI, at(0, 0)])).text, /^term +λf x\. f x/);
    });
  });

  it('pulls its settings from a client that has them', async () => {
    server = await startServer(
      { workspace: { configuration: true } },
      { answers: { 'workspace/configuration': () => [{ inlayHints: { types: false, boxes: true } }] } },
    );
    await server.open(URI, '2 2');
    assert.deepEqual(
      (await server.ask('inlayHint', URI, { range: point(0, 0) })).map(({ label }) => label),
      ['!⟦', '⟧'],
    );
  });

  it('survives a worker that runs out of memory', async () => {
    server = await startServerProcess({}, { nodeFlags: ['--max-old-space-size=16'] });
    await server.open('file:///other.lam', 'a = 1');
    assert.deepEqual(codes(await server.open(URI, `λf. f${' f'.repeat(240_000)}`)), ['too-large']);
    assert.match(
      (await server.ask('hover', 'file:///other.lam', { position: at(0, 0) })).contents.value,
      /^a : /,
    );
    assert.deepEqual(await server.change(URI, '1'), []);
  });

  it('keeps its first settings where a later configuration is silent', async () => {
    server = await startServer({}, { initializationOptions: { strict: true } });
    for (const settings of [{}, null, { other: {} }, { lam: { inlayHints: { boxes: true } } }]) {
      await server.connection.sendNotification('workspace/didChangeConfiguration', { settings });
      assert.equal((await server.open(URI, 'λx. x x'))[0].severity, 1);
    }
  });
});
