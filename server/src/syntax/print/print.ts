/** Prints terms so that they parse back to themselves, with the user's comments in their places. */
import { builders, printer } from 'prettier/doc';
import type { Span } from '../../base/span';
import type { Term } from '../../term/term';
import { Layout, MARKS } from './layout';
import type { PrintOptions } from './options';

const { align, line } = builders;
type Doc = builders.Doc;

export const LINE_WIDTH = 90;

export function printTerm(term: Term, options: PrintOptions = {}): string {
  return render(new Layout(term, options).whole(term), options);
}

export function printDefinition(name: string, term: Term, options: PrintOptions = {}): string {
  return render(new Layout(term, options).definition(name, term), options);
}

export function printAfter(
  lead: string,
  place: 'below' | 'beside',
  term: Term,
  options: PrintOptions,
): string {
  return render(new Layout(term, options)[place](lead, term), options);
}

/** A bare term. An outermost `let` is put in parentheses, without which it would list definitions. */
export function printBareTerm(term: Term, options: PrintOptions = {}): string {
  const isLet = term.kind === 'let' && options.dialect?.hasLet !== false;
  return render(new Layout(term, options).whole(term, isLet), options);
}

/** On one line, with the place of each of these subterms, which must be listed parents first. */
export function printWithPlaces(
  term: Term,
  parts: readonly Term[],
  options: PrintOptions,
): { text: string; places: Span[] } {
  const marked = printBareTerm(term, { ...options, width: Infinity, marked: new Set(parts) });
  const places: { start: number; end: number }[] = [];
  const open: typeof places = [];
  let text = '';
  for (const piece of marked.split(new RegExp(`([${MARKS.open}${MARKS.close}])`))) {
    if (piece === MARKS.open) open.push(places[places.push({ start: text.length, end: 0 }) - 1]);
    else if (piece === MARKS.close) (open.pop() as (typeof places)[0]).end = text.length;
    else text += piece;
  }
  return { text, places };
}

function render(doc: Doc, { width = Infinity, margin = 0, comments = [] }: PrintOptions): string {
  if (width === Infinity && comments.length === 0) return onOneLine(doc);
  const padded = [' '.repeat(margin), align(margin, doc)];
  return printer
    .printDocToString(padded, { printWidth: width, tabWidth: 2, useTabs: false })
    .formatted.trimStart();
}

/** What the printer would give, without its cost of measuring each group. */
function onOneLine(root: Doc): string {
  const parts: string[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const doc = pending.pop() as Doc;
    if (typeof doc === 'string') parts.push(doc);
    else if (Array.isArray(doc))
      for (let index = doc.length - 1; index >= 0; index--) pending.push(doc[index]);
    else if ('contents' in doc) pending.push(doc.contents);
    else if (doc.type === 'fill') pending.push(doc.parts);
    else if (doc === line) parts.push(' ');
  }
  return parts.join('');
}
