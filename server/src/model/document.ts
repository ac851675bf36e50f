/** A file, and its items: definitions, signatures and bare terms. An edit keeps every item whose text is unchanged. */
import { lastAtMost } from '../base/collections';
import { FILE_TOO_LARGE, isLongerThan, LIMITS } from '../base/limits';
import { Lines, sharedEnds } from '../base/lines';
import { baseNameOf } from '../base/paths';
import { Input, orPrevious, query, QueryOwner, untracked } from '../base/query';
import type { Span } from '../base/span';
import { erase } from '../neal/erase';
import { dialectOf } from '../syntax/dialects/choose';
import type { Dialect } from '../syntax/dialects/dialect';
import { HVM4 } from '../syntax/dialects/hvm4';
import { STANDARD } from '../syntax/dialects/standard';
import { finish } from '../syntax/parse/parse';
import type { Parsed } from '../syntax/parse/parsed';
import type { FileFault } from '../syntax/parse/syntax-error';
import type { TermTree } from '../syntax/parse/tree';
import type { TypeTree } from '../syntax/parse/type-tree';
import { requirementIn } from '../syntax/pragmas';
import type { ParsedPiece } from '../syntax/print/format';
import { HVM4_READER, LAM_READER, type Reader } from '../syntax/reader';
import { Scanner } from '../syntax/scanner';
import { hasTerm, type ItemKind, type Piece, type Place } from '../syntax/split/split';
import { lambdaSignOf } from '../syntax/tokens';
import { isNumeral, Numeral } from '../term/numeral';
import type { Book, Linked } from '../term/paste';
import { type Requirement, REQUIREMENTS, type Runtime, RUNTIMES } from '../term/runtimes';
import type { Term } from '../term/term';
import { NameTable } from './name-table';
import { haveMoved, reuseItems } from './reuse';

/** How much was computed rather than reused, for the tests of incrementality. */
export const work = { parsed: 0, inferred: 0 };

/** What the user says about files that do not say it themselves. */
export interface FileOptions {
  readonly syntax?: string;
  readonly require?: Requirement;
}

/** What a file knows of the others. */
export interface ImportResolver {
  /** The folder that has the standard library's `std/`. */
  readonly library: string;
  /** A file, why it cannot be read, or nothing if it has not been tried. */
  find(path: string): Document | string | undefined;
  /** For HVM4's language: the path is that of a link whose file lies in another folder. */
  leadsToOtherFolder(path: string): boolean;
  /** The file is in HVM4's language, whatever its text and the options say. */
  isHvm4(path: string): boolean;
  /** What a name that the file does not define means there. In HVM4's language, what any name does. */
  importedAs(document: Document, space: Namespace, name: string): Item | undefined;
}

export type Namespace = 'definitions' | 'aliases';

const ALONE: ImportResolver = {
  library: '',
  find: () => undefined,
  leadsToOtherFolder: () => false,
  isHvm4: () => false,
  importedAs: () => undefined,
};
const NO_ITEMS: readonly Item[] = [];

export class Document extends QueryOwner {
  /** Its items need not keep their trees, which spares the garbage collector. */
  isReadOnce = false;
  /** The most recently used item, and its evictable caches. */
  readonly recent: { item?: Item; readonly slots: Map<object, { value: unknown }> } = { slots: new Map() };
  /** Where the latest edit ended, if it only added or only removed text, as typing does. */
  editedAt: number | undefined;
  /** Imports that the text does not have, each with the path of its file. */
  readonly preludes: ReadonlyMap<Item, string>;
  readonly named = {
    definitions: new NameTable<Item>(),
    aliases: new NameTable<Item>(),
    signatures: new NameTable<Item>(),
  };
  private readonly isBuilt: boolean = false;
  private readonly source = new Input('');
  private readonly layout = new Input(NO_ITEMS);
  /** It changes only when two items swap places. */
  private readonly order = new Input({});
  private readonly chosenDialect = new Input(STANDARD);
  private readonly chosenRequirement = new Input<Requirement>('types');
  private readonly obstacle = new Input<FileFault | undefined>(undefined);

  constructor(
    text: string,
    readonly path = '',
    options: FileOptions = {},
    readonly resolver = ALONE,
    preludes: readonly string[] = [],
  ) {
    super();
    const piece = { kind: 'import', place: 'file', name: undefined, start: 0, end: 0 } as const;
    this.preludes = new Map(
      preludes.map((prelude) => [
        new Item(`import "${baseNameOf(prelude).replaceAll('"', '')}"`, piece, this),
        prelude,
      ]),
    );
    this.update(text, options);
    this.isBuilt = true;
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

  get isHvm4(): boolean {
    return this.dialect === HVM4;
  }

  get reader(): Reader {
    return this.isHvm4 ? HVM4_READER : LAM_READER;
  }

  /** Those that lam answers for. A program in HVM4's language is written for one. */
  get runtimes(): readonly Runtime[] {
    return this.isHvm4 ? this.required : RUNTIMES;
  }

  get requirement(): Requirement {
    return this.chosenRequirement.get();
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

  update(text: string, options: FileOptions = {}): void {
    const dialect = this.resolver.isHvm4(this.path) ? HVM4 : dialectOf(text, options.syntax);
    const { resplit, findFileFault } = dialect === HVM4 ? HVM4_READER : LAM_READER;
    const old = dialect === this.dialect ? this.items : NO_ITEMS;
    const isTooLarge = isLongerThan(text, LIMITS.fileBytes);
    const create = (own: string, piece: Piece): Item => new Item(own, piece, this);
    const items = isTooLarge
      ? NO_ITEMS
      : reuseItems(old, resplit(this.text, text, old, dialect), text, create);
    const fault = isTooLarge ? TOO_LARGE : findFileFault(text, dialect, items);
    const asked = dialect === HVM4 ? undefined : (requirementIn(text, dialect) ?? options.require);
    this.chosenRequirement.set(asked ?? dialect.requirement ?? 'types');
    if (text !== this.text && this.isBuilt) this.editedAt = typedAt(this.text, text);
    this.source.set(text);
    this.chosenDialect.set(dialect);
    this.obstacle.set(fault);
    this.setItems(fault ? NO_ITEMS : items);
  }

  private setItems(items: readonly Item[]): void {
    if (items === this.items) return;
    if (haveMoved(this.items, items)) this.order.set({});
    this.layout.set(items);
    this.named.definitions.set(items.filter(({ kind, name }) => kind === 'definition' && name !== undefined));
    this.named.aliases.set(items.filter(({ kind, name }) => kind === 'alias' && name !== undefined));
    this.named.signatures.set(items.filter(({ kind, name }) => kind === 'signature' && name !== undefined));
  }

  /** For two of its items. Every edit moves offsets, but only a swap changes the answer, so a query depends on `order` alone. */
  isBelow(item: Item, other: Item): boolean {
    this.order.get();
    return untracked(() => item.start > other.start);
  }

  /** Each name's aliases, in source order. */
  get aliases(): ReadonlyMap<string, readonly Item[]> {
    return this.named.aliases.all;
  }

  /** The definition that a signature describes: the nearest below it, or else above. */
  subjectOf(signature: Item): Item | undefined {
    const candidates = this.named.definitions.get(signature.name ?? '');
    return candidates?.[Math.min(this.lastAbove(candidates, signature) + 1, candidates.length - 1)];
  }

  /** The index of the last of these that is the item or above it, or -1. */
  lastAbove(candidates: readonly Item[], item: Item): number {
    return lastAtMost(candidates, 0, (candidate) => Number(this.isBelow(candidate, item)));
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

const ranksIn = query(({ items }: Document) => new Map(items.map((item, rank) => [item, rank])));

/** Spans count from the item's start, so what is known about it outlives edits elsewhere. */
export class Item extends QueryOwner implements ParsedPiece, Linked {
  readonly kind: ItemKind;
  readonly name: string | undefined;
  private readonly currentPlace: Input<Place>;
  private readonly offset: Input<number>;
  private readonly source: Input<string>;

  constructor(
    text: string,
    piece: Piece,
    readonly document: Document,
  ) {
    super();
    this.source = new Input(text);
    this.kind = piece.kind;
    this.name = piece.name;
    this.offset = new Input(piece.start);
    this.currentPlace = new Input(piece.place);
  }

  get text(): string {
    return this.source.get();
  }

  /** The new text must have the same kind and name. */
  set text(text: string) {
    this.source.set(text);
  }

  get start(): number {
    return this.offset.get();
  }

  set start(offset: number) {
    this.offset.set(offset);
  }

  get place(): Place {
    return this.currentPlace.get();
  }

  set place(place: Place) {
    this.currentPlace.set(place);
  }

  get end(): number {
    return this.start + this.text.length;
  }

  /** Its parse is made in steps. */
  get isLong(): boolean {
    return this.text.length > LONGEST_AT_ONCE;
  }

  /** A definition, a bare term or an expected value. */
  get isTerm(): boolean {
    return hasTerm(this.kind);
  }

  get parsed(): Parsed {
    return (parseSlotOf(this).value ??= parse(this));
  }

  get tree(): TermTree | undefined {
    const { parsed } = this;
    return parsed.kind === 'term' ? parsed : undefined;
  }

  get typeTree(): TypeTree | undefined {
    const { parsed } = this;
    return parsed.kind === 'type' ? parsed : undefined;
  }

  /** Its name, or the first token of a bare term: where a message about the whole item goes. */
  get head(): Span {
    const scanner = new Scanner(this.text, this.document.dialect);
    scanner.next();
    if (this.kind === 'alias') scanner.next();
    return { start: scanner.start, end: scanner.end };
  }

  get lambdaSign(): string | undefined {
    return lambdaSignOf(this.text, this.document.dialect);
  }

  /** The distinct names that the item uses and does not bind. */
  get names(): readonly string[] {
    return namesOf(this);
  }

  /** For each of `names` its definition; none for a numeral or a free variable. */
  get targets(): readonly (Item | undefined)[] {
    return linksOf(this).targets;
  }

  /** One of them comes later in this file. */
  get usesBelow(): boolean {
    return linksOf(this).usesBelow;
  }

  get signatures(): readonly Item[] {
    return linksOf(this).signatures;
  }

  /** The plain term, which is what a use of the item means. The item must parse. */
  get term(): Term {
    const { tree } = this;
    if (!tree) throw new Error(`The item at ${this.start} has no term.`);
    return tree.isNeal ? erasureOf(this) : tree.term;
  }

  /** What a name means here: this definition, the nearest above, the first below, or an imported one. */
  definitionOf(name: string): Item | undefined {
    return this.lookUp('definitions', name);
  }

  aliasOf(name: string): Item | undefined {
    return this.lookUp('aliases', name);
  }

  private lookUp(space: Namespace, name: string): Item | undefined {
    const { document } = this;
    const candidates = document.isHvm4 ? undefined : document.named[space].get(name);
    if (!candidates) return document.resolver.importedAs(document, space, name);
    const above = candidates.length === 1 ? 0 : document.lastAbove(candidates, this);
    return candidates[Math.max(0, above)];
  }

  /** Its index in the file. An item that is being completed stands for the one at its place. */
  get rank(): number {
    const ranks = ranksIn(this.document);
    return ranks.get(this) ?? ranks.get(this.document.itemAbove(this.start) as Item) ?? -1;
  }

  /** The place of a name in `names`, or -1. */
  indexOf(name: string): number {
    const { names } = this;
    return names.length < 16 ? names.indexOf(name) : (nameIndexOf(this).get(name) ?? -1);
  }

  targetOf(name: string): Item | undefined {
    return this.targets[this.indexOf(name)];
  }

  isFree(name: string): boolean {
    return !this.targetOf(name) && !isNumeral(name);
  }

  /** It uses no definition: every name that it does not bind is a free variable. */
  get isSelfContained(): boolean {
    return this.names.every((name) => this.isFree(name));
  }

  resolve(name: string): Linked | undefined {
    return this.targetOf(name) ?? (isNumeral(name) ? new Numeral(Number(name)) : undefined);
  }

  /** Any term, with the meaning that its names would have in this item. */
  linked(term: Term): Linked {
    return { term, resolve: (name) => this.definitionOf(name) ?? this.resolve(name) };
  }

  /** HVM4 has one book of definitions for a run, so the file that is run says what a name means in all the others. */
  get book(): Book | undefined {
    return this.document.isHvm4 ? (name) => this.definitionOf(name) : undefined;
  }

  /** The `targets` of a definition that this item uses, in a run of this item. */
  targetsOf(used: Item): readonly (Item | undefined)[] {
    return this.document.isHvm4 ? used.names.map((name) => this.definitionOf(name)) : used.targets;
  }

  /** The item and the definitions that it uses, directly or not, the nearest first. */
  transitiveDependencies(): Set<Item> {
    const reached = new Set<Item>([this]);
    for (const item of reached) for (const target of this.targetsOf(item)) if (target) reached.add(target);
    return reached;
  }
}

/** Ohm takes some tens of milliseconds for this many characters. */
const LONGEST_AT_ONCE = 5_000;

/** The parse of a long item, which may have begun. */
const parsingOf = query(({ text, kind, document }: Item) => ({
  steps: document.reader.parse(text, kind, document.dialect),
  result: undefined as Parsed | undefined,
}));

/** Parses an item if that is still to do, with pauses in a long one. */
export function* parseInSteps(item: Item): Generator<void> {
  for (; item.isLong && !parsingOf(item).result; yield)
    parsingOf(item).result = parsingOf(item).steps.next().value ?? undefined;
  if (!parseSlotOf.isCached(item)) yield void parseSlotOf(item);
}

function parse(item: Item): Parsed {
  work.parsed++;
  if (!item.isLong) return finish(item.document.reader.parse(item.text, item.kind, item.document.dialect));
  const parsing = parsingOf(item);
  while (!parsing.result) parsing.result = parsing.steps.next().value ?? undefined;
  return parsing.result;
}

export const parseSlotOf = query((item: Item): { value: Parsed | undefined } => ({ value: parse(item) }));

const namesOf = query(({ tree }: Item, previous?: readonly string[]) =>
  orPrevious([...new Set(tree?.names.map(({ name }) => name))], previous),
);

const nameIndexOf = query(({ names }: Item) => new Map(names.map((name, index) => [name, index])));

/** The inverse of `subjectOf`: those between the previous definition of its name and it, and for the last also those below. */
function signaturesOf(item: Item): readonly Item[] {
  const { document, name = '' } = item;
  const signatures = item.kind === 'definition' && document.named.signatures.get(name);
  if (!signatures) return NO_ITEMS;
  const definitions = document.named.definitions.get(name) ?? NO_ITEMS;
  const index = document.lastAbove(definitions, item);
  if (definitions[index] !== item) return NO_ITEMS;
  const countAbove = (definition: Item): number => document.lastAbove(signatures, definition) + 1;
  return signatures.slice(
    index === 0 ? 0 : countAbove(definitions[index - 1]),
    index === definitions.length - 1 ? signatures.length : countAbove(item),
  );
}

type Links = Pick<Item, 'targets' | 'signatures' | 'usesBelow'>;

const linksOf = query((item: Item, previous?: Links): Links => {
  const { document } = item;
  const targets = orPrevious(
    item.names.map((name) => item.definitionOf(name)),
    previous?.targets,
  );
  const signatures = orPrevious(signaturesOf(item), previous?.signatures);
  const usesBelow = targets.some((target) => target?.document === document && document.isBelow(target, item));
  const isSame =
    targets === previous?.targets && signatures === previous.signatures && usesBelow === previous.usesBelow;
  return isSame ? previous : { targets, signatures, usesBelow };
});

const erasureOf = query((item: Item): Term =>
  erase((item.tree as TermTree).term, (name) => item.isFree(name)),
);
