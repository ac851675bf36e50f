/** The host under Node. */
import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Worker } from 'node:worker_threads';
import type { Host } from './host';
import { inodeOf, listFolder, readText, realPathOf, stampOf } from './node-files';
import { startWorker } from './node-thread';

/** `script` is the worker's bundle, beside the others. Workers that have just been `started` are handed out first. */
export function nodeHost(script: string, started: Worker[] = []): Host {
  const folder = realpathSync.native(dirname(script));
  return {
    read: (path) => Promise.resolve(readText(path)),
    list: (path) => Promise.resolve(listFolder(path)),
    inode: inodeOf,
    stamp: stampOf,
    realPath: realPathOf,
    shipped: (path) => pathToFileURL(join(folder, path || './')).href,

    spawn(onDeath) {
      const worker = started.pop() ?? startWorker(script);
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
