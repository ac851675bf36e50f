/** This is `worker.js`. It runs the worker's bundle, which Node itself would compile afresh. */
import { Bundle } from './node-bundle';

new Bundle(`${__dirname}/worker.bundle.js`).run(require);
