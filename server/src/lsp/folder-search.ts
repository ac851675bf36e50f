/** Finds the source files under a folder, and says where it had to give up. */
import { addIfNew } from '../base/collections';
import { baseNameOf } from '../base/paths';
import { formatCount, quote } from '../base/text';
import type { Host } from '../host/host';
import type { Listing } from '../model/files';

const MOST_FILES = 2_000;
/** A folder that is not on a disk may cost a request over the network. */
const MOST_FOLDERS = { disk: 20_000, elsewhere: 500 };

/** `flat` stays in the folder, and `visible` leaves out hidden files and folders, and `node_modules`. */
export type Depth = 'flat' | 'visible' | 'all';

export type Found = Omit<Listing, 'outside'>;

export async function searchFolder(root: string, depth: Depth, source: Pick<Host, 'list'>): Promise<Found> {
  const mostFolders = root.startsWith('file:') ? MOST_FOLDERS.disk : MOST_FOLDERS.elsewhere;
  const [paths, seen, gaps] = [[] as string[], new Set([root]), [] as string[]];
  // Hidden folders come last, so that they cannot use the limits up.
  const [visible, hidden] = [[root], [] as string[]];
  const stop = (limit: string): Found => ({
    paths,
    gaps: [...gaps, `the search stopped at its limit of ${limit}`],
  });
  let count = 0;
  for (const queue of [visible, hidden]) {
    for (const folder of queue) {
      if (++count > mostFolders) return stop(`${formatCount(mostFolders)} folders`);
      const entries = await source.list(folder);
      if (!entries) gaps.push(`the folder ${quote(baseNameOf(folder.slice(0, -1)))} cannot be read`);
      for (const { name, path } of entries ?? []) {
        const isHidden = name.startsWith('.') || name === 'node_modules';
        if ((isHidden && depth === 'visible') || !addIfNew(seen, path)) continue;
        if (path.endsWith('/')) {
          if (depth !== 'flat') (isHidden ? hidden : queue).push(path);
        } else if (paths.length === MOST_FILES) return stop(`${formatCount(MOST_FILES)} files`);
        else paths.push(path);
      }
    }
  }
  return { paths, gaps };
}
