/** Keeps the workers' copies of the open documents up to date. */
import type { Thread } from '../host/thread';
import type { News, OpenText } from '../service/session';

export class Mirror {
  /** An edit replaces the object. */
  readonly open = new Map<string, OpenText>();
  private readonly told = new WeakMap<
    Thread,
    { readonly generation: number; readonly texts: Map<string, OpenText> }
  >();

  constructor(public options: Pick<News, 'settings' | 'abilities'>) {}

  /** What the thread's worker has not heard yet. With `older`, it gets that version of one document instead of the latest. */
  newsFor(thread: Thread, older?: OpenText): News {
    const known = this.told.get(thread);
    const told = known?.generation === thread.generation ? known.texts : new Map<string, OpenText>();
    const texts = new Map(this.open);
    if (older) texts.set(older.uri, older);
    this.told.set(thread, { generation: thread.generation, texts });
    return {
      changed: [...texts.values()].filter((text) => told.get(text.uri) !== text),
      closed: [...told.keys()].filter((uri) => !texts.has(uri)),
      ...this.options,
    };
  }
}
