// Writes dist/playground/: static files that need nothing from anywhere else.

import { cpSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';

const OUT = 'dist/playground';

export function bundlePlayground(options) {
  return build({
    ...options,
    outdir: OUT,
    entryPoints: ['playground.ts', 'server.ts', 'playground.css'].map((name) => `client/playground/${name}`),
  });
}

/** What it has in common with the extension must have been built. */
export function completePlayground() {
  const built = [
    'browser-worker.js',
    'highs.js',
    'highs.wasm',
    'elk.js',
    'std',
    'help',
    'third-party-licences.txt',
  ];
  const paths = [
    ...built.map((name) => `dist/${name}`),
    'client/playground/index.html',
    'client/media/panel.css',
    'client/media/icon.svg',
  ];
  for (const path of paths) cpSync(path, `${OUT}/${basename(path)}`, { recursive: true });
}
