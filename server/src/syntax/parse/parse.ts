/** Parses one item. The result depends on the item's text alone, so it can be cached by that text. */
import { abandonmentBy } from '../../base/abandon';
import { isLongerThan, LIMITS } from '../../base/limits';
import { formatCount } from '../../base/text';
import { Openers } from '../brackets';
import type { Dialect } from '../dialects/dialect';
import { LAM_READER, type Reader } from '../reader';
import type { Lexicon } from '../scanner';
import type { ItemKind } from '../split/split';
import { tokenize } from '../tokens';
import type { Parsed } from './parsed';
import { REGION_LIMITS, regionsOf } from './regions';

/** A parse that pauses after each region of a long item. */
export type Parsing = Generator<void, Parsed>;

export function finish(parsing: Parsing): Parsed {
  for (;;) {
    const step = parsing.next();
    if (step.done) return step.value;
  }
}

export function parseItem(text: string, kind: ItemKind, dialect: Dialect, reader = LAM_READER): Parsed {
  return finish(parseByRegions(text, kind, dialect, reader));
}

/** The parse is given up if the text passes a limit, or if lam has a fault. */
export function* parseByRegions(
  text: string,
  kind: ItemKind,
  dialect: Dialect,
  reader: Reader,
  limits = REGION_LIMITS,
): Parsing {
  const excess = findExcess(text, dialect);
  if (excess) return { kind: 'abandoned', code: 'too-large', headline: excess };
  try {
    const stray = reader.findStray?.(text, dialect);
    if (stray) return { kind: 'broken', ...stray };
    const regions = regionsOf(text, reader.outlineOf(kind, dialect), limits);
    const result = yield* reader.parser.parse(text, dialect, regions);
    if (typeof result !== 'number') return result;
    return { kind: 'broken', ...reader.wordFailure(text, kind, result, dialect) };
  } catch (error) {
    return { kind: 'abandoned', ...abandonmentBy(error) };
  }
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
