import { folderOf } from '../base/paths';
import type { Host } from '../host/host';
import type { FileContent, Files } from '../model/files';

/** The files that the editor has not opened: reads them for the workers, and notices when they change. */

const SHORTEST_PAUSE_MILLISECONDS = 500;
/** With many files the pauses grow, so that looking takes no more than this share of the time. */
const BUSY_SHARE = 0.02;
const LISTING_MILLISECONDS = 2_000;

export class Disk implements Files {
  /** The folders that the editor has open, as paths that end in a slash. */
  roots: readonly string[] = [];
  /** For files that are not on a disk, if the client can get at them. */
  remote: Pick<Host, 'read' | 'list'> | undefined;
  private readonly stamps = new Map<string, string | undefined>();
  private readonly listings = new Map<
    string,
    { readonly at: number; readonly paths: Promise<readonly string[]> }
  >();
  private isPolling = false;

  constructor(
    private readonly host: Host,
    private readonly onChange: (paths: readonly string[]) => void,
  ) {}

  read(path: string): Promise<FileContent> {
    if (!this.stamps.has(path)) this.stamps.set(path, this.host.stamp?.(path));
    if (!this.isPolling && this.host.stamp) this.poll();
    return this.sourceOf(path).read(path);
  }

  /** A file outside the editor's folders has only its neighbours for a project. */
  async list(path: string): Promise<readonly string[]> {
    const isInside = path === '' || this.roots.some((root) => path.startsWith(root));
    const listings = (isInside ? this.roots : [folderOf(path)]).map((folder) => {
      const known = this.listings.get(folder);
      if (known && performance.now() - known.at < LISTING_MILLISECONDS) return known.paths;
      const paths = this.sourceOf(folder).list(folder, isInside);
      this.listings.set(folder, { at: performance.now(), paths });
      return paths;
    });
    return (await Promise.all(listings)).flat();
  }

  /** The client, or the polling, has seen these files or folders change. */
  changed(paths: readonly string[]): void {
    this.listings.clear();
    const read = [...this.stamps.keys()].filter((known) =>
      paths.some((path) => known === path || known.startsWith(`${path}/`)),
    );
    for (const path of read) this.stamps.set(path, this.host.stamp?.(path));
    if (read.length > 0) this.onChange(read);
  }

  private sourceOf(path: string): Pick<Host, 'read' | 'list'> {
    return (!path.startsWith('file:') && this.remote) || this.host;
  }

  /** Not every client watches files, and none watches outside its folders. */
  private poll(): void {
    this.isPolling = true;
    const started = performance.now();
    const changed = [...this.stamps].flatMap(([path, stamp]) =>
      this.host.stamp?.(path) === stamp ? [] : [path],
    );
    if (changed.length > 0) this.changed(changed);
    setTimeout(
      () => this.poll(),
      Math.max(SHORTEST_PAUSE_MILLISECONDS, (performance.now() - started) / BUSY_SHARE),
    );
  }
}
