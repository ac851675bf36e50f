/** This is both `lam.js` and `worker.js`. Each runs the bundle of its name, which Node itself would compile afresh. */
import { Bundle } from './node-bundle';

new Bundle(__filename.replace(/\.js$/, '.bundle.js')).run(require);
