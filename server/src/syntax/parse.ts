/** Parses one item. The result depends on the item's text alone, so it can be cached by that text. */
import { isLongerThan, LIMITS } from '../base/limits';
import type { Span } from '../base/span';
import { formatCount } from '../base/text';
import { Openers } from './brackets';
import type { Dialect } from './dialects/dialect';
import type { Lexicon } from './scanner';
import type { ItemKind } from './split';
import { findStray, type SyntaxFault, wordFailure } from './syntax-error';
import { tokenize } from './tokens';
import { buildTerm, type TermTree } from './tree';
import { buildType, type TypeTree } from './type-tree';

export type Parsed =
  | ({ readonly kind: 'term' } & TermTree)
  | ({ readonly kind: 'type' } & TypeTree)
  | { readonly kind: 'import'; readonly path: string; readonly span: Span }
  | { readonly kind: 'broken'; readonly fault: SyntaxFault }
  | { readonly kind: 'too-large'; readonly message: string };

export function parseItem(text: string, kind: ItemKind, dialect: Dialect): Parsed {
  const excess = findExcess(text, dialect);
  if (excess) return { kind: 'too-large', message: excess };
  const stray = findStray(text, dialect);
  if (stray) return { kind: 'broken', fault: stray };

  const match = dialect.grammar.match(text, kind);
  if (match.failed())
    return { kind: 'broken', fault: wordFailure(text, dialect, kind, match.getRightmostFailurePosition()) };
  if (kind === 'definition' || kind === 'term') return { kind: 'term', ...buildTerm(match, text, dialect) };
  if (kind === 'import') {
    const span = tokenize(text, dialect).find((token) => token.kind === 'path') as Span;
    return { kind, span, path: text.slice(span.start + 1, span.end - 1) };
  }
  const tree = buildType(match, text);
  if (tree.misapplied)
    return {
      kind: 'broken',
      fault: {
        span: tree.misapplied,
        message: 'Only the name of an alias takes types after it. Is a `⊸` missing?',
      },
    };
  return { kind: 'type', ...tree };
}

/** Ohm's memory grows with an item's length and its stack with the nesting, so both are measured first. */
function findExcess(text: string, lexicon: Lexicon): string | undefined {
  if (isLongerThan(text, LIMITS.itemBytes)) {
    return `This item is longer than the limit of ${LIMITS.itemBytes / 1024} KB. Split it into definitions.`;
  }
  if (text.length > LIMITS.nesting && nestingOf(text, lexicon) > LIMITS.nesting) {
    return `This item nests deeper than the limit of ${formatCount(LIMITS.nesting)} levels. Split it into definitions.`;
  }
  if (
    text.includes('!^') &&
    tokenize(text, lexicon).some(({ kind, end }) => kind === '^' && exponentAt(text, end) > LIMITS.boxDepth)
  ) {
    return `This item has a \`!^\` past the limit of ${formatCount(LIMITS.boxDepth)} boxes.`;
  }
  return undefined;
}

function exponentAt(text: string, offset: number): number {
  const digits = /\{?(\d*)/y;
  digits.lastIndex = offset;
  return Number(digits.exec(text)?.[1]);
}

/** The most brackets, λs and `let`s, or comments that are open at once, whichever is most. */
function nestingOf(text: string, lexicon: Lexicon): number {
  const open = new Openers();
  /** By the number of open brackets: the binders that are open there. */
  const binders = [0];
  let deepest = 0;
  for (const token of tokenize(text, lexicon)) {
    const { kind, start, end } = token;
    const before = open.tokens.length;
    open.take(token);
    const level = open.tokens.length;
    if (level > before || kind === ';' || kind === ',') binders[level] = binders[level - 1] ?? 0;
    if (kind === 'lambda' || kind === 'in' || kind === '|') binders[level]++;
    if (kind === 'comment') deepest = Math.max(deepest, text.slice(start, end).split('{-').length - 1);
    deepest = Math.max(deepest, binders[level], level);
  }
  return deepest;
}
