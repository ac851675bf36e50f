/** The playground's language server, in a worker. Its only files are those of the standard library. */

import { browserHost } from '../../server/src/host/browser';
import { serveOnPort } from '../../server/src/lsp/browser-server';
import { pathOfUri } from '../../server/src/base/paths';
import { type FileContent, STANDARD_LIBRARY } from '../../server/src/model/files';

const shipped = (path: string): string => new URL(`./${path}`, location.href).href;

async function download(name: string): Promise<Response> {
  const response = await fetch(shipped(name));
  if (!response.ok) throw new Error(`${name} is missing`);
  return response;
}

async function read(path: string): Promise<FileContent> {
  const name = STANDARD_LIBRARY.map((known) => `${known}.lam`).find(
    (known) => pathOfUri(shipped(known)) === path,
  );
  if (!name) return { failure: 'the playground has only the standard library' };
  return download(name).then(
    async (response) => ({ text: await response.text() }),
    ({ message }: Error) => ({ failure: message }),
  );
}

serveOnPort(
  self as unknown as MessagePort,
  browserHost({
    shipped,
    read,
    list: () => Promise.resolve([]),
    script: (name) => Promise.resolve(shipped(name)),
    bytes: async (name) => new Uint8Array(await (await download(name)).arrayBuffer()),
  }),
);
