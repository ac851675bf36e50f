/** Keeps the workers' copies of the files up to date. */
import type { Thread } from '../host/thread';
import type { OpenText, SessionOptions, WorkspaceChanges } from '../service/session';

export class Mirror {
  /** By URI. An edit replaces the object. */
  readonly open = new Map<string, OpenText>();
  /** For each file that has changed on disk, when that last was. */
  private readonly touched = new Map<string, number>();
  private clock = 0;
  private readonly told = new WeakMap<
    Thread,
    { readonly generation: number; readonly texts: Map<string, OpenText>; readonly at: number }
  >();

  constructor(readonly options: SessionOptions) {}

  touch(paths: readonly string[]): void {
    for (const path of paths) this.touched.set(path, ++this.clock);
  }

  /** What the thread's worker has not heard yet. With `older`, it gets that version of one document instead of the latest. */
  changesFor(thread: Thread, older?: OpenText): WorkspaceChanges {
    const known = this.told.get(thread);
    const told =
      known?.generation === thread.generation
        ? known
        : { texts: new Map<string, OpenText>(), at: this.clock };
    const texts = new Map<string, OpenText>();
    for (const text of this.open.values()) texts.set(text.path, text);
    if (older) texts.set(older.path, older);
    this.told.set(thread, { generation: thread.generation, texts, at: this.clock });
    return {
      changed: [...texts.values()].filter((text) => told.texts.get(text.path) !== text),
      closed: [...told.texts.keys()].filter((path) => !texts.has(path)),
      stale: [...this.touched].flatMap(([path, at]) => (at > told.at ? [path] : [])),
      ...this.options,
    };
  }
}
