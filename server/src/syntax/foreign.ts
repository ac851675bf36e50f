/** Recognises files that lam cannot read as a whole, so that one message stands for hundreds. */
import type { Span } from '../base/span';
import { type Lexicon, Scanner, tokenize, type TokenKind } from './scanner';

export interface Foreign {
  readonly code: 'encoding' | 'dialect' | 'too-large';
  readonly span: Span;
  readonly message: string;
}

export function findForeign(text: string, lexicon: Lexicon): Foreign | undefined {
  return findUndecoded(text, lexicon) ?? findMacros(text, lexicon);
}

/** The first token that is not a comment and passes `test`. */
function findToken(
  text: string,
  lexicon: Lexicon,
  test: (token: string, kind: TokenKind) => boolean,
): Span | undefined {
  for (const scanner = new Scanner(text, lexicon); scanner.next() !== 'end';) {
    if (test(text.slice(scanner.start, scanner.end), scanner.kind))
      return { start: scanner.start, end: scanner.end };
  }
  return undefined;
}

/** Editors put U+FFFD for a byte that they cannot decode, and the command line a lone surrogate. */
function findUndecoded(text: string, lexicon: Lexicon): Foreign | undefined {
  if (!/[\0\uFFFD\uDC80-\uDCFF]/.test(text)) return undefined;
  const span = findToken(text, lexicon, (token) => /^[\0\uFFFD\uDC80-\uDCFF]$/.test(token));
  const message =
    'This byte is not text in UTF-8 or UTF-16, and lam does not guess a code page. Save the file as UTF-8.';
  return span && { code: 'encoding', span, message };
}

/** `#` starts a comment, so a directive counts only if it is plainly one. */
function findMacros(text: string, lexicon: Lexicon): Foreign | undefined {
  if (!text.includes('#')) return undefined;
  const directives = [
    ...text.matchAll(/^#(?:include\s*["<][\w./-]+[">]|define[ \t]+(\w+)(?=\(|[ \t].*[\\λ(])(\(?))/gm),
  ];
  if (directives.length === 0) return undefined;
  const commentStarts = new Set(
    tokenize(text, lexicon).flatMap(({ kind, start }) => (kind === 'comment' ? [start] : [])),
  );
  const macros = new Set(directives.map((directive) => directive[1]));
  const isDefined = (name: string): boolean =>
    new RegExp(`(^|[;\\s])${name}\\b[\\w' \\t]*=`).test(text.replace(/#.*/g, ''));
  const use = findToken(text, lexicon, (token) => macros.has(token));
  const isUsed = use !== undefined && !isDefined(text.slice(use.start, use.end));
  const directive = directives.find(
    (found) => commentStarts.has(found.index) && (found[1] === undefined || isUsed),
  );
  if (!directive) return undefined;
  const message =
    'This file uses the C preprocessor, which lam does not run. Expand it first with `cpp -P`, or write each macro as `name = term`.';
  return {
    code: 'dialect',
    span: { start: directive.index, end: directive.index + directive[0].length },
    message,
  };
}
