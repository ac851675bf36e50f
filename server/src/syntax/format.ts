/** The formatter: one item a line or paragraph, with comments and single blank lines kept. */
import { lineBreakOf } from '../base/lines';
import type { Term } from '../term/term';
import { printType, toAscii } from '../term/type';
import type { Dialect } from './dialects/dialect';
import type { Parsed } from './parse';
import { commentsIn, LINE_WIDTH, printBareTerm, printDefinition, type PrintOptions } from './print';
import { type Lexicon, Scanner, tokenize } from './scanner';
import type { Piece } from './split';

export interface ParsedPiece extends Piece {
  readonly text: string;
  readonly parsed: Parsed;
}

export interface Style {
  readonly dialect: Dialect;
  /** Write `\` and `-o`, whatever the user wrote. */
  readonly ascii?: boolean;
}

const BINDING_INDENT = '  ';

/** `λ` or `\`, whichever comes first in the code of `text`. */
export function lambdaSignOf(text: string, lexicon: Lexicon): string | undefined {
  for (const scanner = new Scanner(text, lexicon); scanner.next() !== 'end';) {
    if (scanner.kind === 'lambda') return text[scanner.start] === '\\' ? '\\' : 'λ';
  }
  return undefined;
}

/** The text of a definition or bare term with `term` in it. */
export function printItem(name: string | undefined, term: Term, options: PrintOptions): string {
  const wrapped = { width: LINE_WIDTH, ...options };
  return name === undefined ? printBareTerm(term, wrapped) : printDefinition(name, term, wrapped);
}

function formatItem({ text, kind, parsed, name, place }: ParsedPiece, { dialect, ascii }: Style): string {
  const comments = commentsIn(text, dialect);
  if (parsed.kind === 'term') {
    const lambda = ascii ? '\\' : lambdaSignOf(text, dialect);
    return printItem(name, parsed.term, {
      dialect,
      comments,
      lambda,
      margin: place === 'file' ? 0 : BINDING_INDENT.length,
    });
  }
  if (parsed.kind !== 'type' || comments.length > 0) return text.replace(/\r\n?/g, '\n');
  const type = printType(parsed.type);
  const head =
    kind === 'alias'
      ? ['type', name, ...parsed.parameters.map((parameter) => parameter.name), '=']
      : [name, ':'];
  return `${head.join(' ')} ${ascii || /-[o>]/.test(text) ? toAscii(type) : type}`;
}

/** The pieces must be all those of `text`. One that is broken stays as it is. */
export function format(text: string, pieces: readonly ParsedPiece[], style: Style): string {
  const lines: string[] = [];
  let indentation = '';
  let done = 0;
  let endsInComment = false;

  const startLine = (start: number, content: string): void => {
    if (lines.length > 0 && /\n\s*\n/.test(text.slice(done, start).replace(/\r\n?/g, '\n'))) lines.push('');
    lines.push(indentation + content);
    endsInComment = false;
  };
  // What lies between items: comments, semicolons, and the `let` and `in` of a program.
  const between = (start: number, end: number): void => {
    for (const token of tokenize(text.slice(start, end), style.dialect)) {
      const content = text
        .slice(start + token.start, start + token.end)
        .replace(/\r\n?/g, '\n')
        .trimEnd();
      const isTrailing = lines.length > 0 && !/[\r\n]/.test(text.slice(done, start + token.start));
      if (token.kind === 'let' || token.kind === 'in') {
        indentation = '';
        startLine(start + token.start, content);
        indentation = BINDING_INDENT;
      } else if (token.kind === 'comment') {
        if (isTrailing && !endsInComment) lines[lines.length - 1] += ` ${content}`;
        else startLine(start + token.start, content);
        endsInComment = !content.startsWith('{-');
      }
      done = start + token.end;
    }
  };

  for (const piece of pieces) {
    between(done, piece.start);
    const hasSemicolon =
      piece.place === 'binding' || new Scanner(text, style.dialect, piece.end).next() === ';';
    startLine(piece.start, formatItem(piece, style) + (hasSemicolon ? ';' : ''));
    if (piece.place !== 'binding') indentation = '';
    done = piece.end;
  }
  between(done, text.length);
  return lines
    .map((line) => `${line}\n`)
    .join('')
    .replaceAll('\n', lineBreakOf(text));
}
