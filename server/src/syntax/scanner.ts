/**
 * Tokens, for the work that comes before and around the grammar: splitting a file into items,
 * measuring nesting, finding comments, and wording syntax errors.
 */
import type { Span } from '../base/span';

export type TokenKind =
  | 'name'
  | 'let'
  | 'in'
  | 'lambda'
  | 'arrow'
  | 'comment'
  | 'path'
  | 'stray'
  | 'end'
  | '('
  | ')'
  | '['
  | ']'
  | '{'
  | '}'
  | '.'
  | '='
  | ':'
  | ';'
  | ','
  | '/'
  | '!'
  | '^'
  | '|';

export interface Token extends Span {
  readonly kind: TokenKind;
}

/** Where the tokens of a dialect differ from the standard ones. */
export interface Lexicon {
  /** A name may start with `@`, and `let` and `in` are names like any other. */
  readonly hasAtNames?: boolean;
  /** A lower-case letter is a whole name, with any primes after it, and `;` starts a comment. */
  readonly hasLetterVariables?: boolean;
  readonly hasLetrec?: boolean;
}

const PUNCTUATION: readonly TokenKind[] = [
  '(',
  ')',
  '[',
  ']',
  '{',
  '}',
  '.',
  '=',
  ':',
  ';',
  ',',
  '/',
  '!',
  '^',
  '|',
];
const LAMBDAS = '\\λ𝜆𝛌𝝀𝝺𝞴';

const OPERATOR = /(?:[+*<>=&|%$~^]|-(?!-))+/y;

type CharacterClass = TokenKind | 'space' | 'break';

function classify(character: string): CharacterClass {
  if (character === '\n' || character === '\r') return 'break';
  if (/[\s\u200B]/.test(character)) return 'space';
  if (/\p{Surrogate}/u.test(character)) return 'stray';
  if (LAMBDAS.includes(character)) return 'lambda';
  if (/[\p{L}\p{M}\p{N}_'?]/u.test(character)) return 'name';
  if (character === '⊸' || character === '→') return 'arrow';
  return PUNCTUATION.find((kind) => kind === character) ?? 'stray';
}

const ASCII_CLASSES = Array.from({ length: 128 }, (_, code) => classify(String.fromCharCode(code)));
const otherClasses = new Map<number, CharacterClass>();

function classOf(codePoint: number): CharacterClass {
  if (codePoint < 128) return ASCII_CLASSES[codePoint];
  let found = otherClasses.get(codePoint);
  if (!found) otherClasses.set(codePoint, (found = classify(String.fromCodePoint(codePoint))));
  return found;
}

/** A cursor over tokens. It allocates nothing, since it runs over the whole file at each edit. */
export class Scanner implements Token {
  kind: TokenKind = 'end';
  start = 0;
  end: number;
  /** Nothing but comments stands before this token on its line. */
  isFirstOnLine = false;
  /** This token's line starts in the first column. */
  isFlush = false;
  /** The two latest tokens that are not comments. */
  last: TokenKind = 'end';
  beforeLast: TokenKind = 'end';
  /** Just past the latest `]` that ends the body of a contraction. */
  private bodyEnd = NaN;
  private lastEnd = 0;
  private atLineStart = true;
  private lineStart: number;
  private unclosedComments?: Set<number>;

  constructor(
    readonly text: string,
    readonly lexicon: Lexicon,
    offset = 0,
  ) {
    this.end = this.lineStart = offset;
  }

  /** Moves to the next token that is not a comment. */
  next(): TokenKind {
    while (this.nextWithComments() === 'comment');
    return this.kind;
  }

  nextWithComments(): TokenKind {
    const { text } = this;
    let offset = this.end;
    let kind: CharacterClass = 'end';
    for (; offset < text.length; offset++, kind = 'end') {
      kind = classOf(this.codePointAt(offset));
      if (kind === 'break') {
        this.atLineStart = true;
        this.isFlush = false;
        this.lineStart = offset + 1;
      } else if (kind !== 'space') break;
      else if (offset === this.lineStart && text[offset] === '\uFEFF') this.lineStart++;
    }
    this.start = offset;
    this.isFlush ||= offset === this.lineStart;
    this.isFirstOnLine = this.atLineStart;
    this.kind = this.read(kind);
    if (this.kind === 'comment') return this.kind;
    this.atLineStart = false;
    if (this.kind === ']' && this.beforeLast !== '/') this.bodyEnd = this.end;
    this.beforeLast = this.last;
    this.last = this.kind;
    this.lastEnd = this.end;
    return this.kind;
  }

  private codePointAt(offset: number): number {
    return this.text.codePointAt(offset) ?? 0;
  }

  private read(first: TokenKind): TokenKind {
    const { text, start } = this;
    if (first === 'name') return this.lexicon.hasLetterVariables ? this.readLetter() : this.readName(start);
    this.end = first === 'end' ? start : start + (this.codePointAt(start) > 0xffff ? 2 : 1);
    const next = text[start + 1];
    switch (first) {
      case '{':
        return next === '-' && !this.isInContractionMark() ? this.readBlockComment() : first;
      case '/':
        return next === '/' ? this.readLineComment() : first;
      case ';':
        return this.lexicon.hasLetterVariables ? this.readLineComment() : first;
      case '=':
        return next === '=' ? (this.readOperator() ?? first) : first;
      case '^':
        return text[start - 1] === '!' ? first : (this.readOperator() ?? first);
      case '|':
        return this.readOperator(2) ?? first;
      case 'stray':
        return this.readOther();
      default:
        return first;
    }
  }

  private readOther(): TokenKind {
    const { text, start } = this;
    if (text[start] === '#' || text.startsWith('--', start)) return this.readLineComment();
    if (text[start] === '@' && this.lexicon.hasAtNames && this.isNameAt(this.end))
      return this.readName(this.end);
    if (text[start] === '"' && this.last === 'name' && text.endsWith('import', this.lastEnd))
      return this.readPath();
    if (text.startsWith('-o', start) || text.startsWith('->', start)) {
      this.end++;
      return 'arrow';
    }
    // `x => x` must not pass for a definition.
    return text.startsWith('=>', start - 1) ? 'stray' : (this.readOperator() ?? 'stray');
  }

  private readOperator(shortest = 1): TokenKind | undefined {
    OPERATOR.lastIndex = this.start;
    if (this.lexicon.hasAtNames || !OPERATOR.test(this.text) || OPERATOR.lastIndex - this.start < shortest)
      return undefined;
    this.end = OPERATOR.lastIndex;
    return 'name';
  }

  /** One that is never closed ends with its line. */
  private readPath(): TokenKind {
    this.skipLine();
    this.end =
      this.start +
      (/^"[^"]*"/.exec(this.text.slice(this.start, this.end))?.[0].length ?? this.end - this.start);
    return 'path';
  }

  private readLetter(): TokenKind {
    const short = /import(?=\s*")|\p{Ll}'*|\d+/uy;
    short.lastIndex = this.start;
    if (!short.test(this.text)) return this.readName(this.start);
    this.end = short.lastIndex;
    return 'name';
  }

  private isNameAt(offset: number): boolean {
    return classOf(this.codePointAt(offset)) === 'name';
  }

  /** A hyphen joins two parts of a name, unless it starts the arrow `-o`. */
  private isHyphenAt(offset: number): boolean {
    const { text } = this;
    return (
      text[offset] === '-' &&
      !this.lexicon.hasAtNames &&
      this.isNameAt(offset + 1) &&
      (text[offset + 1] !== 'o' || this.isNameAt(offset + 2))
    );
  }

  /** `]_{` is one mark, unless the `]` ends a list of doors, which leaves `_` as a name. */
  private isInContractionMark(): boolean {
    return this.bodyEnd === this.start - 1 && this.text[this.bodyEnd] === '_';
  }

  private readName(end: number): TokenKind {
    const { text, start } = this;
    while (end < text.length) {
      const codePoint = this.codePointAt(end);
      if (classOf(codePoint) !== 'name' && !this.isHyphenAt(end)) break;
      end += codePoint > 0xffff ? 2 : 1;
    }
    this.end = end;
    if (this.lexicon.hasAtNames) return 'name';
    if (this.lexicon.hasLetrec && end - start === 6 && text.startsWith('letrec', start)) return 'let';
    if (end - start === 3 && text[start] === 'l' && text.startsWith('let', start)) return 'let';
    return end - start === 2 && text[start] === 'i' && text[start + 1] === 'n' ? 'in' : 'name';
  }

  private readLineComment(): TokenKind {
    this.skipLine();
    return 'comment';
  }

  private skipLine(): void {
    const { text } = this;
    while (this.end < text.length && text[this.end] !== '\n' && text[this.end] !== '\r') this.end++;
  }

  /** A comment that is never closed is a stray token up to the end of its line, and spares the rest. */
  private readBlockComment(): TokenKind {
    if (!this.unclosedComments?.has(this.start)) {
      const open: number[] = [];
      const marks = /\{-|-\}/g;
      marks.lastIndex = this.start;
      for (let mark = marks.exec(this.text); mark; mark = marks.exec(this.text)) {
        if (mark[0] === '{-') open.push(mark.index);
        else open.pop();
        if (open.length > 0) continue;
        this.end = marks.lastIndex;
        return 'comment';
      }
      this.unclosedComments = new Set(open);
    }
    this.skipLine();
    return 'stray';
  }
}
