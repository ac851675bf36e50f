import assert from 'node:assert/strict';
import { at, startServerProcess } from '../support/program';
import { startServer } from '../support/server';

const URI = 'file:///safety.lam';
const LENSES = { textDocument: { codeLens: {} } };
const titlesOf = async (server) =>
  (await server.ask('codeLens', URI))
    .map(({ command }) => command.title)
    .filter((title) => title !== 'Evaluate');

describe('safety in the editor', () => {
  let server;
  afterEach(() => server.stop());

  it('is on the lens of each bare term, and a click shows the witness', async () => {
    server = await startServer(LENSES);
    await server.open(URI, `2 2\n(λs. s s s) (λx y z. x z (y z))\n(λn. n n) 2`);
    assert.deepEqual(await titlesOf(server), [
      'Safe for Lamping and HVM-export · not for HVM-source',
      'Safe for HVM · not for Lamping',
      'Not safe for Lamping or HVM',
    ]);
    const { summary, text } = await server.execute('lam.certify', [URI, at(2, 0)]);
    assert.equal(summary, 'This term is not safe for Lamping or HVM.');
    assert.match(
      text,
      /on hvm-export goes wrong\nexpected: λ.*actual: .*‘n’ is used twice.*‘2’ copies.*1\. .*\(line 3\)/s,
    );
  });

  it('comes after the diagnostics, and is kept through edits elsewhere', async () => {
    server = await startServer(LENSES, { initializationOptions: { require: 'safety' } });
    const text = (other, count) => `other = ${other}\nself n = n n\nself ${count}`;
    const later = server.next('textDocument/publishDiagnostics', ({ diagnostics }) => diagnostics.length > 0);
    assert.deepEqual(await server.open(URI, text('1', 2)), []);
    assert.equal((await later).diagnostics[0].code, 'uncertified');
    assert.equal((await server.change(URI, text('2', 2)))[0].code, 'uncertified');
    assert.deepEqual(await server.change(URI, text('2', 1)), []);
    assert.match((await titlesOf(server))[0], /^Safe/);
  });

  it('asks for new lenses when a verdict comes', async () => {
    // In a process of its own the verdict waits for a worker to start, so the lenses come first.
    server = await startServerProcess({ ...LENSES, workspace: { codeLens: { refreshSupport: true } } });
    await server.open(URI, '(λn. n n) 2');
    const refreshed = server.next('workspace/codeLens/refresh', () => true);
    assert.deepEqual(await titlesOf(server), ['Not safe for Lamping · checking HVM…']);
    await refreshed;
    // The verdicts for the two labellings may come apart, and each then asks.
    const again = server.next('workspace/codeLens/refresh', () => true);
    if ((await titlesOf(server))[0].endsWith('checking HVM-source…')) await again;
    assert.deepEqual(await titlesOf(server), ['Not safe for Lamping or HVM']);
  });

  for (const [client, capabilities] of [
    ['without lenses', {}],
    ['that may not show its lenses', LENSES],
  ])
    it(`is a code action for a client ${client}`, async () => {
      server = await startServer(capabilities);
      await server.open(URI, '2 2');
      const actions = await server.ask('codeAction', URI, { range: { start: at(0, 0), end: at(0, 0) } });
      assert.deepEqual(actions.map(({ command }) => command).slice(0, 2), ['lam.evaluate', 'lam.certify']);
    });

  it('is judged for the `main` of a program without a bare term', async () => {
    server = await startServer(LENSES);
    const text = '@two = λf.λx.f(f(x))\n@main = (λn.n(n))(@two)';
    const later = server.next('textDocument/publishDiagnostics', ({ diagnostics }) => diagnostics.length > 0);
    await server.open(URI, text);
    assert.deepEqual(
      (await later).diagnostics.map(({ code, range }) => [code, range.start.line]),
      [['uncertified', 1]],
    );
    assert.deepEqual(await titlesOf(server), ['Not safe for Lamping or HVM']);
    assert.deepEqual(await server.change(URI, `${text}\n@two(@two)`), []);
  });

  it('follows the setting for a runtime, and a click shows what that runtime prints', async () => {
    server = await startServer(LENSES, { initializationOptions: { require: 'hvm-source' } });
    const later = server.next('textDocument/publishDiagnostics', ({ diagnostics }) => diagnostics.length > 0);
    await server.open(URI, 'two f x = f (f x)\ntwo two');
    assert.match((await later).diagnostics[0].message, /^This term is not safe for HVM-source\./);
    assert.match((await server.execute('lam.certify', [URI, at(1, 0)])).text, /on hvm-source goes wrong/);
  });
});
