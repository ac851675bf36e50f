/** The formatter: one item a line or paragraph, with comments and single blank lines kept. */
import { lineBreakOf } from '../../base/lines';
import { speltLike, toAscii } from '../../term/signs';
import type { Term } from '../../term/term';
import { printType } from '../../term/type';
import { headerIn, operatorIn } from '../blocks';
import type { Dialect } from '../dialects/dialect';
import type { Parsed } from '../parse/parsed';
import { Scanner } from '../scanner';
import type { Piece } from '../split/split';
import { commentsIn, lambdaSignOf, tokenize } from '../tokens';
import type { PrintOptions } from './options';
import { LINE_WIDTH, printAfter, printBareTerm, printDefinition } from './print';

export interface ParsedPiece extends Piece {
  readonly text: string;
  readonly parsed: Parsed;
}

export interface Style {
  readonly dialect: Dialect;
  /** Write `\` and `-o`, whatever the user wrote. */
  readonly ascii?: boolean;
}

const INDENT = '  ';

/** The text of an item with `term` in it. */
export function printItem(
  { kind, name, text }: Pick<ParsedPiece, 'kind' | 'name' | 'text'>,
  term: Term,
  options: PrintOptions,
): string {
  const wrapped = { width: LINE_WIDTH, ...options };
  const { dialect = {} } = options;
  if (kind === 'expectation') return printAfter('=', 'beside', term, wrapped);
  if (kind === 'step') return printAfter(operatorIn(text, dialect), 'beside', term, wrapped);
  if (kind === 'block') {
    const header = headerIn(text, dialect);
    return printAfter(`${header.keyword} ${header.name} :`, 'below', term, wrapped);
  }
  return name === undefined ? printBareTerm(term, wrapped) : printDefinition(name, term, wrapped);
}

function formatItem({ text, kind, parsed, name, place }: ParsedPiece, { dialect, ascii }: Style): string {
  const comments = commentsIn(text, dialect);
  if (parsed.kind === 'term') {
    const lambda = ascii ? '\\' : lambdaSignOf(text, dialect);
    const margin = place === 'binding' || place === 'body' || kind === 'step' ? INDENT.length : 0;
    return printItem({ kind, name, text }, parsed.term, { dialect, comments, lambda, margin });
  }
  if (parsed.kind !== 'type' || comments.length > 0) return text;
  const type = printType(parsed.type);
  const head =
    kind === 'alias'
      ? ['type', name, ...parsed.parameters.map((parameter) => parameter.name), '=']
      : [name, ':'];
  return `${head.join(' ')} ${ascii ? toAscii(type) : speltLike(text, type)}`;
}

function leadingSemicolons(text: string, start: number): string {
  const mark = /(?:^|[\r\n])[ \t\uFEFF]*(;+)[ \t]*$/.exec(
    (start > 200 ? '.' : '') + text.slice(Math.max(0, start - 200), start),
  )?.[1];
  return mark ? `${mark} ` : '';
}

/** The pieces must be all those of `text`. One that is broken stays as it is. */
export function format(text: string, pieces: readonly ParsedPiece[], style: Style): string {
  const lines: string[] = [];
  let indentation = '';
  let done = 0;
  let endsInComment = false;
  /** What goes before the next item on its line. */
  let lead = '';

  const keepBlankLine = (start: number): void => {
    if (lines.length > 0 && /\n\s*\n/.test(text.slice(done, start).replace(/\r\n?/g, '\n'))) lines.push('');
  };
  const startLine = (start: number, content: string): void => {
    keepBlankLine(start);
    lines.push(indentation + content);
    endsInComment = false;
  };
  // What lies between items: comments, semicolons, and the `let` and `in` of a program.
  const between = (end: number, isLetLine = false): void => {
    const base = done;
    for (const token of tokenize(text.slice(base, end), style.dialect)) {
      const start = base + token.start;
      const content = text.slice(start, base + token.end).trimEnd();
      const isTrailing = lines.length > 0 && !/[\r\n]/.test(text.slice(done, start));
      if (token.kind === 'name' || (token.kind === 'let' && isLetLine)) {
        if (token.kind === 'let') keepBlankLine(start);
        if (isLetLine) lead += `${content} `;
        else if (endsInComment) startLine(start, content);
        else lines[lines.length - 1] += ` ${content}`;
      } else if (token.kind === 'let' || token.kind === 'in') {
        indentation = '';
        startLine(start, content);
        indentation = INDENT;
      } else if (token.kind === 'comment') {
        if (isTrailing && !endsInComment) lines[lines.length - 1] += ` ${content}`;
        else startLine(start, content);
        endsInComment = !content.startsWith('{-');
      }
      done = base + token.end;
    }
  };

  for (const [index, piece] of pieces.entries()) {
    between(piece.start, piece.place === 'line');
    // Its author may take it for a comment, and moving it would hide that.
    if (piece.place === 'file') lead = leadingSemicolons(text, piece.start);
    const after = new Scanner(text, style.dialect, piece.end);
    const next = pieces.at(index + 1);
    const leadsNext = (): boolean =>
      after.isFirstOnLine && next?.place === 'file' && leadingSemicolons(text, next.start) !== '';
    const hasSemicolon = piece.place === 'binding' || (after.next() === ';' && !leadsNext());
    startLine(piece.start, lead + formatItem(piece, style) + (hasSemicolon ? ';' : ''));
    lead = '';
    if (piece.place !== 'binding') indentation = next?.kind === 'step' ? INDENT : '';
    done = piece.end;
  }
  between(text.length);
  return lines
    .map((line) => `${line}\n`)
    .join('')
    .replace(/\r\n?|\n/g, lineBreakOf(text));
}
