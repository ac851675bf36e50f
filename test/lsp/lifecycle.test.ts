import assert from 'node:assert/strict';
import { ErrorCodes } from 'vscode-languageserver/node';
import { at, connect, lamProcess } from '../support/program';

describe('the life of the server', () => {
  it('has errors before initialize and after shutdown', async () => {
    const { child, connection } = connect();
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
    const exited = new Promise((done) => child.on('exit', done));
    await connection.sendNotification('exit');
    assert.equal(await exited, 0);
    connection.dispose();
  });

  it('ends when its client is gone', () => assert.equal(lamProcess(['lsp'], { input: '' }).status, 1));
});
