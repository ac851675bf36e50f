import type { Thread } from '../host/thread';
import type { News, OpenText } from '../service/session';

/** Keeps the workers' copies of the files up to date. */

export class Mirror {
  /** An edit replaces the object. */
  readonly open = new Map<string, OpenText>();
  /** For each file that has changed on disk, when that last was. */
  private readonly touched = new Map<string, number>();
  private clock = 0;
  private readonly told = new WeakMap<
    Thread,
    { readonly generation: number; readonly texts: Map<string, OpenText>; readonly at: number }
  >();

  constructor(public options: Pick<News, 'settings' | 'abilities'>) {}

  touch(paths: readonly string[]): void {
    for (const path of paths) this.touched.set(path, ++this.clock);
  }

  /** What the thread's worker has not heard yet. With `older`, it gets that version of one document instead of the latest. */
  newsFor(thread: Thread, older?: OpenText): News {
    const known = this.told.get(thread);
    const told =
      known?.generation === thread.generation
        ? known
        : { texts: new Map<string, OpenText>(), at: this.clock };
    const texts = new Map(this.open);
    if (older) texts.set(older.uri, older);
    this.told.set(thread, { generation: thread.generation, texts, at: this.clock });
    return {
      changed: [...texts.values()].filter((text) => told.texts.get(text.uri) !== text),
      closed: [...told.texts.keys()].filter((uri) => !texts.has(uri)),
      stale: [...this.touched].flatMap(([path, at]) => (at > told.at ? [path] : [])),
      ...this.options,
    };
  }
}
