/** The host in a browser. Where it finds its files is up to the page, or to the extension. */
import { normalisePath } from '../base/paths';
import type { Host } from './host';

export function browserHost(
  files: Required<Pick<Host, 'shipped' | 'read' | 'list' | 'script' | 'bytes'>>,
): Host {
  return {
    ...files,
    realPath: normalisePath,
    spawn(onDeath) {
      // The script's address may take a while, and what is to be done with the worker keeps its order behind it.
      const starting = files.script('browser-worker.js').then((address) => new Worker(address));
      const whenStarted = (use: (worker: Worker) => unknown): void =>
        void starting.then(use, () => undefined);
      const fail = ({ message = 'it could not be loaded' }): void =>
        onDeath('fault', `The worker of lam failed: ${message}`);
      starting.then((worker) => (worker.onerror = fail), fail);
      return {
        post: (message) => whenStarted((worker) => worker.postMessage(message)),
        on: (receive) => whenStarted((worker) => (worker.onmessage = ({ data }) => receive(data))),
        hold: () => undefined,
        terminate: () => whenStarted((worker) => worker.terminate()),
      };
    },
  };
}
