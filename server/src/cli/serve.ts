/** The language server on standard input and output. */
import { createConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { nodeHost } from '../host/node';
import { Thread } from '../host/thread';
import { lifecycle } from '../lsp/lifecycle';
import { Server } from '../lsp/server';

export function serve(): void {
  const thread = new Thread(nodeHost(`${__dirname}/worker.js`));
  thread.start();
  const writer = new StreamMessageWriter(process.stdout);
  const connection = createConnection(new StreamMessageReader(process.stdin), writer, {
    messageStrategy: lifecycle(writer),
  });
  // The messages that were read before the end, such as `exit`, come first.
  process.stdin.on('end', () => setTimeout(() => process.exit(1), 100));
  new Server(connection, thread).listen();
}
