/** This is `lam.js`. The worker takes longest to start, so it does that while this thread loads the program. */
import { startWorker } from '../host/node-thread';
import { needsRestart, restart } from './address-space';

if (needsRestart()) void restart();
else {
  const script = `${__dirname}/command-worker.js`;
  const worker = startWorker(script);
  void import('./main').then(({ main }) => main(script, worker));
}
