/** Parses one item. The result depends on the item's text alone, so it can be cached by that text. */
import { abandonmentBy } from '../../base/abandon';
import { isLongerThan, LIMITS } from '../../base/limits';
import { formatCount } from '../../base/text';
import { Openers } from '../brackets';
import type { Dialect } from '../dialects/dialect';
import type { Lexicon } from '../scanner';
import type { ItemKind } from '../split/split';
import { tokenize } from '../tokens';
import { LAM_PARSER } from './actions';
import { lamRegionsOf } from './outline';
import type { Parsed } from './parsed';
import type { RegionLimits } from './regions';
import { findStray, wordFailure } from './syntax-error';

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
  const result = yield* LAM_PARSER.parse(text, dialect, lamRegionsOf(text, kind, dialect, limits));
  return typeof result === 'number'
    ? { kind: 'broken', ...wordFailure(text, dialect, kind, result) }
    : result;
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
