/** The host under Node. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Reply } from '../service/messages';
import type { Host } from './host';
import { listFiles, readText, stampOf } from './node-files';

/** The passes over a term recurse, and this stack is enough for any within the limits. */
const RESOURCES = { stackSizeMb: 256, maxOldGenerationSizeMb: 2048 };

/** `folder` has the bundles. */
export function nodeHost(folder = __dirname): Host {
  return {
    read: (path) => Promise.resolve(readText(path)),
    list: (under, isDeep) => Promise.resolve(listFiles(under, isDeep)),
    stamp: stampOf,
    shipped: (path) => pathToFileURL(join(folder, path)).href,

    spawn(events) {
      const worker = new Worker(join(folder, 'worker.js'), { resourceLimits: RESOURCES, execArgv: [] });
      worker.on('message', (reply: Reply) => events.reply(reply));
      worker.on('error', ({ code, message }: NodeJS.ErrnoException) =>
        code === 'ERR_WORKER_OUT_OF_MEMORY'
          ? events.died('limit', 'This needs more memory than the limit of the analysis allows.')
          : events.died('fault', `The worker of lam failed: ${message}`),
      );
      worker.on('exit', () => events.died('fault', 'The worker of lam stopped unexpectedly.'));
      return {
        post: (call) => worker.postMessage(call),
        hold: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
        terminate: () => void worker.terminate(),
      };
    },
  };
}
