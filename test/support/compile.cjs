/**
 * Lets Node require TypeScript, compiled much as the build compiles it. Under tsx the analysis is far slower, since
 * each closure is given its name by a call, and each use of an import goes through two getters.
 */
/* eslint-disable @typescript-eslint/no-require-imports -- it is loaded by --require */
const { readFileSync } = require('node:fs');
const { transformSync } = require('esbuild');

process.setSourceMapsEnabled(true);

require.extensions['.ts'] = (module, file) => {
  const { code } = transformSync(readFileSync(file, 'utf8'), {
    loader: 'ts',
    format: 'cjs',
    target: 'node20',
    supported: { 'dynamic-import': false },
    sourcefile: file,
    sourcemap: 'inline',
    sourcesContent: false,
  });
  module._compile(code, file);
  // A copy is as good as the getters, since no module assigns to an export, and imports form no circle.
  module.exports = { __esModule: true, ...module.exports };
};
