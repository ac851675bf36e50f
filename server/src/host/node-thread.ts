/** Starts Node's thread for a worker. It loads nothing else, so that the program can do this first. */
import { Worker } from 'node:worker_threads';

/** The passes over a term recurse, and this stack is enough for any within the limits. */
const RESOURCES = { stackSizeMb: 256, maxOldGenerationSizeMb: 2048 };

/** A worker prints nothing, and is not kept waiting for the program's streams to be set up. */
export function startWorker(script: string): Worker {
  const options = { resourceLimits: RESOURCES, execArgv: [], stdout: true, stderr: true };
  return new Worker(script, options);
}
