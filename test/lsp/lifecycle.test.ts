import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ErrorCodes } from 'vscode-languageserver/node';
import { at, connect, lamProcess } from '../support/program';
import { startServer } from '../support/server';

describe('the life of the server', () => {
  it('has errors before initialize and after shutdown', async () => {
    const { connection, exited } = connect();
    connection.listen();
    const hover = () =>
      connection.sendRequest('textDocument/hover', {
        textDocument: { uri: 'file:///a.lam' },
        position: at(0, 0),
      });
    const initialize = () => connection.sendRequest('initialize', { processId: null, capabilities: {} });
    await assert.rejects(hover(), { code: ErrorCodes.ServerNotInitialized });
    await initialize();
    await assert.rejects(initialize(), { code: ErrorCodes.InvalidRequest });
    assert.equal(await hover(), null);
    for (const command of ['lam.evaluate', 'lam.applyAction'])
      await assert.rejects(connection.sendRequest('workspace/executeCommand', { command, arguments: null }), {
        code: ErrorCodes.InvalidParams,
      });
    await connection.sendRequest('shutdown');
    await assert.rejects(hover(), { code: ErrorCodes.InvalidRequest });
    await connection.sendNotification('exit');
    assert.equal(await exited, 0);
    connection.dispose();
  });

  it('leaves no worker behind when it is stopped during a check', async () => {
    let workers = 0;
    const spawn = () => {
      workers++;
      const ignore = () => undefined;
      return { post: ignore, on: ignore, hold: ignore, terminate: () => workers-- };
    };
    const server = await startServer({}, { spawn });
    for (const uri of ['file:///a.lam', 'file:///b.lam']) void server.open(uri, '1');
    await server.stop();
    await nextTurn();
    assert.equal(workers, 0);
  });

  it('ends when its client is gone', () => assert.equal(lamProcess(['lsp'], { input: '' }).status, 1));
});
