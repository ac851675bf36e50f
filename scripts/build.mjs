// Compiles the grammars and HVM's rules, and bundles the program, the worker, the library, the extension and the playground into dist/.
import { chmodSync, copyFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { writeCatalogue } from './catalogue.mjs';
import { compileGrammars } from './grammars.mjs';
import { writeHelpPages } from './help-pages.mjs';
import { bundlePlayground, completePlayground } from './playground.mjs';
import { compileRules } from './wasm.mjs';

compileGrammars();
await compileRules();
writeCatalogue();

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
      worker: 'server/src/host/node-worker.ts',
      index: 'server/src/index.ts',
      extension: 'client/src/extension.ts',
    },
    external: ['vscode'],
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
  bundlePlayground(browser),
]);
chmodSync('dist/lam.js', 0o755);
writeHelpPages('dist/help');
cpSync('server/std', 'dist/std', { recursive: true });
copyFileSync('node_modules/highs/build/highs.js', 'dist/highs.js');
copyFileSync('node_modules/highs/build/highs.wasm', 'dist/highs.wasm');
copyFileSync('node_modules/elkjs/lib/elk.bundled.js', 'dist/elk.js');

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
completePlayground();
