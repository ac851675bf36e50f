/** A file, and its items: definitions, signatures and bare terms. An edit keeps every item whose text is unchanged. */
import { addTo, haveSameEntries, lastAtMost } from '../base/collections';
import { FILE_TOO_LARGE, isLongerThan, LIMITS } from '../base/limits';
import { Lines, sharedEnds } from '../base/lines';
import { baseNameOf } from '../base/paths';
import type { Span } from '../base/span';
import { erase } from '../neal/erase';
import { dialectOf } from '../syntax/dialects/choose';
import type { Dialect } from '../syntax/dialects/dialect';
import { STANDARD } from '../syntax/dialects/standard';
import { findForeign, type Foreign } from '../syntax/foreign';
import type { ParsedPiece } from '../syntax/format';
import { type Parsed, parseInSteps, parseItem } from '../syntax/parse';
import { type Requirement, requirementIn } from '../syntax/pragmas';
import { resplit } from '../syntax/resplit';
import { Scanner } from '../syntax/scanner';
import type { ItemKind, Piece, Place } from '../syntax/split';
import { lambdaSignOf } from '../syntax/tokens';
import type { TermTree } from '../syntax/tree';
import type { TypeTree } from '../syntax/type-tree';
import { isNumeral, Numeral } from '../term/numeral';
import type { Linked } from '../term/paste';
import type { Term } from '../term/term';
import { fact, Input, Memoised } from './memo';
import { reuseItems } from './reuse';

/** How much was computed rather than reused, for the tests of incrementality. */
export const work = { parsed: 0, inferred: 0 };

/** What the user says about files that do not say it themselves. */
export interface Reading {
  readonly syntax?: string;
  readonly require?: Requirement;
}

/** What a file knows of the others. */
export interface Neighbours {
  /** The folder that has the standard library's `std/`. */
  readonly library: string;
  /** A file, why it cannot be read, or nothing if it has not been tried. */
  find(path: string): Document | string | undefined;
  /** What a name that the file does not define means there. */
  importedAs(document: Document, space: Namespace, name: string): Item | undefined;
}

export type Namespace = 'definitions' | 'aliases';

const ALONE: Neighbours = { library: '', find: () => undefined, importedAs: () => undefined };
const NO_ITEMS: readonly Item[] = [];

export class Document extends Memoised {
  /** Its items need not keep their trees, which spares the garbage collector. */
  isReadOnce = false;
  /** Where the latest edit ended, if it only added or only removed text, as typing does. */
  editedAt: number | undefined;
  /** Imports that the text does not have, each with the path of its file. */
  readonly preludes: ReadonlyMap<Item, string>;
  private readonly isBuilt: boolean = false;
  private readonly source = new Input('');
  private readonly layout = new Input(NO_ITEMS);
  private readonly chosenDialect = new Input(STANDARD);
  private readonly program = new Input(false);
  private readonly obstacle = new Input<Foreign | undefined>(undefined);

  constructor(
    text: string,
    readonly path = '',
    reading: Reading = {},
    readonly neighbours = ALONE,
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
    this.update(text, reading);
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

  /** Its bare terms need certificates, and nothing in it needs a type. */
  get isProgram(): boolean {
    return this.program.get();
  }

  /** Why the file is not read at all. It then has no items. */
  get foreign(): Foreign | undefined {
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
    return this.items.filter((item) => item.isTerm);
  }

  /** Each name's definitions, in source order. */
  get definitions(): ReadonlyMap<string, readonly Item[]> {
    return indexOf(this).definitions;
  }

  update(text: string, reading: Reading = {}): void {
    const dialect = dialectOf(text, reading.syntax);
    const old = dialect === this.dialect ? this.items : NO_ITEMS;
    const isTooLarge = isLongerThan(text, LIMITS.fileBytes);
    const items = isTooLarge
      ? NO_ITEMS
      : reuseItems(
          old,
          resplit(this.text, text, old, dialect),
          text,
          (own, piece) => new Item(own, piece, this),
        );
    const foreign = isTooLarge ? TOO_LARGE : findForeign(text, dialect, items);
    const requirement = requirementIn(text, dialect) ?? reading.require;
    this.program.set(requirement ? requirement === 'safety' : dialect.isForPrograms === true);
    if (text !== this.text && this.isBuilt) this.editedAt = typedAt(this.text, text);
    this.source.set(text);
    this.chosenDialect.set(dialect);
    this.obstacle.set(foreign);
    this.replaceItems(foreign ? NO_ITEMS : items);
  }

  override dispose(): void {
    this.replaceItems(NO_ITEMS);
    for (const prelude of this.preludes.keys()) prelude.dispose();
    super.dispose();
  }

  private replaceItems(items: readonly Item[]): void {
    const old = this.items;
    if (items === old) return;
    this.layout.set(items);
    const kept = new Set(old.length > 0 ? items : NO_ITEMS);
    for (const item of old) if (!kept.has(item)) item.dispose();
  }

  /** The definition that a signature describes: the nearest below it, or else above. */
  subjectOf(signature: Item): Item | undefined {
    return nearestBelow(this.definitions.get(signature.name ?? ''), signature);
  }

  /** Each name's aliases, in source order. */
  get aliases(): ReadonlyMap<string, readonly Item[]> {
    return indexOf(this).aliases;
  }

  aliasOf(name: string, offset: number): Item | undefined {
    return nearestAbove(this.aliases.get(name), offset) ?? this.neighbours.importedAs(this, 'aliases', name);
  }

  /** What a name means at an offset: the definition that it stands in, the nearest above, one below, or an imported one. */
  definitionOf(name: string, offset: number): Item | undefined {
    return (
      nearestAbove(this.definitions.get(name), offset) ??
      this.neighbours.importedAs(this, 'definitions', name)
    );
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

const TOO_LARGE: Foreign = { code: 'too-large', span: { start: 0, end: 0 }, message: FILE_TOO_LARGE };

const linesOf = fact(({ text }: Document) => new Lines(text));
const lambdaSignIn = fact(({ text, dialect }: Document) => lambdaSignOf(text, dialect));

const indexOf = fact(({ items }: Document) => {
  const [definitions, signatures] = [new Map<string, Item[]>(), new Map<Item, Item[]>()];
  const aliases = new Map<string, Item[]>();
  for (const item of items)
    if (item.name !== undefined && item.kind !== 'signature')
      addTo(item.kind === 'alias' ? aliases : definitions, item.name, item);
  for (const item of items) {
    const subject = item.kind === 'signature' && nearestBelow(definitions.get(item.name ?? ''), item);
    if (subject) addTo(signatures, subject, item);
  }
  return { definitions, aliases, signatures };
});

function nearestAbove(candidates: readonly Item[] | undefined, offset: number): Item | undefined {
  if (!candidates || candidates.length === 1) return candidates?.[0];
  return candidates[
    Math.max(
      0,
      lastAtMost(candidates, offset, (item) => item.start),
    )
  ];
}

function nearestBelow(candidates = NO_ITEMS, { start }: Item): Item | undefined {
  return candidates.at(lastAtMost(candidates, start, (item) => item.start) + 1) ?? candidates.at(-1);
}

/** Spans count from the item's start, so what is known about it outlives edits elsewhere. */
export class Item extends Memoised implements ParsedPiece, Linked {
  readonly kind: ItemKind;
  readonly name: string | undefined;
  /** Edits above move these, and no memo notices: keep them out of facts about an item. */
  start: number;
  place: Place;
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
    this.start = piece.start;
    this.place = piece.place;
  }

  get text(): string {
    return this.source.get();
  }

  /** The new text must have the same kind and name. */
  set text(text: string) {
    this.source.set(text);
  }

  get end(): number {
    return this.start + this.text.length;
  }

  get isTerm(): boolean {
    return this.kind === 'definition' || this.kind === 'term';
  }

  get parsed(): Parsed {
    return parsedOf(this);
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

  get signatures(): readonly Item[] {
    return linksOf(this).signatures;
  }

  /** The plain term, which is what a use of the item means. The item must parse. */
  get term(): Term {
    const { tree } = this;
    if (!tree) throw new Error(`The item at ${this.start} has no term.`);
    return tree.isNeal ? erasureOf(this) : tree.term;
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

  resolve(name: string): Linked | undefined {
    return this.targetOf(name) ?? (isNumeral(name) ? new Numeral(Number(name)) : undefined);
  }

  /** The item and the definitions that it uses, directly or not, the nearest first. */
  closure(): Set<Item> {
    const reached = new Set<Item>([this]);
    for (const item of reached) for (const target of item.targets) if (target) reached.add(target);
    return reached;
  }
}

/** Ohm takes some tens of milliseconds for this many characters. */
const LONGEST_AT_ONCE = 5_000;

/** The parse of a long item, which may have begun. */
const parsingOf = fact(({ text, kind, document }: Item) => ({
  steps: parseInSteps(text, kind, document.dialect),
  result: undefined as Parsed | undefined,
}));

/** Takes one step in the parse of a long item, and says whether there was one to take. */
export function advanceParse(item: Item): boolean {
  if (item.text.length <= LONGEST_AT_ONCE) return false;
  const parsing = parsingOf(item);
  if (parsing.result) return false;
  parsing.result = parsing.steps.next().value ?? undefined;
  return true;
}

export const parsedOf = fact((item: Item): Parsed => {
  work.parsed++;
  if (item.text.length <= LONGEST_AT_ONCE) return parseItem(item.text, item.kind, item.document.dialect);
  while (advanceParse(item));
  return parsingOf(item).result as Parsed;
});

const namesOf = fact(({ tree }: Item, previous?: readonly string[]) => {
  const names = [...new Set(tree?.names.map(({ name }) => name))];
  return previous && haveSameEntries(previous, names) ? previous : names;
});

const nameIndexOf = fact(({ names }: Item) => new Map(names.map((name, index) => [name, index])));

const linksOf = fact((item: Item, previous?: Pick<Item, 'targets' | 'signatures'>) => {
  const { document, names, start } = item;
  const targets = names.map((name) => document.definitionOf(name, start));
  const signatures = indexOf(document).signatures.get(item) ?? NO_ITEMS;
  const isSame =
    previous &&
    haveSameEntries(previous.targets, targets) &&
    haveSameEntries(previous.signatures, signatures);
  return isSame ? previous : { targets, signatures };
});

const erasureOf = fact((item: Item): Term =>
  erase((item.tree as TermTree).term, (name) => item.isFree(name)),
);
