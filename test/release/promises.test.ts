/** Later releases may add to all of this, and may take nothing away. Formats 1, 2 and 3 are the commits 25ab074, ff9ffa3 and 97720d1. */
import assert from 'node:assert/strict';
import * as library from '../../dist/index.js';
import { lam, lamProcess } from '../support/program';
import { assertSameTerm, ROOT } from '../support/source';
import format1 from './format-1.json';
import format2 from './format-2.json';
import format3 from './format-3.json';
import { answersOf, certificatesOf, fieldsOf, flagsOf, namesOf } from './observe';

function assertKeeps(now, then) {
  assert.deepEqual(
    then.filter((entry) => !now.includes(entry)),
    [],
  );
}

let flags, fields;

/** Each released command line runs as a process of its own for one file of a list. */
const programFor = (file, files) => (file === Object.keys(files)[0] ? lamProcess : lam);

describe('the promises of format 1', () => keeps(format1));
describe('the promises of format 2', () => keeps(format2));
describe('the promises of format 3', () => keeps(format3));

function keeps(released) {
  it('keeps the commands and their flags', () => assertKeeps((flags ??= flagsOf(lam)), released.flags));
  it('keeps the JSON fields', () => assertKeeps((fields ??= fieldsOf(lam)), released.fields));

  it("keeps the exports, the settings with their defaults, and the editor's and the server's commands", async () => {
    const { settings, ...lists } = await namesOf(ROOT);
    for (const [kind, names] of Object.entries(lists)) assertKeeps(names, released[kind] ?? []);
    for (const [name, value] of Object.entries(released.settings)) assert.equal(settings[name], value);
  });

  for (const [file, then] of Object.entries(released.certificates ?? {}))
    it(`gives the same certificates for ${file}`, () =>
      assert.deepEqual(certificatesOf(programFor(file, released.certificates), file), then));

  for (const [code, example] of Object.entries(released.codes)) {
    it(`keeps the code ${code}`, async () => {
      assert.equal(lam(['help', code]).status, 0);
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
      const now = answersOf(programFor(file, released.answers), file);
      assert.deepEqual(now.status, then.status);
      assert.equal(now.items.length, then.items.length);
      then.items.forEach(({ normalForm, ...fields }, index) => {
        for (const [field, value] of Object.entries(fields)) assert.deepEqual(now.items[index][field], value);
        if (file.endsWith('.hvm4')) assert.equal(now.items[index].normalForm, normalForm);
        else if (normalForm) assertSameTerm(now.items[index].normalForm, normalForm);
      });
      assertKeeps(now.diagnostics, then.diagnostics);
      const added = now.diagnostics.filter((diagnostic) => !then.diagnostics.includes(diagnostic));
      assert.deepEqual(
        added.filter((diagnostic) => diagnostic.includes(' error ')),
        [],
      );
    });
  }
}
