/** The playground's language server, in a worker. It asks the page for the files that a text imports. */
import { browserHost } from '../../server/src/host/browser';
import { serveOnPort } from '../../server/src/lsp/browser-server';
import { NO_FILES } from '../../server/src/model/files';
import { download, shipped } from './shipped';

serveOnPort(
  self as unknown as MessagePort,
  browserHost({
    shipped,
    read: (path) => NO_FILES.read(path),
    list: () => Promise.resolve([]),
    script: (name) => Promise.resolve(shipped(name)),
    bytes: async (name) => new Uint8Array(await (await download(name)).arrayBuffer()),
  }),
);
