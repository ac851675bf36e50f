/** Questions about a text that its tokens answer. */
import type { Span } from '../base/span';
import { type Lexicon, Scanner, type Token } from './scanner';

/** All the tokens of `text`, comments included. */
export function tokenize(text: string, lexicon: Lexicon): Token[] {
  const tokens: Token[] = [];
  for (const scanner = new Scanner(text, lexicon); scanner.nextWithComments() !== 'end';) {
    tokens.push({ kind: scanner.kind, start: scanner.start, end: scanner.end });
  }
  return tokens;
}

/** All but the comments. */
export function codeTokens(text: string, lexicon: Lexicon): Token[] {
  return tokenize(text, lexicon).filter(({ kind }) => kind !== 'comment');
}

export interface Comment extends Span {
  readonly text: string;
  readonly isOnOwnLine: boolean;
}

/** A tree does not hold them. */
export function commentsIn(text: string, lexicon: Lexicon): Comment[] {
  return tokenize(text, lexicon).flatMap(({ kind, start, end }, index, tokens) => {
    if (kind !== 'comment') return [];
    const isOnOwnLine = index > 0 && /[\r\n]/.test(text.slice(tokens[index - 1].end, start));
    return [{ start, end, isOnOwnLine, text: text.slice(start, end).replace(/\r\n?/g, '\n').trimEnd() }];
  });
}

export function isName(text: string, lexicon: Lexicon): boolean {
  const scanner = new Scanner(text, lexicon);
  return scanner.next() === 'name' && scanner.start === 0 && scanner.end === text.length;
}

export function isOperator(name: string): boolean {
  return /^[-+*<>=&|%$~^]/.test(name);
}

/** The name in a span. Accents compare equal whether they are composed or not. */
export function nameAt(text: string, start: number, end: number): string {
  return text.slice(start, end).normalize();
}

/** `λ` or `\`, whichever comes first in the code of `text`. */
export function lambdaSignOf(text: string, lexicon: Lexicon): string | undefined {
  for (const scanner = new Scanner(text, lexicon); scanner.next() !== 'end';) {
    if (scanner.kind === 'lambda') return text[scanner.start] === '\\' ? '\\' : 'λ';
  }
  return undefined;
}
