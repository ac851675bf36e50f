/** Where a worker starts under Node. */
import { parentPort } from 'node:worker_threads';
import { answerCalls } from '../service/calls';

answerCalls({
  post: (reply) => parentPort?.postMessage(reply),
  listen: (receive) => parentPort?.on('message', receive),
  loadSolver: async () => (await import('highs')).default(),
});
