import assert from 'node:assert/strict';
import { at, startServer } from '../support/program';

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
      'Safe without the oracle (by its type)',
      'Safe without the oracle (by its flow)',
      'Not certified: see why',
    ]);
    const { summary, text } = await server.execute('lam.certify', [URI, at(2, 0)]);
    assert.equal(summary, 'Not certified, and it goes wrong.');
    assert.match(
      text,
      /1\. The first parameter of ‘2’.*\(line 3\).*The lazy evaluator:\n {2}λ.*As HVM runs it:/s,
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
    server = await startServer({ ...LENSES, workspace: { codeLens: { refreshSupport: true } } });
    await server.open(URI, '(λn. n n) 2');
    const refreshed = server.next('workspace/codeLens/refresh', () => true);
    assert.deepEqual(await titlesOf(server), ['Checking safety…']);
    await refreshed;
    assert.deepEqual(await titlesOf(server), ['Not certified: see why']);
  });

  it('is a code action for a client without lenses', async () => {
    server = await startServer();
    await server.open(URI, '2 2');
    const actions = await server.ask('codeAction', URI, { range: { start: at(0, 0), end: at(0, 0) } });
    assert.deepEqual(actions.map(({ command }) => command).slice(0, 2), ['lam.evaluate', 'lam.certify']);
  });
});
