/** The `lam` program. */
import type { Worker } from 'node:worker_threads';
import { nodeHost } from '../host/node';
import { Thread } from '../host/thread';
import { surviveOutputErrors } from './output';
import { runProgram } from './program';

export function main(script: string, worker: Worker): void {
  const thread = new Thread(nodeHost(script, [worker]));
  thread.start();
  surviveOutputErrors();
  // All is written by then, and Node need not take its heap apart.
  process.once('beforeExit', () => process.exit());
  void runProgram(thread);
}
