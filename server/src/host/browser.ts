import { pathOfUri } from '../base/paths';
import type { Reply, ToWorker } from '../service/messages';
import type { Host } from './host';

/** The host in a browser. Where it finds its files is up to the page, or to the extension. */

export interface BrowserFiles extends Pick<Host, 'shipped' | 'read' | 'list'> {
  /** An address from which a worker may load this script of dist/. */
  script(name: string): Promise<string>;
  bytes(name: string): Promise<Uint8Array>;
}

/** What a worker asks for before, and beside, its calls. */
export type AssetRequest = { readonly asset: 'script' | 'bytes'; readonly name: string };
export type ToBrowserWorker =
  ToWorker | { readonly library: string } | { readonly name: string; readonly content?: string | Uint8Array };

export function browserHost(files: BrowserFiles): Host {
  return {
    ...files,
    spawn(events) {
      let isWanted = true;
      // The script's address may take a while, and messages keep their order behind it.
      const starting = files.script('browser-worker.js').then((address) => {
        const worker = new Worker(address);
        worker.onmessage = ({ data }: MessageEvent<Reply | AssetRequest>) => {
          if (!('asset' in data)) return events.reply(data);
          void files[data.asset](data.name)
            .catch(() => undefined)
            .then((content) => send({ name: data.name, content }));
        };
        worker.onerror = ({ message = 'it could not be loaded' }) =>
          events.died('fault', `The worker of lam failed: ${message}`);
        return worker;
      });
      starting.catch((error: Error) =>
        events.died('fault', `The worker of lam could not be loaded: ${error.message}`),
      );
      const whenStarted = (use: (worker: Worker) => void): void => void starting.then(use, () => undefined);
      const send = (message: ToBrowserWorker): void =>
        whenStarted((worker) => isWanted && worker.postMessage(message));
      send({ library: pathOfUri(files.shipped('')) });
      return {
        post: send,
        hold: () => undefined,
        terminate() {
          isWanted = false;
          whenStarted((worker) => worker.terminate());
        },
      };
    },
  };
}
