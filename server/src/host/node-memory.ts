/** The garbage collector of a thread under Node. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { GarbageCollector } from '../base/memory';

let collectGarbage: (() => void) | undefined;

export const NODE_COLLECTOR: GarbageCollector = {
  measure: () => process.memoryUsage(),
  collect: () => (collectGarbage ??= exposedCollector())(),
};

/** A worker cannot be started with this flag. Once it is set, each new context has the function. */
function exposedCollector(): () => void {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as () => void;
}
