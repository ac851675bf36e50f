import assert from 'node:assert/strict';
import { LSPErrorCodes } from 'vscode-languageserver/node';
import { JOBS } from '../../server/src/commands/catalogue';
import { runCommand } from '../../server/src/commands/commands';
import { at } from '../support/client';
import { startServer } from '../support/server';

describe('a program whose run ends in an error', () => {
  const [path, uri] = ['/wrong.hvm4', 'file:///wrong.hvm4'];
  let server;
  beforeEach(async () => (server = await startServer()));
  afterEach(() => server.stop());

  for (const text of ['@main = 1(2)', '@main = #A(2)', '@main = λ{#A: 1}(#B)', '@main = λx. [x, 1(2)]']) {
    it(`is told of in an editor as on the command line: ${text}`, async () => {
      const { diagnostics } = await runCommand('eval', text, { path });
      const { message } = diagnostics.find(({ code }) => code === 'refused');
      assert.match(message, /^The run ends in an error/);
      await server.open(uri, text);
      await assert.rejects(server.execute('lam.evaluate', [uri, at(0, 0)]), {
        code: LSPErrorCodes.RequestFailed,
        message: message.replace(/`(.*?)`/g, '‘$1’'),
      });
    });

    it(`is no fault in lam for any command: ${text}`, async () => {
      await server.open(uri, text);
      for (const { command } of Object.values(JOBS)) {
        const answer = await server
          .execute(command, [uri, at(0, 0), { valueOfMain: '1' }])
          .then(JSON.stringify, String);
        assert.doesNotMatch(answer, /fault in lam/, command);
      }
    });
  }
});
