// Cuts docs/diagnostics.md into a page for each code, which editors link to and `lam help` prints.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

export function writeHelpPages(folder) {
  mkdirSync(folder, { recursive: true });
  const manual = readFileSync('docs/diagnostics.md', 'utf8');
  for (const [, code, body] of manual.matchAll(/^### `(.*)`\n([^]*?)(?=^##|(?![^]))/gm)) {
    const linked = body.replace(/\]\((?!#)/g, '](../../docs/').trim();
    writeFileSync(`${folder}/${code}.md`, `# ${code}\n\n${linked}\n`);
  }
}
