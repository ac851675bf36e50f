/** A definition, signature or bare term, with all that is known about it. An edit elsewhere leaves it as it is. */
import type { Span } from '../base/span';
import type { Meaning } from '../infer/constraints';
import { erase } from '../neal/erase';
import type { NameKind } from '../neal/legality';
import { lambdaSignOf, type ParsedPiece } from '../syntax/format';
import { parseItem, type Convention, type Parsed } from '../syntax/parse';
import { Scanner } from '../syntax/scanner';
import type { ItemKind, Piece, Place } from '../syntax/split';
import type { TermTree } from '../syntax/tree';
import { isNumeral, Numeral } from '../term/numeral';
import type { Linked } from '../term/paste';
import type { Term } from '../term/term';
import type { Outcome } from './check';

/** What one of an item's names stands for. */
export interface Link {
  /** None for a numeral or a free variable. */
  readonly target: Item | undefined;
  readonly meaning: Meaning;
  /** The target leads back to the item. */
  readonly isCyclic: boolean;
}

/** How much was computed rather than reused, for the tests of incrementality. */
export const work = { parsed: 0, inferred: 0 };

export const NO_ITEMS: readonly Item[] = [];

export class Item implements ParsedPiece, Linked {
  readonly kind: ItemKind;
  readonly name: string | undefined;

  // Set by the document at each edit.
  start: number;
  place: Place;
  signatures = NO_ITEMS;

  // Set by the checker. `links` is parallel to `names`, and is replaced only when an entry changes.
  links: readonly Link[] = [];
  outcome: Outcome | undefined;
  checkedRevision = -1;
  /** The targets of `links` are right for as long as the document's layout is this one. */
  linkedLayout = -1;

  private cachedParse: Parsed | undefined;
  /** Erasure depends on which names are free, so it holds for these links. */
  private erased: { readonly term: Term; readonly links: readonly Link[] } | undefined;
  private cachedNames: readonly string[] | undefined;
  private numerals: Map<string, Numeral> | undefined;
  private nameIndex: Map<string, number> | undefined;

  constructor(
    public text: string,
    piece: Piece,
    readonly convention: Convention,
  ) {
    this.kind = piece.kind;
    this.name = piece.name;
    this.start = piece.start;
    this.place = piece.place;
  }

  /** Takes new text with the same kind and name, and forgets all that came from the old. */
  rewrite(text: string): void {
    this.text = text;
    this.release();
    this.cachedNames = this.nameIndex = this.outcome = undefined;
    this.links = [];
    this.linkedLayout = -1;
  }

  /** Lets the tree go. It is parsed again if it is needed. */
  release(): void {
    this.cachedParse = this.erased = undefined;
  }

  get end(): number {
    return this.start + this.text.length;
  }

  get parsed(): Parsed {
    if (this.cachedParse) return this.cachedParse;
    work.parsed++;
    return (this.cachedParse = parseItem(this.text, this.kind, this.convention));
  }

  get tree(): TermTree | undefined {
    const { parsed } = this;
    return parsed.kind === 'term' ? parsed : undefined;
  }

  /** The distinct names that the item uses and does not bind. */
  get names(): readonly string[] {
    return (this.cachedNames ??= [...new Set(this.tree?.names.map(({ name }) => name))]);
  }

  /** Its name, or the first token of a bare term: where a message about the whole item goes. */
  get head(): Span {
    const scanner = new Scanner(this.text);
    scanner.next();
    return { start: 0, end: scanner.end };
  }

  get lambdaSign(): string | undefined {
    return lambdaSignOf(this.text);
  }

  linkOf(name: string): Link | undefined {
    if (this.names.length < 16) return this.links[this.names.indexOf(name)];
    this.nameIndex ??= new Map(this.names.map((known, index) => [known, index]));
    return this.links[this.nameIndex.get(name) ?? -1];
  }

  meaningOf(name: string): Meaning {
    return this.linkOf(name)?.meaning ?? 'free';
  }

  kindOf(name: string): NameKind {
    const meaning = this.meaningOf(name);
    if (meaning === 'free') return 'free';
    return meaning !== 'unknown' && meaning.basis.length > 0 ? 'open' : 'closed';
  }

  /** The plain term, which is what a use of the item means. The item must parse, and be checked. */
  get term(): Term {
    const { tree, links } = this;
    if (!tree) throw new Error(`The item at ${this.start} has no term.`);
    if (!tree.isNeal) return tree.term;
    if (this.erased?.links !== links)
      this.erased = { links, term: erase(tree.term, (name) => this.meaningOf(name) === 'free') };
    return this.erased.term;
  }

  resolve(name: string): Linked | undefined {
    const target = this.linkOf(name)?.target;
    if (target || !isNumeral(name)) return target;
    const numerals = (this.numerals ??= new Map<string, Numeral>());
    if (!numerals.has(name)) numerals.set(name, new Numeral(Number(name)));
    return numerals.get(name);
  }

  /** The item and the definitions that it uses, directly or not. They must be checked. */
  closure(): Set<Item> {
    const reached = new Set<Item>([this]);
    for (const item of reached) for (const { target } of item.links) if (target) reached.add(target);
    return reached;
  }
}
