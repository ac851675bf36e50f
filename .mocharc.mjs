import { availableParallelism } from 'node:os';

// No test uses the network, and reading extra certificates would nearly double the start of each process.
delete process.env.NODE_EXTRA_CA_CERTS;

export default {
  require: ['test/support/compile.cjs', 'test/support/setup.ts'],
  // A slow file at the end would leave the other cores idle.
  spec: ['test/*.test.ts', 'test/*/**/*.test.ts'],
  timeout: 120_000,
  // The tests make much short-lived garbage, and with every core busy, V8's inlining costs more than it saves.
  'node-option': [
    'min-semi-space-size=64',
    'max-semi-space-size=64',
    'max-inlined-bytecode-size-cumulative=300',
  ],
  parallel: true,
  // Mocha would leave a core idle. Past eight, the longest file sets the time.
  jobs: Math.min(availableParallelism(), 8),
};
