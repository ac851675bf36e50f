// Compiles HVM's rules to WebAssembly. The result is JSON, which the bundles and the tests can all import.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const FOLDER = 'server/src/reduce/labels';
const OUTPUT = `${FOLDER}/rules.wasm.json`;
const FLAGS = ['-O3', '--runtime', 'stub', '--noAssert'];

/** What TypeScript has no way to say. V8 does not inline the functions of a module. */
const toAssemblyScript = (source) =>
  `type number = i32; ${source}`
    .replace(/^declare .*/gm, '')
    .replace(/\b(load|store)\(/g, '$1<i32>(')
    .replace(/^(export )?function /gm, '@inline $&');

export async function compileRules() {
  const sources = Object.fromEntries(
    ['rules.ts', 'words.ts'].map((name) => [
      name,
      toAssemblyScript(readFileSync(`${FOLDER}/${name}`, 'utf8')),
    ]),
  );
  // The compiler takes as long as all the rest of the build.
  const compiler = JSON.parse(readFileSync('package.json', 'utf8')).devDependencies.assemblyscript;
  const hash = createHash('sha256')
    .update(JSON.stringify([sources, FLAGS, compiler]))
    .digest('hex');
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').includes(hash)) return;

  const asc = await import('assemblyscript/asc');
  const { error } = await asc.main(['rules.ts', '--outFile', 'rules.wasm', ...FLAGS], {
    stderr: process.stderr,
    readFile: (name) => sources[name] ?? null,
    writeFile: (_, bytes) => writeFileSync(OUTPUT, JSON.stringify({ bytes: [...bytes], hash })),
  });
  if (error) throw error;
}
