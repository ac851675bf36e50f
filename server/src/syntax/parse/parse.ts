/** Parses one item. The result depends on the item's text alone, so it can be cached by that text. */
import { abandonmentBy } from '../../base/abandon';
import { isLongerThan, LIMITS } from '../../base/limits';
import type { Span } from '../../base/span';
import { formatCount } from '../../base/text';
import { Openers } from '../brackets';
import type { Dialect } from '../dialects/dialect';
import { withoutLetrec } from '../dialects/letrec';
import type { Lexicon } from '../scanner';
import { hasTerm, type ItemKind } from '../split/split';
import { tokenize } from '../tokens';
import { type Match, matchExcerpt } from './match';
import type { Parsed } from './parsed';
import { Excerpt, type Region, type RegionLimits, regionsOf } from './regions';
import { findStray, wordFailure } from './syntax-error';
import { TermBuilder } from './tree';
import { buildType } from './type-tree';

/** A parse that pauses after each region of a long item. */
export type Parsing = Generator<void, Parsed>;

export function finish(parsing: Parsing): Parsed {
  for (;;) {
    const step = parsing.next();
    if (step.done) return step.value;
  }
}

/** For an item in one of lam's own dialects. */
export function parseItem(text: string, kind: ItemKind, dialect: Dialect, limits?: RegionLimits): Parsed {
  return finish(parseByRegions(text, kind, dialect, limits));
}

export function parseByRegions(
  text: string,
  kind: ItemKind,
  dialect: Dialect,
  limits?: RegionLimits,
): Parsing {
  return orAbandoned(text, dialect, parseLam(text, kind, dialect, limits));
}

/** The parse is given up if the text passes a limit, or if lam has a fault. */
export function* orAbandoned(text: string, lexicon: Lexicon, parsing: Parsing): Parsing {
  const excess = findExcess(text, lexicon);
  if (excess) return { kind: 'abandoned', code: 'too-large', headline: excess };
  try {
    return yield* parsing;
  } catch (error) {
    return { kind: 'abandoned', ...abandonmentBy(error) };
  }
}

function* parseLam(text: string, kind: ItemKind, dialect: Dialect, limits?: RegionLimits): Parsing {
  const stray = findStray(text, dialect);
  if (stray) return { kind: 'broken', ...stray };

  const matched = withoutLetrec(text, dialect);
  const match = (region: Region, rule: ItemKind): Match | number =>
    matchExcerpt(dialect.grammar, new Excerpt(matched, region), rule);
  const whole = regionsOf(text, kind, dialect, limits);
  const root = match(whole, kind);
  if (typeof root !== 'number' && !hasTerm(kind)) return declarationOf(root, text, dialect);
  let failure = typeof root === 'number' ? root : undefined;
  if (typeof root !== 'number') {
    const builder = new TermBuilder(text, dialect);
    const term = builder.root(root);
    for (let gap = builder.gaps.pop(); gap && failure === undefined; gap = builder.gaps.pop()) {
      yield;
      const inner = match(gap.region, 'term');
      if (typeof inner === 'number') failure = inner;
      else builder.fill(gap, inner);
    }
    if (failure === undefined) return { kind: 'term', ...builder.treeOf(term) };
  }

  // The first fault in the text is the one to tell, and it may lie in a region that was not reached.
  const regions = [...whole.holes];
  for (const region of regions) {
    if (region.start > (failure as number)) continue;
    yield;
    const inner = match(region, 'term');
    if (typeof inner === 'number') failure = Math.min(failure as number, inner);
    for (const hole of region.holes) regions.push(hole);
  }
  return { kind: 'broken', ...wordFailure(text, dialect, kind, failure as number) };
}

function declarationOf(root: Match, text: string, dialect: Dialect): Parsed {
  if (root.rule === 'import') {
    const span = tokenize(text, dialect).find((token) => token.kind === 'path') as Span;
    return { kind: 'import', span, path: text.slice(span.start + 1, span.end - 1) };
  }
  const tree = buildType(root, text);
  return tree.misapplied
    ? {
        kind: 'broken',
        span: tree.misapplied,
        headline: 'Only the name of an alias takes types after it.',
        reason: 'Is a `⊸` missing?',
      }
    : { kind: 'type', ...tree };
}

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
