/** Runs again whenever a .lam file under the paths changes. */
import { basename, resolve } from 'node:path';
import { isSkippedFolder } from './inputs';

/** An editor's save is often several events. */
const SETTLE_MILLISECONDS = 50;

export async function watch(
  paths: readonly string[],
  run: () => Promise<unknown>,
  isQuiet: boolean,
): Promise<void> {
  const chokidar = await import('chokidar');
  const given = new Set(paths.map((path) => resolve(path)));
  const watcher = chokidar.watch([...paths], {
    ignoreInitial: true,
    ignored: (path, stats) =>
      !given.has(resolve(path)) &&
      (stats?.isFile()
        ? !/\.lam$/i.test(path)
        : stats?.isDirectory() === true && isSkippedFolder(basename(resolve(path)))),
  });

  let runs = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  const again = (): void => {
    runs = runs.then(async () => {
      if (process.stdout.isTTY && !isQuiet) console.clear();
      await run();
      process.stderr.write('\nWatching for changes. Press Ctrl+C to stop.\n');
    });
  };
  watcher.on('ready', again);
  watcher.on('error', (error) => process.stderr.write(`lam: cannot watch: ${(error as Error).message}\n`));
  watcher.on('all', () => {
    clearTimeout(timer);
    timer = setTimeout(again, SETTLE_MILLISECONDS);
  });
}
