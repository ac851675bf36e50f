/** Where a worker starts under Node. */
import { parentPort } from 'node:worker_threads';
import { provideSolver } from '../base/solver';
import { provideLayout } from '../render/diagram';
import { answerCalls } from '../service/calls';

provideLayout(async () => new (await import('elkjs/lib/elk.bundled.js')).default());
provideSolver(async () => (await import('highs')).default());
answerCalls({
  post: (message) => parentPort?.postMessage(message),
  on: (receive) => void parentPort?.on('message', receive),
});
