import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '../../server/src/commands/commands';
import { ROOT } from '../support/source';

describe('docs/diagnostics.md', () => {
  const page = readFileSync(join(ROOT, 'docs/diagnostics.md'), 'utf8');
  const sections = new Map(
    page
      .split(/^### /m)
      .slice(1)
      .map((section) => [/^`(.*?)`/.exec(section)[1], /```lam\n(.*?)```/s.exec(section)?.[1]]),
  );

  it('has a section for every code', () => {
    const sources = ['diagnostics/diagnostic.ts', 'neal/kernel.ts', 'neal/legality.ts'].map((path) =>
      readFileSync(join(ROOT, 'server/src', path), 'utf8'),
    );
    const declarations = sources.flatMap((source) => source.match(/(type Code =|readonly code: ')[^;]*/g));
    const codes = declarations.flatMap((declaration) => declaration.match(/(?<=[ :]')[a-z-]+(?=')/g));
    assert.deepEqual([...sections.keys()].sort(), codes.sort());
  });

  for (const [code, example] of sections) {
    if (example)
      it(`has an example that gives ${code}`, async () =>
        assert.equal((await runCommand('check', example)).diagnostics.at(-1).code, code));
  }
});
