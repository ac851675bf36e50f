/** This is `lam.js`. The worker takes longest to start, so it does that while this thread loads the program. */
import { startWorker } from '../host/node-thread';
import { needsRestart, restart } from './address-space';

if (needsRestart()) void restart();
else {
  // The arguments are not parsed yet. The server's worker can run commands too, in case `lsp` names a file.
  const script = `${__dirname}/${process.argv.includes('lsp') ? 'worker.js' : 'command-worker.js'}`;
  const worker = startWorker(script);
  void import('./main').then(({ main }) => main(script, worker));
}
