/** Turns a change to an item's term into an edit of the file, in the user's own style. */
import { type Edit, lineBreakOf } from '../base/lines';
import { editInFile } from '../diagnostics/diagnostic';
import type { Document } from '../model/document';
import type { Item } from '../model/item';
import { printItem } from '../syntax/print/format';
import { isAtom } from '../syntax/print/layout';
import type { PrintOptions } from '../syntax/print/options';
import { LINE_WIDTH, printBareTerm, printTerm } from '../syntax/print/print';
import { Scanner } from '../syntax/scanner';
import { commentsIn, codeTokens, isName } from '../syntax/tokens';
import { withoutRepeats } from '../term/names';
import type { Term } from '../term/term';
import { parentsIn, replace, subterms } from '../term/walk';

export function styleOf(item: Item, ascii = false): PrintOptions {
  const { document } = item;
  const lambda = ascii ? '\\' : (item.lambdaSign ?? document.lambdaSign);
  return { lambda, dialect: document.dialect };
}

/** The variables of its dialect have no digits, so a fresh name gets primes. */
export function usesPrimes({ document }: Item): boolean {
  return !isName('x1', document.dialect);
}

/** A term that lam has computed from an item. */
export function printResult(item: Item, term: Term, ascii = false): string {
  return printBareTerm(withoutRepeats(term), styleOf(item, ascii));
}

function marginAt({ lines }: Document, offset: number): number {
  return lines.line(lines.position(offset).line).search(/[^ \t]|$/);
}

const hasLet = (term: Term): boolean => subterms(term).some(({ kind }) => kind === 'let');

/** Prints the whole item anew, with `term` in it. */
export function rewriteItem(item: Item, term: Term, ascii = false): Edit {
  const { document } = item;
  const comments = commentsIn(item.text, document.dialect);
  const options = { ...styleOf(item, ascii), comments, margin: marginAt(document, item.start) };
  const text = printItem(item, term, options).replaceAll('\n', lineBreakOf(document.text));
  // A bare term with a let in it would run on into the next one.
  const next = new Scanner(document.text, document.dialect, item.end).next();
  const runsOn = item.kind === 'term' && next !== ';' && next !== 'end' && hasLet(term);
  return { start: item.start, end: item.end, text: runsOn ? `${text};` : text };
}

/** Prints only the subterm that changes, where that is a piece of text of its own. */
export function rewriteSubterm(item: Item, root: Term, old: Term, replacement: Term): Edit {
  const { document } = item;
  const parent = parentsIn(root).get(old);
  const startsAtBinder = (old.kind === 'lambda' || old.kind === 'let') && old.start === old.binder.start;
  const changesLayout = item.kind === 'term' && (!parent || hasLet(replacement) || hasLet(old));
  // In `f(a, b)`, the application to `a` is no piece of text.
  const isPartOfCall = document.dialect.hasCalls && parent?.kind === 'apply' && parent.fn === old;
  if (startsAtBinder || changesLayout || isPartOfCall)
    return rewriteItem(item, replace(root, old, replacement));

  const comments = commentsIn(item.text, item.document.dialect).filter(
    ({ start, end }) => old.start <= start && end <= old.end,
  );
  const margin = marginAt(document, item.start + old.start);
  const text = printTerm(replacement, { ...styleOf(item), comments, margin, width: LINE_WIDTH });
  const tokens = codeTokens(item.text, item.document.dialect);
  const isEnclosed =
    tokens.findLast(({ end }) => end <= old.start)?.kind === '(' &&
    tokens.find(({ start }) => start >= old.end)?.kind === ')';
  const isOperand =
    parent?.kind === 'choice' ||
    (parent?.kind === 'apply' && !document.dialect.hasCalls) ||
    (parent?.kind === 'lambda' && document.dialect.hasShortLambdas);
  const enclosed = isOperand && !isEnclosed && !isAtom(replacement) ? `(${text})` : text;
  // Nothing may fuse with a neighbour: two names, or a box and a `[` that would be read as its doors.
  const before = /[^\s([{.=]/.test(item.text[old.start - 1] ?? ' ') ? ' ' : '';
  const after = /[^\s)\]/=,;]/.test(item.text[old.end] ?? ' ') ? ' ' : '';
  return editInFile(item, { ...old, text: before + enclosed + after });
}
