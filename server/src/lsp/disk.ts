/** The files that the editor has not opened: reads them for the workers, and notices when they change. */
import { folderOf } from '../base/paths';
import type { Host } from '../host/host';
import type { FileContent, Files, Listing, Search } from '../model/files';
import { type Depth, type Found, searchFolder } from './folder-search';

const SHORTEST_PAUSE_MILLISECONDS = 500;
/** With many files the pauses grow, so that looking takes no more than this share of the time. */
const BUSY_SHARE = 0.02;
const LISTING_MILLISECONDS = 2_000;

export class Disk implements Files {
  /** The folders that the editor has open, as real paths that end in a slash. */
  roots: readonly string[] = [];
  /** For files that are not on a disk, if the client can get at them. */
  remote: Pick<Host, 'read' | 'list'> | undefined;
  private readonly stamps = new Map<string, string | undefined>();
  private readonly listings = new Map<string, { readonly at: number; readonly found: Promise<Found> }>();
  private nextPoll: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly host: Host,
    private readonly onChange: (paths: readonly string[]) => void,
  ) {}

  realPath(path: string): Promise<string> {
    if (!this.stamps.has(path)) this.stamps.set(path, this.host.stamp?.(path));
    if (this.nextPoll === undefined && this.host.stamp) this.poll();
    return Promise.resolve(this.host.realPath(path));
  }

  read(path: string): Promise<FileContent> {
    return hasFolder(path)
      ? this.sourceOf(path).read(path)
      : Promise.resolve({ failure: 'this document is in no folder until it is saved' });
  }

  async list({ near, isThorough }: Search): Promise<Listing> {
    if (isThorough) this.listings.clear();
    const inside = await Promise.all(
      this.roots.map((root) => this.search(root, isThorough ? 'all' : 'visible')),
    );
    const listed = new Set(inside.flatMap(({ paths }) => paths));
    const outside = near.filter(
      (path) => hasFolder(path) && !listed.has(path) && !this.roots.some((root) => path.startsWith(root)),
    );
    const beside = await Promise.all(
      [...new Set(outside.map(folderOf))].map((folder) => this.search(folder, 'flat')),
    );
    return {
      paths: [...listed, ...beside.flatMap(({ paths }) => paths)],
      gaps: inside.flatMap(({ gaps }) => gaps),
      outside,
    };
  }

  private search(folder: string, depth: Depth): Promise<Found> {
    const key = `${depth} ${folder}`;
    const known = this.listings.get(key);
    if (known && performance.now() - known.at < LISTING_MILLISECONDS) return known.found;
    const found = searchFolder(folder, depth, this.sourceOf(folder));
    this.listings.set(key, { at: performance.now(), found });
    return found;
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

  /** Cancels the next poll, whose timer would keep the process alive. */
  stop(): void {
    clearTimeout(this.nextPoll);
  }

  private sourceOf(path: string): Pick<Host, 'read' | 'list'> {
    return (!path.startsWith('file:') && this.remote) || this.host;
  }

  /** Not every client watches files, and none watches outside its folders. */
  private poll(): void {
    const started = performance.now();
    const changed = [...this.stamps].flatMap(([path, stamp]) =>
      this.host.stamp?.(path) === stamp ? [] : [path],
    );
    if (changed.length > 0) this.changed(changed);
    this.nextPoll = setTimeout(
      () => this.poll(),
      Math.max(SHORTEST_PAUSE_MILLISECONDS, (performance.now() - started) / BUSY_SHARE),
    );
  }
}

/** An untitled document has none. */
function hasFolder(path: string): boolean {
  return /^[a-z][\w+.-]*:\//i.test(path);
}
