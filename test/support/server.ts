/** The language server in the process of the tests, where it starts at once and its code is warm. */
import { realpathSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { createConnection } from 'vscode-languageserver';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { nodeHost } from '../../server/src/host/node';
import { Thread } from '../../server/src/host/thread';
import { lifecycle } from '../../server/src/lsp/lifecycle';
import { Server } from '../../server/src/lsp/server';
import { answerCalls } from '../../server/src/service/calls';
import { Session } from '../../server/src/service/session';
import { startClient } from './client';

/** A worker with caches of its own, on this thread. Its messages are copied, as between threads. */
function spawnOnThisThread() {
  const { port1: owner, port2: worker } = new MessageChannel();
  const channel = (port) => ({
    post: (message) => port.postMessage(message),
    on: (receive) => void port.on('message', receive),
  });
  answerCalls(channel(worker), Session);
  return { ...channel(owner), hold: () => undefined, terminate: () => owner.close() };
}

export function startServer(capabilities = {}, { spawn = spawnOnThisThread, ...options } = {}) {
  const [requests, responses] = [new PassThrough(), new PassThrough()];
  const writer = new StreamMessageWriter(responses);
  const messageStrategy = lifecycle(writer);
  const exited = new Promise((done) => {
    const exit = (status) => {
      server.stop();
      done(status);
    };
    const connection = createConnection(
      (logger) =>
        createProtocolConnection(new StreamMessageReader(requests), writer, logger, { messageStrategy }),
      { shutdownReceived: false, initialize: () => undefined, exit },
    );
    const server = new Server(connection, new Thread({ ...nodeHost(realpathSync('dist/worker.js')), spawn }));
    server.listen();
  });
  return startClient(
    { connection: createProtocolConnection(responses, requests), exited },
    capabilities,
    options,
  );
}
