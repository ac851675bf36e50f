/** A file, as a list of items. An edit keeps every item whose text is unchanged. */
import { lastAtMost } from '../base/collections';
import { DEFAULT_LANGUAGE, languageOf } from '../base/languages';
import { FILE_TOO_LARGE, isLongerThan, LIMITS } from '../base/limits';
import { Lines, sharedEnds } from '../base/lines';
import { baseNameOf } from '../base/paths';
import { Input, query, QueryOwner } from '../base/query';
import type { Dialect } from '../syntax/dialects/dialect';
import { STANDARD } from '../syntax/dialects/standard';
import type { FileFault } from '../syntax/parse/syntax-error';
import { lambdaSignOf } from '../syntax/tokens';
import { type HvmVersion, type Requirement, REQUIREMENTS, type Runtime } from '../term/runtimes';
import { Item, NO_ITEMS } from './item';
import { type Language, LANGUAGES } from './languages/language';
import { NameTable } from './name-table';
import { reuseItems } from './reuse';
import type { Workspace } from './workspace';

export type Namespace = 'definitions' | 'aliases';

export class Document extends QueryOwner {
  /** The most recently used item, and its evictable caches. */
  readonly recent: { item?: Item; readonly slots: Map<object, { value: unknown }> } = { slots: new Map() };
  /** Where the latest edit ended, if it only added or only removed text, as typing does. */
  editedAt: number | undefined;
  /** Imports that the text does not have, each with the path of its file. */
  readonly preludes: ReadonlyMap<Item, string>;
  readonly named = {
    definitions: new NameTable('definition'),
    aliases: new NameTable('alias'),
    signatures: new NameTable('signature'),
  };
  private readonly source = new Input('');
  private readonly layout = new Input(NO_ITEMS);
  private readonly chosenLanguage = new Input(LANGUAGES[DEFAULT_LANGUAGE]);
  private readonly chosenDialect = new Input(STANDARD);
  private readonly chosenRequirement = new Input<Requirement>('types');
  private readonly chosenHvm = new Input<HvmVersion>('ff2d021');
  private readonly obstacle = new Input<FileFault | undefined>(undefined);

  constructor(
    readonly workspace: Workspace,
    readonly path: string,
    text: string,
    preludes: readonly string[],
    /** Takes the place of the one that the path and the options would choose. */
    private readonly fixedLanguage?: Language,
  ) {
    super();
    const piece = { kind: 'import', place: 'file', name: undefined, start: 0, end: 0 } as const;
    this.preludes = new Map(
      preludes.map((prelude) => [
        new Item(`import "${baseNameOf(prelude).replaceAll('"', '')}"`, piece, this),
        prelude,
      ]),
    );
    this.update(text);
    this.editedAt = undefined; // the first text was not typed
  }

  get text(): string {
    return this.source.get();
  }

  /** The list changes whenever an item comes, goes or moves, and so a name may mean something else. */
  get items(): readonly Item[] {
    return this.layout.get();
  }

  get dialect(): Dialect {
    return this.chosenDialect.get();
  }

  get language(): Language {
    return this.chosenLanguage.get();
  }

  get requirement(): Requirement {
    return this.chosenRequirement.get();
  }

  /** The version that runs it, and so also reads the files that it includes. */
  get hvm(): HvmVersion {
    return this.chosenHvm.get();
  }

  /** Each of its entry points must be safe on one of these. */
  get required(): readonly Runtime[] {
    return REQUIREMENTS[this.requirement];
  }

  /** It requires safety, and nothing in it needs a type. */
  get isProgram(): boolean {
    return this.required.length > 0;
  }

  /** Why the file is not read at all. It then has no items. */
  get fault(): FileFault | undefined {
    return this.obstacle.get();
  }

  get lines(): Lines {
    return linesOf(this);
  }

  /** `λ` or `\`, whichever the file has first. */
  get lambdaSign(): string | undefined {
    return lambdaSignIn(this);
  }

  /** The definitions and bare terms. */
  get terms(): Item[] {
    return this.items.filter(({ kind }) => kind === 'definition' || kind === 'term');
  }

  /** Each name's definitions, in source order. */
  get definitions(): ReadonlyMap<string, readonly Item[]> {
    return this.named.definitions.all;
  }

  update(text: string): void {
    const { options } = this.workspace;
    const { fixedLanguage } = this;
    const dialect = (fixedLanguage ?? LANGUAGES[this.workspace.languageOf(this.path)]).dialectOf(
      text,
      options.syntax,
      this.path,
    );
    // The option `syntax` may name another language, whose dialect has the same name.
    const language = fixedLanguage ?? LANGUAGES[languageOf(this.path, dialect.name)];
    const old = dialect === this.dialect ? this.items : NO_ITEMS;
    const isTooLarge = isLongerThan(text, LIMITS.fileBytes);
    const items = isTooLarge
      ? NO_ITEMS
      : reuseItems(this, old, language.resplit(this.text, text, old, dialect), text);
    const fault = isTooLarge ? TOO_LARGE : language.findFileFault(text, dialect, items);
    this.chosenRequirement.set(language.requirementOf(text, dialect, options.require));
    this.chosenHvm.set(language.hvmOf?.(text, options.hvm) ?? 'ff2d021');
    if (text !== this.text) this.editedAt = typedAt(this.text, text);
    this.source.set(text);
    this.chosenLanguage.set(language);
    this.chosenDialect.set(dialect);
    this.obstacle.set(fault);
    this.setItems(fault ? NO_ITEMS : items);
  }

  private setItems(items: readonly Item[]): void {
    if (items === this.items) return;
    this.layout.set(items);
    for (const table of Object.values(this.named)) table.set(items);
  }

  /** The definition that a signature describes: the nearest below it, or else above. */
  subjectOf(signature: Item): Item | undefined {
    const candidates = this.named.definitions.get(signature.name ?? '');
    return candidates?.[Math.min(this.lastAbove(candidates, signature) + 1, candidates.length - 1)];
  }

  /** The index of the last of these that is the item or above it, or -1. */
  lastAbove(candidates: readonly Item[], item: Item): number {
    return lastAtMost(candidates, item.rank, ({ rank }) => rank);
  }

  /** The last item that starts at the offset or before it. */
  itemAbove(offset: number): Item | undefined {
    return this.items[lastAtMost(this.items, offset, ({ start }) => start)];
  }

  itemAt(offset: number): Item | undefined {
    const item = this.itemAbove(offset);
    return item && offset <= item.end ? item : undefined;
  }
}

function typedAt(before: string, after: string): number | undefined {
  const { prefix, suffix } = sharedEnds(before, after);
  return prefix + suffix === Math.min(before.length, after.length) ? after.length - suffix : undefined;
}

const TOO_LARGE: FileFault = { code: 'too-large', span: { start: 0, end: 0 }, headline: FILE_TOO_LARGE };

const linesOf = query(({ text }: Document) => new Lines(text));
const lambdaSignIn = query(({ text, dialect }: Document) => lambdaSignOf(text, dialect));
