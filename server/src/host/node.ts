/** The host under Node. */
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Host } from './host';
import { inodeOf, listFolder, readText, realPathOf, stampOf } from './node-files';

/** The passes over a term recurse, and this stack is enough for any within the limits. */
const RESOURCES = { stackSizeMb: 256, maxOldGenerationSizeMb: 2048 };

/** `folder` has the bundles. */
export function nodeHost(folder = realpathSync.native(__dirname)): Host {
  return {
    read: (path) => Promise.resolve(readText(path)),
    list: (path) => Promise.resolve(listFolder(path)),
    inode: inodeOf,
    stamp: stampOf,
    realPath: realPathOf,
    shipped: (path) => pathToFileURL(join(folder, path || './')).href,

    spawn(onDeath) {
      const worker = new Worker(join(folder, 'worker.js'), { resourceLimits: RESOURCES, execArgv: [] });
      worker.on('error', ({ code, message }: NodeJS.ErrnoException) =>
        code === 'ERR_WORKER_OUT_OF_MEMORY'
          ? onDeath('limit', 'This needs more memory than the limit of the analysis allows.')
          : onDeath('fault', `The worker of lam failed: ${message}`),
      );
      worker.on('exit', () => onDeath('fault', 'The worker of lam stopped unexpectedly.'));
      return {
        post: (message) => worker.postMessage(message),
        on: (receive) => void worker.on('message', receive),
        hold: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
        terminate: () => void worker.terminate(),
      };
    },
  };
}
