/**
 * Tokens, for the work that comes before and around the grammar: splitting a file into items,
 * measuring nesting, finding comments, and wording syntax errors.
 */
import { remember } from '../base/collections';
import type { Span } from '../base/span';

type Punctuation = '(' | ')' | '[' | ']' | '{' | '}' | '.' | '=' | ':' | ';' | ',' | '/' | '!' | '^' | '|';
/** `block` is `eval` or `conf`. */
type Keyword = 'let' | 'in' | 'block';
export type TokenKind =
  | Punctuation
  | Keyword
  | 'name'
  | 'lambda'
  | 'arrow'
  | 'forall'
  | 'step'
  | 'comment'
  | 'path'
  | 'stray'
  | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
}

export interface Lexicon {
  /** The tokens in which a dialect differs from the standard one, as sticky patterns. The first that matches wins. */
  readonly tokens?: readonly (readonly [TokenKind, RegExp])[];
  /** Any space but a blank or a tab starts a token. */
  readonly hasOnlyAsciiSpaces?: boolean;
  /** A term may go on in the first column, and `let` starts the next item anywhere. */
  readonly isFreeForm?: boolean;
}

const LAMBDAS = '\\λ𝜆𝛌𝝀𝝺𝞴';
/** As the source of a pattern. */
export const NAME_CHARACTER = `(?:(?![\\${LAMBDAS}])[\\p{L}\\p{M}\\p{N}_'?])`;
const OPERATOR = /(?:[+*<>=&|%$~^]|-(?!-))+/y;
const REST_OF_LINE = /[^\r\n]*/y;
/** One that is never closed ends with its line. */
const PATH = /"[^"\r\n]*"?/y;

type CharacterClass = TokenKind | 'space' | 'break';

function classify(character: string): CharacterClass {
  if (character === '\n' || character === '\r') return 'break';
  if (/[\s\u200B]/.test(character)) return 'space';
  if (Array.from(LAMBDAS).includes(character)) return 'lambda';
  // Unicode's classes are slow to compile, and many files need none.
  if ((character < '\x80' ? /[\w'?]/ : new RegExp(NAME_CHARACTER, 'u')).test(character)) return 'name';
  if (character === '⊸' || character === '→') return 'arrow';
  if (character === '∀') return 'forall';
  return '()[]{}.=:;,/!^|'.includes(character) ? (character as Punctuation) : 'stray';
}

const ASCII_CLASSES = Array.from({ length: 128 }, (_, code) => classify(String.fromCharCode(code)));
const otherClasses = new Map<number, CharacterClass>();

function classOf(codePoint: number): CharacterClass {
  if (codePoint < 128) return ASCII_CLASSES[codePoint];
  return remember(otherClasses, codePoint, () => classify(String.fromCodePoint(codePoint)));
}

/** A cursor over tokens. It makes no object for each, since it runs over the whole file at each edit. */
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
      } else if (kind !== 'space' || (this.lexicon.hasOnlyAsciiSpaces && !' \t'.includes(text[offset])))
        break;
      else if (offset === this.lineStart && text[offset] === '\uFEFF') this.lineStart++;
    }
    this.start = offset;
    this.isFlush ||= offset === this.lineStart;
    this.isFirstOnLine = this.atLineStart;
    this.kind = this.readOwnToken() ?? this.read(kind as TokenKind);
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

  private readOwnToken(): TokenKind | undefined {
    return this.lexicon.tokens?.find(([, pattern]) => this.take(pattern))?.[0];
  }

  /** Ends the token where a sticky pattern does, if that matches at its start. */
  private take(pattern: RegExp, shortest = 1): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.text) || pattern.lastIndex - this.start < shortest) return false;
    this.end = pattern.lastIndex;
    return true;
  }

  private read(first: TokenKind): TokenKind {
    const { text, start } = this;
    if (first === 'name') return this.readName();
    this.end = first === 'end' ? start : start + (this.codePointAt(start) > 0xffff ? 2 : 1);
    const next = text[start + 1];
    switch (first) {
      case '{':
        return next === '-' && !this.isInContractionMark() ? this.readBlockComment() : first;
      case '/':
        return next === '/' && this.take(REST_OF_LINE) ? 'comment' : first;
      case '=':
        return next === '=' && this.take(OPERATOR) ? 'name' : first;
      case '^':
        return text[start - 1] !== '!' && this.take(OPERATOR) ? 'name' : first;
      case '|':
        return this.take(OPERATOR, 2) ? 'name' : first;
      case 'stray':
        return this.readOther();
      default:
        return first;
    }
  }

  private readOther(): TokenKind {
    const { text, start } = this;
    if ((text[start] === '#' || text.startsWith('--', start)) && this.take(REST_OF_LINE)) return 'comment';
    if (this.last === 'name' && text.endsWith('import', this.lastEnd) && this.take(PATH)) return 'path';
    if (text.startsWith('-o', start) || text.startsWith('->', start)) {
      this.end++;
      return 'arrow';
    }
    // `x => x` must not pass for a definition.
    return !text.startsWith('=>', start - 1) && this.take(OPERATOR) ? 'name' : 'stray';
  }

  private isNameAt(offset: number): boolean {
    return classOf(this.codePointAt(offset)) === 'name';
  }

  /** A hyphen joins two parts of a name, unless it starts the arrow `-o`. */
  private isHyphenAt(offset: number): boolean {
    const { text } = this;
    return (
      text[offset] === '-' &&
      this.isNameAt(offset + 1) &&
      (text[offset + 1] !== 'o' || this.isNameAt(offset + 2))
    );
  }

  /** `]_{` is one mark, unless the `]` ends a list of doors, which leaves `_` as a name. */
  private isInContractionMark(): boolean {
    return this.bodyEnd === this.start - 1 && this.text[this.bodyEnd] === '_';
  }

  private readName(): TokenKind {
    const { text, start } = this;
    let end = start;
    while (end < text.length) {
      const codePoint = this.codePointAt(end);
      if (classOf(codePoint) !== 'name' && !this.isHyphenAt(end)) break;
      end += codePoint > 0xffff ? 2 : 1;
    }
    this.end = end;
    const word = text.slice(start, end);
    return word === 'let' || word === 'in' ? word : 'name';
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
    this.take(REST_OF_LINE);
    return 'stray';
  }
}
