// Bundles the benchmarks, and runs those whose names contain the arguments.
import { spawnSync } from 'node:child_process';
import { build } from 'esbuild';

const outdir = 'node_modules/.cache/lam-bench';
await build({
  entryPoints: ['bench/main.ts', 'bench/match-only.ts'],
  outdir,
  bundle: true,
  platform: 'node',
  external: ['highs', 'esbuild', 'playwright-core'],
  logLevel: 'warning',
});
// Extra certificates would triple the time of `node -e 0`, which is a baseline.
delete process.env.NODE_EXTRA_CA_CERTS;
const flags = ['--expose-gc'];
process.exitCode = spawnSync(process.execPath, [...flags, `${outdir}/main.js`, ...process.argv.slice(2)], {
  stdio: 'inherit',
}).status;
