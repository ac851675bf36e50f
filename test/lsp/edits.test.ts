import assert from 'node:assert/strict';
import { at } from '../support/program';
import { startServer } from '../support/server';

const URI = 'file:///a.lam';
const LITERALS = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } };
const point = (line, character) => ({ start: at(line, character), end: at(line, character) });

describe('edits over LSP', () => {
  let server;
  afterEach(() => server.stop());
  const actions = () => server.ask('codeAction', URI, { range: point(0, 0), context: { diagnostics: [] } });

  it('carry the version of their document', async () => {
    server = await startServer({
      textDocument: LITERALS,
      workspace: { workspaceEdit: { documentChanges: true } },
    });
    await server.open(URI, '1');
    await server.change(URI, 'a = 2 2');
    const renamed = await server.ask('rename', URI, { position: at(0, 0), newName: 'b' });
    for (const edit of [(await actions())[0].edit, renamed])
      assert.deepEqual(edit.documentChanges[0].textDocument, { uri: URI, version: 2 });
  });

  it('are not offered to a client that has no way to take them', async () => {
    server = await startServer({});
    await server.open(URI, 'a = 2 2');
    assert.deepEqual(
      (await actions()).filter(({ command }) => command === 'lam.applyAction'),
      [],
    );
  });

  describe('for a client that takes only commands', () => {
    let answer;
    beforeEach(async () => {
      answer = { applied: true };
      server = await startServer(
        { workspace: { applyEdit: true } },
        { answers: { 'workspace/applyEdit': () => answer } },
      );
    });

    it('gives code actions as commands, which apply their edit', async () => {
      await server.open(URI, '2 2');
      const [action] = await server.ask('codeAction', URI, {
        range: point(0, 0),
        context: { diagnostics: [] },
      });
      assert.deepEqual(Object.keys(action), ['title', 'command', 'arguments']);
      const applied = server.next('workspace/applyEdit');
      await server.execute(action.command, action.arguments);
      assert.equal((await applied).edit.changes[URI][0].newText, '2 !(2)');
    });

    it('leaves the edit of a large file until its command is run', async () => {
      await server.open(URI, `2 2\n${'-- padding\n'.repeat(1000)}`);
      const actions = await server.ask('codeAction', URI, {
        range: point(0, 0),
        context: { diagnostics: [] },
      });
      const action = actions.find(({ title }) => title.endsWith('whole file'));
      assert.equal(action.arguments[0].edit, undefined);
      const applied = server.next('workspace/applyEdit');
      await server.execute(action.command, action.arguments);
      assert.equal((await applied).edit.changes[URI][0].newText, '2 !(2)');
    });

    it('refuses a stale action, and tells when the editor declines', async () => {
      await server.open(URI, '2 2');
      const [stale] = await actions();
      await server.change(URI, '3 3');
      await assert.rejects(server.execute(stale.command, stale.arguments), /has changed/);
      const [fresh] = await actions();
      answer = { applied: false, failureReason: 'It is read-only.' };
      await assert.rejects(server.execute(fresh.command, fresh.arguments), /did not apply.*read-only/);
    });
  });
});
