import assert from 'node:assert/strict';
import { startServer } from '../support/server';

const URI = 'file:///offers.lam';
const START = { line: 0, character: 0 };

describe('the code actions that export', () => {
  let server;
  before(async () => (server = await startServer({}, { initializationOptions: { showsResults: true } })));
  after(() => server.stop());

  it('give the diagram in TikZ, and the derivation without terms', async () => {
    await server.open(URI, 'id x = x');
    const actions = await server.ask('codeAction', URI, {
      range: { start: START, end: START },
      context: { diagnostics: [], only: ['source.export'] },
    });
    const resultOf = async (title) => {
      const action = actions.find((offered) => offered.title === title);
      return (await server.connection.sendRequest('workspace/executeCommand', action)).text;
    };
    assert.match(await resultOf('Export the diagram to TikZ'), /\\begin\{tikzpicture\}/);
    assert.ok((await resultOf('Export to LaTeX without terms')).includes('{a \\vdash a}'));
  });
});
