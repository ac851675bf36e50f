/** The garbage collector of a thread under Node. */
import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';
import type { GarbageCollector } from '../base/memory';

let collectGarbage: (() => void) | undefined;

export const NODE_COLLECTOR: GarbageCollector = {
  measure: () => process.memoryUsage(),
  collect: () => (collectGarbage ??= exposedCollector())(),
};

/** A worker cannot be started with this flag. Once it is set, each new context has the function. */
function exposedCollector(): () => void {
  // Importing these would slow every start.
  const load = createRequire(__filename);
  (load('node:v8') as typeof V8).setFlagsFromString('--expose-gc');
  return (load('node:vm') as typeof Vm).runInNewContext('gc') as () => void;
}
