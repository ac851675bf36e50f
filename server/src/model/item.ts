/** One part of a file: a definition, a signature, an alias, an import, a bare term, an expected value, or a line of a block. */
import { Input, orPrevious, query, QueryOwner } from '../base/query';
import type { Span } from '../base/span';
import { erase } from '../neal/erase';
import { headerIn } from '../syntax/blocks';
import { finish, parseByRegions, parseItem } from '../syntax/parse/parse';
import type { Parsed, TermTree, TypeTree } from '../syntax/parse/parsed';
import type { ParsedPiece } from '../syntax/print/format';
import { Scanner } from '../syntax/scanner';
import { hasTerm, type ItemKind, type Piece, type Place } from '../syntax/split/split';
import { lambdaSignOf } from '../syntax/tokens';
import { isNumeral, Numeral } from '../term/numeral';
import type { Linked } from '../term/paste';
import type { HvmVersion } from '../term/runtimes';
import type { Term } from '../term/term';
import type { Document } from './document';

/** How much was computed rather than reused, for the tests of incrementality. */
export const work = { parsed: 0, inferred: 0 };

export const NO_ITEMS: readonly Item[] = [];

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

  get start(): number {
    return this.offset.get();
  }

  set start(offset: number) {
    this.offset.set(offset);
  }

  get place(): Place {
    return this.currentPlace.get();
  }

  /** The piece must have the same kind and name. */
  refit(text: string, { start, place }: Piece): this {
    this.source.set(text);
    this.offset.set(start);
    this.currentPlace.set(place);
    return this;
  }

  get end(): number {
    return this.start + this.text.length;
  }

  /** Its parse is made in steps. */
  get isLong(): boolean {
    return this.text.length > LONGEST_AT_ONCE;
  }

  /** A definition, a bare term, an expected value, or a line of a block. */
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
    if (this.kind === 'block') return headerIn(this.text, this.document.dialect).span;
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
    return targetsIn(this);
  }

  get signatures(): readonly Item[] {
    return signaturesOf(this);
  }

  /** For a signature, the definition that it describes, if there is one. Any other item is its own subject. */
  get subject(): Item | undefined {
    return this.kind === 'signature' ? this.document.subjectOf(this) : this;
  }

  /** The plain term, which is what a use of the item means. The item must parse. */
  get term(): Term {
    const { tree } = this;
    if (!tree) throw new Error(`The item at ${this.start} has no term.`);
    return tree.isNeal ? erasureOf(this) : tree.term;
  }

  /** What a name means here. */
  definitionOf(name: string): Item | undefined {
    return this.document.language.lookUp(this, 'definitions', name);
  }

  aliasOf(name: string): Item | undefined {
    return this.document.language.lookUp(this, 'aliases', name);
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

  get book(): ((name: string) => Item | undefined) | undefined {
    return this.document.language.bookOf?.(this.document);
  }

  get hvm(): HvmVersion {
    return this.document.hvm;
  }

  /** The `targets` of a definition that this item uses, in a run of this item. */
  targetsOf(used: Item): readonly (Item | undefined)[] {
    const { book } = this;
    return book ? used.names.map(book) : used.targets;
  }

  /** The item and the definitions that it uses, directly or not, the nearest first. */
  transitiveDependencies(): Item[] {
    const reached = new Set<Item>([this]);
    for (const item of reached) for (const target of this.targetsOf(item)) if (target) reached.add(target);
    return [...reached];
  }
}

/** Ohm takes some tens of milliseconds for this many characters. */
const LONGEST_AT_ONCE = 5_000;

/** The parse of a long item, which may have begun. */
const parsingOf = query(({ text, kind, document }: Item) => ({
  steps: parseByRegions(text, kind, document.dialect, document.language),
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
  if (!item.isLong) return parseItem(item.text, item.kind, item.document.dialect, item.document.language);
  return (parsingOf(item).result ??= finish(parsingOf(item).steps));
}

export const parseSlotOf = query((item: Item): { value: Parsed | undefined } => ({ value: parse(item) }));

const namesOf = query(({ tree }: Item, previous?: readonly string[]) =>
  orPrevious([...new Set(tree?.names.map(({ name }) => name))], previous),
);

const nameIndexOf = query(({ names }: Item) => new Map(names.map((name, index) => [name, index])));

/** The inverse of `subjectOf`: those between the previous definition of its name and it, and for the last also those below. */
function findSignatures(item: Item): readonly Item[] {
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

const signaturesOf = query((item: Item, previous?: readonly Item[]) =>
  orPrevious(findSignatures(item), previous),
);

const targetsIn = query((item: Item, previous?: Item['targets']) => {
  const targets = item.names.map((name) => item.definitionOf(name));
  return orPrevious(targets, previous);
});

const erasureOf = query((item: Item): Term =>
  erase((item.tree as TermTree).term, (name) => item.isFree(name)),
);
