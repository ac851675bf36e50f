/**
 * Runs again whenever the files change. It looks at them by their paths, time after time: the system's
 * notifications follow a file's identity, which a checkout, a safe save or a new folder replaces.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { stampOf } from '../host/node-files';

const SHORTEST_PAUSE_MILLISECONDS = 100;
/** In a large tree the pauses grow, so that looking takes no more than this share of the time. */
const BUSY_SHARE = 0.05;

/** It ends when nobody reads the output any more. */
export async function watch(
  files: () => readonly string[],
  /** It gives the other files that it has read, with the stamps that they had then. */
  run: () => Promise<ReadonlyMap<string, string>>,
  isQuiet: boolean,
): Promise<void> {
  let isRead = true;
  let imported: ReadonlyMap<string, string> = new Map();
  process.stdout.once('error', () => (isRead = false));
  for (let seen: string | undefined; isRead;) {
    const started = performance.now();
    const stamps = files().map(stampOf).join('\n');
    const hasChanged = stamps !== seen || [...imported].some(([path, stamp]) => stampOf(path) !== stamp);
    const pause = Math.max(SHORTEST_PAUSE_MILLISECONDS, (performance.now() - started) / BUSY_SHARE);
    if (hasChanged) {
      seen = stamps;
      if (process.stdout.isTTY && !isQuiet) console.clear();
      imported = await run();
      process.stderr.write('\nWatching for changes. Press Ctrl+C to stop.\n');
    }
    await sleep(pause);
  }
}
