/** The language server on standard input and output. */
import { createConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import type { Thread } from '../host/thread';
import { lifecycle } from '../lsp/lifecycle';
import { Server } from '../lsp/server';

export function serve(thread: Thread): void {
  const writer = new StreamMessageWriter(process.stdout);
  const connection = createConnection(new StreamMessageReader(process.stdin), writer, {
    messageStrategy: lifecycle(writer),
  });
  // The messages that were read before the end, such as `exit`, come first.
  process.stdin.on('end', () => setTimeout(() => process.exit(1), 100));
  new Server(connection, thread).listen();
}
