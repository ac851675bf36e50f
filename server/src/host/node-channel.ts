/** What each worker under Node needs: the way to its owner, its garbage collector, and the libraries that it loads on first use. */
import { parentPort } from 'node:worker_threads';
import type { ChannelOptions } from 'birpc';
import { provideGarbageCollector } from '../base/memory';
import { provideSolver } from '../base/solver';
import { provideLayout } from '../render/diagram';
import { NODE_COLLECTOR } from './node-memory';

provideGarbageCollector(NODE_COLLECTOR);
provideLayout(async () => new (await import('elkjs/lib/elk.bundled.js')).default());
provideSolver(async () => (await import('highs')).default());

export const channel: ChannelOptions = {
  post: (message) => parentPort?.postMessage(message),
  on: (receive) => void parentPort?.on('message', receive),
};
