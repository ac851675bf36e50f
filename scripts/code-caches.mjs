// Writes V8's code caches of the program and the worker, after some usual commands have had their functions compiled.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { Bundle } from '../server/src/host/node-bundle.ts';

const COMMANDS = [
  ['check', 'examples/church.lam'],
  // These are long enough for both machines, and the second needs the flow analysis.
  ['eval', '-e', 'true t f = t; false t f = f; not b = b false true; 12 2 not true; 10 2'],
];

const [program, worker] = ['lam', 'worker'].map((name) => new Bundle(resolve(`dist/${name}.bundle.js`)));
const require = createRequire(resolve('dist/lam.js'));

for (const command of COMMANDS) {
  // A cache can only be taken in the thread that ran the code, so a port in this one stands in for the worker.
  const { port1, port2 } = new MessageChannel();
  const load = (name) => (name === 'node:worker_threads' ? { parentPort: port1 } : require(name));
  process.argv.splice(2, Infinity, ...command);
  worker.run(load);
  program.run(require).main(Object.assign(port2, { terminate: () => port2.close() }));
  process.removeAllListeners('beforeExit');
  port1.unref();
  await once(process, 'beforeExit');
}
program.writeCache();
worker.writeCache();
