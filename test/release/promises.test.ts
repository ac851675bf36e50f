/** Later releases may add to all of this, and may take nothing away. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as library from '../../dist/index.js';
import manifest from '../../package.json';
import { startServer } from '../support/program';
import { assertSameTerm, ROOT } from '../support/source';
import released from './format-1.json';
import { answersOf, fieldsOf, flagsOf } from './observe';

function assertKeeps(now, then) {
  assert.deepEqual(
    then.filter((entry) => !now.includes(entry)),
    [],
  );
}

describe('the promises of format 1', () => {
  it('keeps the commands and their flags', () => assertKeeps(flagsOf(ROOT), released.flags));
  it('keeps the JSON fields', () => assertKeeps(fieldsOf(ROOT), released.fields));
  it('keeps the exports', () => assertKeeps(Object.keys(library), released.exports));

  it('keeps the settings and their defaults', () => {
    for (const [name, value] of Object.entries(released.settings))
      assert.equal(manifest.contributes.configuration.properties[name].default, value);
  });

  it("keeps the editor's commands and the server's", async () => {
    assertKeeps(
      manifest.contributes.commands.map(({ command }) => command),
      released.editorCommands,
    );
    const server = await startServer();
    assertKeeps(server.initialized.capabilities.executeCommandProvider.commands, released.serverCommands);
    await server.stop();
  });

  for (const [code, example] of Object.entries(released.codes)) {
    it(`keeps the code ${code}`, async () => {
      assert.ok(readFileSync('docs/diagnostics.md', 'utf8').includes(`### \`${code}\``));
      if (example === null) return;
      const { diagnostics } = await library.check(example);
      assertKeeps(
        diagnostics.map((diagnostic) => diagnostic.code),
        [code],
      );
    });
  }

  for (const [file, then] of Object.entries(released.answers)) {
    it(`gives the same answers for ${file}`, () => {
      const now = answersOf(ROOT, file);
      assert.deepEqual(now.status, then.status);
      assert.equal(now.items.length, then.items.length);
      then.items.forEach(({ normalForm, ...fields }, index) => {
        for (const [field, value] of Object.entries(fields)) assert.deepEqual(now.items[index][field], value);
        if (normalForm) assertSameTerm(now.items[index].normalForm, normalForm);
      });
      assertKeeps(now.diagnostics, then.diagnostics);
      const added = now.diagnostics.filter((diagnostic) => !then.diagnostics.includes(diagnostic));
      assert.deepEqual(
        added.filter((diagnostic) => diagnostic.includes(' error ')),
        [],
      );
    });
  }
});
