/**
 * Runs again whenever the files change. It looks at them by their paths, time after time: the system's
 * notifications follow a file's identity, which a checkout, a safe save or a new folder replaces.
 */
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const SHORTEST_PAUSE_MILLISECONDS = 100;
/** In a large tree the pauses grow, so that looking takes no more than this share of the time. */
const BUSY_SHARE = 0.05;

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [path, ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return path;
  }
}

/** It ends when nobody reads the output any more. */
export async function watch(
  files: () => readonly string[],
  run: () => Promise<unknown>,
  isQuiet: boolean,
): Promise<void> {
  let isRead = true;
  process.stdout.once('error', () => (isRead = false));
  for (let seen: string | undefined; isRead;) {
    const started = performance.now();
    const stamps = files().map(stampOf).join('\n');
    const pause = Math.max(SHORTEST_PAUSE_MILLISECONDS, (performance.now() - started) / BUSY_SHARE);
    if (stamps !== seen) {
      seen = stamps;
      if (process.stdout.isTTY && !isQuiet) console.clear();
      await run();
      process.stderr.write('\nWatching for changes. Press Ctrl+C to stop.\n');
    }
    await sleep(pause);
  }
}
