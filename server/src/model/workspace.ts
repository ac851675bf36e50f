/** The files that are known, by their paths. */
import { remember } from '../base/collections';
import { DEFAULT_LANGUAGE, isSourceFile, type LanguageName, languageOf } from '../base/languages';
import { applyEdits, type Edit } from '../base/lines';
import { folderOf } from '../base/paths';
import { Input } from '../base/query';
import type { HvmVersion, Requirement } from '../term/runtimes';
import { Document } from './document';
import type { Files } from './files';
import { directImportsOf, reachOf } from './imports/direct-imports';

/** What the user says about files that do not say it themselves. */
export interface FileOptions {
  readonly syntax?: string;
  readonly require?: Requirement;
  readonly hvm?: HvmVersion;
}

/** The edits of one file must not overlap. */
export type Changes = ReadonlyMap<Document, readonly Edit[]>;

const MOST_IMPORTED_FILES = 10_000;

/** A name whose real path shows that of its folder. */
const NO_FILE = '.no such file';

/** Stands under a path that is not the real one of its file. */
class Link {
  constructor(
    readonly target: string,
    readonly leadsToOtherFolder: boolean,
  ) {}
}

/** A file, why it cannot be read, a link, or nothing if the path has not been tried. */
type Entry = Document | string | Link | undefined;

export class Workspace {
  private readonly slots = new Map<string, Input<Entry>>();
  /** The files that were read, and may have changed since. */
  private readonly stale = new Set<string>();
  private twin: Workspace | undefined;
  /** Of the files that are not in the default language, whatever their names say. */
  private givenLanguages = new Map<string, LanguageName>();

  constructor(
    public options: FileOptions = {},
    /** The folder that has the standard library's `std/`. */
    readonly library = '',
  ) {}

  configure(options: FileOptions): void {
    if ((['syntax', 'require', 'hvm'] as const).every((key) => options[key] === this.options[key])) return;
    this.options = options;
    for (const document of this.documents) document.update(document.text);
    this.twin?.configure(options);
  }

  get documents(): Document[] {
    return Array.from(this.slots.values(), (slot) => slot.get()).filter((found) => found instanceof Document);
  }

  /** A file, why it cannot be read, or nothing if it has not been tried. */
  find(path: string): Document | string | undefined {
    const found = this.slotOf(this.realPathOf(path)).get();
    return found instanceof Link ? undefined : found;
  }

  /** Of a file of the standard library, by the name that imports it. */
  pathOfShipped(name: string): string {
    return `${this.library}${name}.lam`;
  }

  /** The path is that of a link whose file lies in another folder. */
  leadsToOtherFolder(path: string): boolean {
    const found = this.slotOf(path).get();
    return found instanceof Link && found.leadsToOtherFolder;
  }

  /** As far as it shows without the text and the options. */
  languageOf(path: string): LanguageName {
    return languageOf(path, this.givenLanguages.get(path));
  }

  /** An editor says so, or a file in that language imports it. */
  takeAs(path: string, language = DEFAULT_LANGUAGE): void {
    if (language === (this.givenLanguages.get(path) ?? DEFAULT_LANGUAGE)) return;
    if (language === DEFAULT_LANGUAGE) this.givenLanguages.delete(path);
    else this.givenLanguages.set(path, language);
    for (const document of [this.get(path), this.twin?.get(path)]) document?.update(document.text);
  }

  /** As far as it is known. */
  realPathOf(path: string): string {
    const found = this.slotOf(path).get();
    return found instanceof Link ? found.target : path;
  }

  get(path: string): Document | undefined {
    const found = this.slots.get(path)?.get();
    return found instanceof Document ? found : undefined;
  }

  /** `preludes` are files that a new one imports without saying so. */
  set(path: string, text: string, preludes: readonly string[] = []): Document {
    const document = this.get(path) ?? new Document(this, path, text, preludes);
    if (document.text !== text) document.update(text);
    this.stale.delete(path);
    this.slotOf(path).set(document);
    return document;
  }

  /** `rest` is what is known of the path from then on. */
  delete(path: string, rest?: string | Link): void {
    this.stale.delete(path);
    this.slotOf(path).set(rest);
    this.twin?.delete(path, rest);
  }

  /** It is read again when it is next needed. */
  invalidate(path: string): void {
    if (this.slots.has(path)) this.stale.add(path);
  }

  invalidateAll(exceptions: Iterable<string> = []): void {
    for (const [path, slot] of this.slots) if (slot.get() !== undefined) this.stale.add(path);
    for (const path of exceptions) this.stale.delete(path);
  }

  /** Reads those of these files that are not known, and then all that they import. Queries are synchronous, so imports are loaded first. */
  async load(paths: Iterable<string>, files: Files): Promise<void> {
    const reached = new Set<string>();
    for (let round = [...new Set(paths)]; round.length > 0 && reached.size < MOST_IMPORTED_FILES;) {
      const unknown = round.filter((path) => this.stale.has(path) || this.slotOf(path).get() === undefined);
      const contents = await Promise.all(
        unknown.map(async (path) => {
          const real = await files.realPath(path);
          if (real === path) return files.read(path);
          const sibling = await files.realPath(folderOf(path) + NO_FILE);
          return new Link(real, folderOf(sibling) !== folderOf(real));
        }),
      );
      contents.forEach((content, index) => {
        const path = unknown[index];
        if ('text' in content) this.set(path, content.text);
        else this.delete(path, content instanceof Link ? content : content.failure);
      });
      for (const path of round) reached.add(path);
      round = [...new Set(round.flatMap((path) => this.pathsAfter(path)))].filter(
        (path) => !reached.has(path),
      );
    }
  }

  /** The target of a link, or what a file imports. */
  private pathsAfter(path: string): string[] {
    const found = this.slotOf(path).get();
    const imports = found instanceof Document ? directImportsOf(found) : [];
    const paths = found instanceof Link ? [found.target] : imports.flatMap((entry) => entry.path ?? []);
    const language = this.get(path)?.language.name ?? this.languageOf(path);
    for (const next of paths)
      if (!isSourceFile(next) && !this.givenLanguages.has(next)) this.takeAs(next, language);
    return paths;
  }

  /** Directly or not, as they are written and as they really are. */
  pathsImportedBy(document: Document): string[] {
    return [...reachOf(document)]
      .flatMap((file) => directImportsOf(file))
      .flatMap(({ path }) => (path === undefined ? [] : [path, this.realPathOf(path)]));
  }

  /** The files that import one of these, directly or not, and these themselves. */
  dependentsOf(...targets: Document[]): Document[] {
    return this.documents.filter((document) => targets.some((target) => reachOf(document).has(target)));
  }

  /** Gives each file as it is after the changes, until the next trial. They are made in a second workspace, which keeps what it knows. */
  trial(changes: Changes): (document: Document) => Document {
    const twin = (this.twin ??= new Workspace(this.options, this.library));
    twin.givenLanguages = this.givenLanguages;
    for (const [path, slot] of this.slots) {
      const found = slot.get();
      if (found instanceof Document)
        twin.set(path, applyEdits(found.text, changes.get(found) ?? []), [...found.preludes.values()]);
      else twin.slotOf(path).set(found);
    }
    return ({ path }) => twin.get(path) as Document;
  }

  private slotOf(path: string): Input<Entry> {
    return remember(this.slots, path, () => new Input<Entry>(undefined));
  }
}
