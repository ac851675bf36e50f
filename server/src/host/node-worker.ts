/** Where a worker starts under Node. */
import { pathToFileURL } from 'node:url';
import { parentPort } from 'node:worker_threads';
import { pathOfUri } from '../base/paths';
import { answerCalls } from '../service/calls';

answerCalls({
  library: pathOfUri(`${pathToFileURL(__dirname).href}/`),
  post: (reply) => parentPort?.postMessage(reply),
  listen: (receive) => parentPort?.on('message', receive),
  loadLayout: async () => new (await import('elkjs/lib/elk.bundled.js')).default(),
  loadSolver: async () => (await import('highs')).default(),
});
