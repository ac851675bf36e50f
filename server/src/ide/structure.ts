/** The outline, folding, and selection by subterm. */
import type { SelectionRangeParams } from 'vscode-languageserver-protocol';
import {
  type DocumentSymbol,
  type FoldingRange,
  FoldingRangeKind,
  type SelectionRange,
  type SymbolInformation,
  SymbolKind,
} from 'vscode-languageserver-types';
import { type Span, touches } from '../base/span';
import { shorten } from '../base/text';
import { inFile, rangeOf } from '../diagnostics/diagnostic';
import { declaredName, stepsOf } from '../model/blocks';
import type { Item } from '../model/item';
import { Scanner } from '../syntax/scanner';
import type { ItemKind } from '../syntax/split/split';
import { bindersOf, pathAt, subterms } from '../term/walk';
import { type Context, cursorAt } from './common/context';

export const SYMBOL_KINDS: Partial<Record<ItemKind, SymbolKind>> = {
  definition: SymbolKind.Function,
  alias: SymbolKind.Interface,
  term: SymbolKind.Constant,
  block: SymbolKind.Event,
};

/** A block has its steps in it. */
function extentOf(item: Item): Span {
  return item.kind === 'block' ? { start: item.start, end: (stepsOf(item).at(-1) ?? item).end } : item;
}

/** It needs no parse, so it is complete at once, and has broken items too. */
export function outline({ document, addressOf, abilities }: Context): DocumentSymbol[] | SymbolInformation[] {
  const symbols = document.items.flatMap((item) => {
    const name = shorten(declaredName(item) || item.text.slice(0, 200).replace(/\s+/g, ' '), 60);
    const kind = SYMBOL_KINDS[item.kind];
    const range = document.lines.range(extentOf(item));
    return kind ? [{ name, kind, range, selectionRange: rangeOf(item, item.head) }] : [];
  });
  const { uri } = addressOf(document);
  return abilities.symbolTrees
    ? symbols
    : symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
}

export function folding({ document }: Context): FoldingRange[] {
  const { lines, text } = document;
  const byStart = new Map<number, FoldingRange>();
  const add = (span: Span, kind?: string): void => {
    const { start, end } = lines.range(span);
    if (end.line > start.line && !byStart.has(start.line))
      byStart.set(start.line, { startLine: start.line, endLine: end.line, kind });
  };
  for (const item of document.items) {
    add(extentOf(item));
    if (/[\r\n]/.test(item.text) && item.tree)
      for (const term of subterms(item.tree.term)) add(inFile(item, term));
  }
  let comments: Span | undefined;
  for (const scanner = new Scanner(text, document.dialect); ;) {
    const kind = scanner.nextWithComments();
    const isOwnLine = kind === 'comment' && scanner.isFirstOnLine;
    const continues =
      isOwnLine && comments && lines.position(scanner.start).line <= lines.position(comments.end).line + 1;
    if (comments && !continues) add(comments, FoldingRangeKind.Comment);
    comments = isOwnLine
      ? { start: continues && comments ? comments.start : scanner.start, end: scanner.end }
      : undefined;
    if (kind === 'end') return [...byStart.values()].sort((a, b) => a.startLine - b.startLine);
  }
}

/** The chain is cut in the middle for very deep terms, which JSON could not carry. */
const MOST_SELECTIONS = 200;

export function selectionRanges(
  { document }: Context,
  { positions }: SelectionRangeParams,
): SelectionRange[] {
  return positions.map((position) => {
    const cursor = cursorAt(document, position);
    if (!cursor) {
      const start = document.lines.position(document.lines.offset(position));
      return { range: { start, end: start } };
    }
    const { item, offset } = cursor;
    const path = item.tree ? pathAt(item.tree.term, offset).slice(-MOST_SELECTIONS) : [];
    const word = [item.head, ...path.slice(-1).flatMap(bindersOf)].filter(
      (span, index) => touches(span, offset) && (index > 0 || item.name !== undefined),
    );
    let selection: SelectionRange = { range: document.lines.range(item) };
    let length = item.text.length;
    for (const span of [...path, ...word]) {
      if (span.end - span.start >= length) continue;
      length = span.end - span.start;
      selection = { range: rangeOf(item, span), parent: selection };
    }
    return selection;
  });
}
