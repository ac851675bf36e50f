/** What each worker under Node needs: the way to its owner, and the libraries that it loads on first use. */
import { parentPort } from 'node:worker_threads';
import type { ChannelOptions } from 'birpc';
import { provideSolver } from '../base/solver';
import { provideLayout } from '../render/diagram';

provideLayout(async () => new (await import('elkjs/lib/elk.bundled.js')).default());
provideSolver(async () => (await import('highs')).default());

export const channel: ChannelOptions = {
  post: (message) => parentPort?.postMessage(message),
  on: (receive) => void parentPort?.on('message', receive),
};
