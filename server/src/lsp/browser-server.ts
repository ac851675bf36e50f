/** The language server on a port of a browser. */
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { Host } from '../host/host';
import { Thread } from '../host/thread';
import { lifecycle } from './lifecycle';
import { Server } from './server';

/** Gives a function that ends its workers. */
export function serveOnPort(port: MessagePort, host: Host): () => void {
  const thread = new Thread(host);
  thread.start();
  const writer = new BrowserMessageWriter(port);
  const connection = createConnection(new BrowserMessageReader(port), writer, {
    messageStrategy: lifecycle(writer),
  });
  const server = new Server(connection, thread);
  server.listen();
  return () => server.stop();
}
