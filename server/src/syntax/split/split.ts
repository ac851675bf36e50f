/**
 * Cuts a file into items without parsing them, so that each is parsed, cached and blamed alone.
 *
 *     two = λf x.          a definition: the trailing binder keeps it open
 *     f (f x)
 *     open = (two          broken, but it ends here: its bracket is never closed
 *     let id = λx. x       an outermost let lists definitions
 *     in id                and its body is a bare term, which runs on
 *     two
 */
import type { Span } from '../../base/span';
import { Openers } from '../brackets';
import { usesRec } from '../let-rec';
import { type Lexicon, Scanner, type Token, type TokenKind } from '../scanner';
import { codeTokens, nameAt } from '../tokens';

/**
 * An `expectation`, such as `= 5`, gives the value of the bare term above it. A written reduction is a `block`,
 * such as `eval name : term`, and each `step` below it, such as `=b> term`.
 */
export type ItemKind =
  'definition' | 'signature' | 'alias' | 'import' | 'term' | 'expectation' | 'block' | 'step';

/** The first token of such an item has the same kind. */
export function isOfBlock(kind: ItemKind | TokenKind): kind is 'block' | 'step' {
  return kind === 'block' || kind === 'step';
}

export function hasTerm(kind: ItemKind): boolean {
  return kind === 'definition' || kind === 'term' || kind === 'expectation' || isOfBlock(kind);
}

/** At the top of the file, after a `let` that has no `in`, or in a program `let binding; binding in body`. */
export type Place = 'file' | 'line' | 'binding' | 'body';

/** From an item's first token to its last, without the `;`. */
export interface Piece extends Span {
  readonly kind: ItemKind;
  readonly place: Place;
  /** What a definition or an alias defines, or what a signature describes. */
  readonly name: string | undefined;
}

/** `place` is where the text starts, if it is a part of a file. */
export function split(text: string, lexicon: Lexicon, place: Place = 'file'): Piece[] {
  return new Splitter(text, lexicon, place).pieces();
}

/** Whether an item's first line is enough to tell that it is a definition or a signature. */
export function isDeclaration(text: string, lexicon: Lexicon): boolean {
  const scanner = new Scanner(text, lexicon);
  scanner.next();
  return startsDeclaration(scanner, new Openers());
}

/** Whether the scanner is at the start of a line like `name parameters =` or `name :`. */
function startsDeclaration(scanner: Scanner, open: Openers): boolean {
  if (scanner.kind !== 'name' || !scanner.isFirstOnLine) return false;
  if (open.innermost?.kind === '{' && !scanner.isFlush) return false; // the N=x,y of a contraction
  const ahead = new Scanner(scanner.text, scanner.lexicon, scanner.start);
  ahead.next();
  if (ahead.next() === ':') return !ahead.isFirstOnLine;
  while (ahead.kind === 'name' && !ahead.isFirstOnLine) ahead.next();
  return ahead.kind === '=' && !ahead.isFirstOnLine;
}

/** The offsets of the closers that close nothing, the `let`s without an `in`, and the brackets left open at a `;`, a declaration or a line of a block. */
export function findUnpaired(text: string, lexicon: Lexicon): Set<number> {
  const unpaired = new Set<number>();
  const open = new Openers((offset) => unpaired.add(offset));
  for (const scanner = new Scanner(text, lexicon); scanner.next() !== 'end';) {
    if (scanner.kind === ';' || startsDeclaration(scanner, open)) open.abandonUntil('let');
    if (isOfBlock(scanner.kind)) open.abandonUntil();
    open.take(scanner);
  }
  open.abandonUntil();
  return unpaired;
}

/** `type Nat a = …` is an alias only if its right side can be no term. Otherwise it defines `type`. */
function aliasNameIn(text: string, lexicon: Lexicon): string | undefined {
  const tokens = codeTokens(text, lexicon);
  const [keyword, name] = tokens;
  if (keyword.end !== 'type'.length || name?.kind !== 'name') return undefined;
  const kinds = tokens.map(({ kind }) => kind).join(' ');
  const isType =
    !kinds.includes('lambda') && /arrow|forall|name \.|! (\^ (name|\{ name \}) )?name/.test(kinds);
  return isType ? nameAt(text, name.start, name.end) : undefined;
}

const WANTS_MORE: ReadonlySet<TokenKind> = new Set([
  '=',
  ':',
  '.',
  'arrow',
  'forall',
  'lambda',
  'in',
  '!',
  '|',
  'block',
  'step',
]);

class Splitter {
  private readonly scanner: Scanner;
  private readonly open = new Openers();
  private usesRec?: boolean;
  private unpaired?: Set<number>;

  // The item being read.
  private start = 0;
  private kind: ItemKind = 'term';
  private hasOnlyNames = true;
  private hasLet = false;
  private endsInBinder = false;

  constructor(
    private readonly text: string,
    lexicon: Lexicon,
    private place: Place,
  ) {
    this.scanner = new Scanner(text, lexicon);
  }

  pieces(): Piece[] {
    const { scanner } = this;
    const pieces: Piece[] = [];
    scanner.next();
    while (scanner.kind !== 'end') {
      const { kind, start, end } = scanner;
      if (kind === ';') {
        scanner.next();
      } else if (kind === 'let' && this.place !== 'binding' && (this.isClosed(start) || this.isLetLine())) {
        this.place = this.isClosed(start) ? 'binding' : 'line';
        scanner.next();
        if (this.isKeywordRec()) scanner.next();
      } else if (kind === 'in' && this.place === 'binding') {
        const following = scanner.next();
        const hasBody = following !== 'end' && following !== ';' && !startsDeclaration(scanner, this.open);
        // The lone `in` becomes a broken item, which reports the missing body.
        if (!hasBody) pieces.push({ start, end, kind: 'term', place: 'body', name: undefined });
        this.place = hasBody ? 'body' : 'file';
      } else {
        pieces.push(this.readItem());
        if (this.place !== 'binding') this.place = 'file';
      }
    }
    return pieces;
  }

  private isClosed(offset: number): boolean {
    return !(this.unpaired ??= findUnpaired(this.text, this.scanner.lexicon)).has(offset);
  }

  /** A scanner just past the token in hand. */
  private ahead(): Scanner {
    return new Scanner(this.text, this.scanner.lexicon, this.scanner.end);
  }

  /** `let name = term`, as in a REPL. */
  private isLetLine(): boolean {
    const ahead = this.ahead();
    while (ahead.next() === 'name');
    return this.place === 'file' && ahead.kind === '=' && ahead.beforeLast === 'name';
  }

  private isKeywordRec(): boolean {
    const { text, scanner } = this;
    if (text.slice(scanner.start, scanner.end) !== 'rec' || this.ahead().next() !== 'name') return false;
    return !(this.usesRec ??= usesRec(text, scanner.lexicon));
  }

  private readItem(): Piece {
    const { scanner, place } = this;
    const { start, end: firstEnd, kind: first } = scanner;
    let end: number;
    this.kind = this.kindAfter(this.kind, first);
    this.start = start;
    this.hasOnlyNames = this.kind === 'term' || this.kind === 'definition';
    this.hasLet = place === 'body';
    do {
      this.take(scanner);
      end = scanner.end;
      scanner.next();
    } while (!this.endsHere());
    this.open.abandonUntil();
    const alias =
      this.kind === 'definition' &&
      this.text.startsWith('type', start) &&
      aliasNameIn(this.text.slice(start, end), scanner.lexicon);
    if (alias) return { start, end, kind: 'alias', place, name: alias };
    const name =
      ['definition', 'signature'].includes(this.kind) && first === 'name'
        ? nameAt(this.text, start, firstEnd)
        : undefined;
    return { start, end, kind: this.kind, place, name };
  }

  /** As far as the first token tells. In a block, a bare `=` is a step that lacks its operator. */
  private kindAfter(previous: ItemKind, first: TokenKind): ItemKind {
    if (isOfBlock(first)) return first;
    if (this.place === 'binding') return 'definition';
    return first !== '=' ? 'term' : isOfBlock(previous) ? 'step' : 'expectation';
  }

  private take({ kind, start, beforeLast }: Scanner): void {
    if (kind !== 'name') {
      if (this.hasOnlyNames && kind === '=') this.kind = 'definition';
      if (this.hasOnlyNames && kind === 'path' && this.text.startsWith('import', this.start))
        this.kind = 'import';
      if (this.hasOnlyNames && kind === ':') this.kind = 'signature';
      this.hasOnlyNames = false;
      this.hasLet ||= kind === 'let' && this.isClosed(start);
      this.open.take(this.scanner);
    }
    this.endsInBinder = kind === 'name' && beforeLast === 'lambda' && start > this.start;
  }

  /** Whether the item ends before the scanner's token. */
  private endsHere(): boolean {
    const { scanner, open } = this;
    const last = scanner.beforeLast;
    if (scanner.kind === 'end' || isOfBlock(scanner.kind)) return true;
    if (scanner.kind === 'let' && scanner.lexicon.isFreeForm) return true;
    if (scanner.kind === ';') {
      open.abandonUntil('let');
      return !(open.has('let') && this.isInClosedOpener());
    }
    if (scanner.kind === 'in' && this.place === 'binding') return !open.has('let');
    if (!scanner.isFirstOnLine) return false;
    if (this.kind === 'import') return true;

    if (scanner.lexicon.isFreeForm && this.place === 'line' && this.hasOnlyNames) return false;

    // A lone `=` is an expected value that has yet to be filled in.
    const isBlank = this.kind === 'expectation' && last === '=' && !open.innermost;
    const isFinished = isBlank || (!open.innermost && !WANTS_MORE.has(last) && !this.endsInBinder);
    // But for an indented `=` after nothing but names, which has always made a definition.
    if (scanner.kind === '=' && isFinished && hasTerm(this.kind) && this.kind !== 'definition')
      return scanner.isFlush || !this.hasOnlyNames;
    if (scanner.lexicon.isFreeForm) return scanner.isFlush && last !== 'block' && this.startsOwnItem();
    const runsOn = this.place === 'binding' || (this.kind === 'term' && this.hasLet);
    if (scanner.isFlush && isFinished && !runsOn) return true;
    if (startsDeclaration(scanner, open)) {
      if (open.innermost?.kind !== 'let') return scanner.isFlush || !this.hasOnlyNames;
      if (!this.isInClosedOpener()) return true;
      return scanner.isFlush && last !== ';' && last !== 'let';
    }
    return scanner.isFlush && !runsOn && open.innermost !== undefined && !this.isInClosedOpener();
  }

  /** The line cannot go on with a term: it is a declaration or an import, or has an expected value below it. */
  private startsOwnItem(): boolean {
    const pattern = /import\s*"|.*[\r\n]+=\s/y;
    pattern.lastIndex = this.scanner.start;
    return startsDeclaration(this.scanner, this.open) || pattern.test(this.text);
  }

  private isInClosedOpener(): boolean {
    return this.isClosed((this.open.innermost as Token).start);
  }
}
