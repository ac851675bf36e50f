import { remember } from '../base/collections';
import { Document, type Neighbours, type Reading } from './document';
import type { Files } from './files';
import { directImportsOf, importedAs, reachOf } from './imports';
import { editing, Input } from './memo';

/** The files that are known, by their paths. */

const MOST_IMPORTED_FILES = 10_000;

/** A file, why it cannot be read, or nothing if it has not been tried. */
type Slot = Input<Document | string | undefined>;

export class Workspace implements Neighbours {
  private readonly slots = new Map<string, Slot>();
  /** The files that were read, and may have changed since. */
  private readonly stale = new Set<string>();
  readonly importedAs = importedAs;
  private twin: Workspace | undefined;

  constructor(
    private reading: Reading = {},
    readonly library = '',
  ) {}

  configure(reading: Reading): void {
    if (reading.syntax === this.reading.syntax && reading.require === this.reading.require) return;
    this.reading = reading;
    for (const document of this.documents) document.update(document.text, reading);
    this.twin?.configure(reading);
  }

  get documents(): Document[] {
    return Array.from(this.slots.values(), (slot) => slot.get()).filter((found) => typeof found === 'object');
  }

  find(path: string): Document | string | undefined {
    return this.slotOf(path).get();
  }

  get(path: string): Document | undefined {
    const found = this.slots.get(path)?.get();
    return typeof found === 'object' ? found : undefined;
  }

  /** `preludes` are files that a new one imports without saying so. */
  set(path: string, text: string, preludes: readonly string[] = []): Document {
    const document = this.get(path) ?? new Document(text, path, this.reading, this, preludes);
    if (document.text !== text) editing(() => document.update(text, this.reading));
    this.stale.delete(path);
    this.slotOf(path).set(document);
    return document;
  }

  delete(path: string, failure?: string): void {
    const document = this.get(path);
    this.stale.delete(path);
    this.slotOf(path).set(failure);
    document?.dispose();
    this.twin?.delete(path, failure);
  }

  /** It is read again when it is next needed. */
  invalidate(path: string): void {
    if (this.slots.has(path)) this.stale.add(path);
  }

  invalidateAll(): void {
    for (const [path, slot] of this.slots) if (slot.get() !== undefined) this.stale.add(path);
  }

  /** Like `delete`, but a file that is linked with no other is just left to the garbage collector. */
  abandon(path: string): void {
    if (this.slots.size > 1) return this.delete(path);
    this.slots.clear();
    this.twin = undefined;
  }

  /** Reads those of these files that are not known, and then all that they import. Facts cannot wait, so this comes first. */
  async load(paths: Iterable<string>, files: Files): Promise<void> {
    const reached = new Set<string>();
    for (let round = [...new Set(paths)]; round.length > 0 && reached.size < MOST_IMPORTED_FILES;) {
      const unknown = round.filter((path) => this.stale.has(path) || this.find(path) === undefined);
      const contents = await Promise.all(unknown.map((path) => files.read(path)));
      contents.forEach((content, index) =>
        'text' in content
          ? this.set(unknown[index], content.text)
          : this.delete(unknown[index], content.failure),
      );
      for (const path of round) reached.add(path);
      const imports = round.flatMap((path) =>
        this.get(path) ? directImportsOf(this.get(path) as Document) : [],
      );
      round = [
        ...new Set(imports.flatMap(({ path }) => (path === undefined || reached.has(path) ? [] : [path]))),
      ];
    }
  }

  /** The files that import one of these, directly or not, and these themselves. */
  dependentsOf(...targets: Document[]): Document[] {
    return this.documents.filter((document) => targets.some((target) => reachOf(document).has(target)));
  }

  /** A second workspace, with these texts in place of their files'. It keeps what it knows for the next trial. */
  trial(texts: ReadonlyMap<Document, string>): Workspace {
    const twin = (this.twin ??= new Workspace(this.reading, this.library));
    for (const [path, slot] of this.slots) {
      const found = slot.get();
      if (typeof found === 'object')
        twin.set(path, texts.get(found) ?? found.text, [...found.preludes.values()]);
      else twin.slotOf(path).set(found);
    }
    return twin;
  }

  private slotOf(path: string): Slot {
    return remember(this.slots, path, () => new Input<Document | string | undefined>(undefined));
  }
}
