// Compiles the grammars and HVM's rules, and bundles the program, the worker, the library, the extension and the playground into dist/.
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { grammars } from 'ohm-js';
import { require } from 'tsx/cjs/api';
import { compileRules } from './wasm.mjs';

// The grammars become Ohm's recipes, since reading a grammar takes Ohm longer than all the rest of a start.
const recipes = ['lam', 'hvm4']
  .flatMap((file) => Object.values(grammars(readFileSync(`grammar/${file}.ohm`, 'utf8'))))
  .map((grammar) => [grammar.name, grammar.toRecipe()]);
writeFileSync('grammar/recipes.json', JSON.stringify(Object.fromEntries(recipes)));

await compileRules();

// What the front ends know of the operations. JSON leaves out the functions, and with them the analysis.
const { OPERATIONS } = require('../server/src/commands/operations.ts', import.meta.url);
const { COMMON_OPTIONS } = require('../server/src/commands/options.ts', import.meta.url);
const { GRADE_OPTIONS } = require('../server/src/commands/grading/options.ts', import.meta.url);
const catalogue = { commands: {}, jobs: {}, grade: GRADE_OPTIONS };
for (const [name, { options, command, job }] of Object.entries(OPERATIONS)) {
  if (command) catalogue.commands[name] = { ...command, options: { ...COMMON_OPTIONS, ...options } };
  if (job) catalogue.jobs[name] = { name, ...job };
}
const withoutSchemas = (key, value) => (key === 'schema' ? undefined : value);
writeFileSync('server/src/commands/catalogue.generated.json', JSON.stringify(catalogue, withoutSchemas));

// These are large and seldom needed, so each stays a file of its own that is loaded on demand.
const ON_DEMAND = { highs: './highs.js', 'elkjs/lib/elk.bundled.js': './elk.js' };
const onDemand = {
  name: 'on-demand',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^(highs|elkjs\/.*)$/ }, ({ path }) => ({
      path: ON_DEMAND[path],
      external: true,
    })),
};

const common = {
  bundle: true,
  minify: true,
  metafile: true,
  outdir: 'dist',
  logLevel: 'warning',
  legalComments: 'none',
  loader: { '.lam': 'text', '.hvm4': 'text', '.md': 'text' },
};
const node = {
  ...common,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
};
// docs/playground.md names these browsers. VS Code may have an older Chromium, for which es2022 stands.
const OLDEST_BROWSERS = ['es2022', 'chrome123', 'firefox128', 'safari17.5'];
const browser = { ...common, platform: 'browser', target: OLDEST_BROWSERS, charset: 'ascii' };
const results = await Promise.all([
  build({
    ...node,
    entryPoints: { lam: 'server/src/cli/launcher.ts' },
    external: ['./main'],
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...node,
    entryPoints: {
      main: 'server/src/cli/main.ts',
      serve: 'server/src/cli/serve.ts',
      worker: 'server/src/host/node-worker.ts',
      'command-worker': 'server/src/host/node-command-worker.ts',
      index: 'server/src/index.ts',
      extension: 'client/src/extension.ts',
    },
    external: ['vscode', './serve.js'],
    plugins: [onDemand],
  }),
  build({
    ...browser,
    entryPoints: {
      'panel-page': 'client/webview/panel-page.ts',
      'browser-worker': 'server/src/host/browser-worker.ts',
    },
  }),
  build({
    ...browser,
    entryPoints: ['client/src/browser-extension.ts'],
    format: 'cjs',
    external: ['vscode'],
  }),
  build({
    ...browser,
    outdir: 'dist/playground',
    entryPoints: ['playground.ts', 'server.ts', 'playground.css'].map((name) => `client/playground/${name}`),
  }),
]);
chmodSync('dist/lam.js', 0o755);
cpSync('server/std', 'dist/std', { recursive: true });
cpSync('node_modules/highs/build/highs.js', 'dist/highs.js');
cpSync('node_modules/highs/build/highs.wasm', 'dist/highs.wasm');
cpSync('node_modules/elkjs/lib/elk.bundled.js', 'dist/elk.js');

// Each code in docs/diagnostics.md gets a page, which editors link to and `lam help` prints.
mkdirSync('dist/help', { recursive: true });
const manual = readFileSync('docs/diagnostics.md', 'utf8');
for (const [, code, body] of manual.matchAll(/^### `(.*)`\n([^]*?)(?=^##|(?![^]))/gm)) {
  const linked = body.replace(/\]\((?!#)/g, '](../../docs/').trim();
  writeFileSync(`dist/help/${code}.md`, `# ${code}\n\n${linked}\n`);
}

// The bundles carry other people's code, whose licences must go with it.
const inputs = [
  ...results.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
  'node_modules/highs/',
  'node_modules/elkjs/',
];
const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
// ELK's licence asks that its users be told where the source is.
const ELK_SOURCE = `lam includes it unchanged, under the Eclipse Public License 2.0. Its source code is available under
that licence from https://github.com/kieler/elkjs and https://github.com/eclipse-elk/elk.\n\n`;
const notices = [...folders].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${name === 'elkjs' ? ELK_SOURCE : ''}${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
});
writeFileSync('dist/third-party-licences.txt', notices.join(`\n${'-'.repeat(80)}\n`));

// The playground is static files that need nothing from anywhere else.
const programs = ['browser-worker.js', 'highs.js', 'highs.wasm', 'elk.js'];
const built = [...programs, 'std', 'help', 'third-party-licences.txt'];
const sources = ['client/playground/index.html', 'client/media/panel.css', 'client/media/icon.svg'];
for (const path of [...built.map((name) => `dist/${name}`), ...sources])
  cpSync(path, `dist/playground/${basename(path)}`, { recursive: true });
