/**
 * Cuts a long or deep item into regions that Ohm matches one at a time. Its memory grows by kilobytes with
 * each character of a match, and its stack with the nesting, and a browser's stack cannot be raised.
 * In the text around it, a region is one character, `HOLE`:
 *
 *     λf x. f (f (f (f x)))      λf x. f (f (□))   and   f (f x)
 */
import { lastAtMost } from '../../base/collections';
import type { Span } from '../../base/span';
import { openerOf } from '../brackets';
import type { Dialect } from '../dialects/dialect';
import { Scanner, type TokenKind } from '../scanner';
import { hasTerm, type ItemKind } from '../split/split';

/** No text has it outside a comment, since it is a stray token. */
export const HOLE = '\u0001';

/** A term, or else some operands of an application. It ends where the next token starts. */
export interface Region extends Span {
  readonly isOperands: boolean;
  /** Where its own last token ends. */
  readonly lastEnd: number;
  readonly holes: readonly Region[];
}

export interface RegionLimits {
  readonly length: number;
  readonly nesting: number;
}

export const REGION_LIMITS: RegionLimits = { length: 400, nesting: 32 };

/** A term that has begun. Its measures leave out the holes in it. */
interface OpenTerm {
  /** The token after which it began. */
  readonly after: TokenKind;
  readonly start: number;
  readonly holes: Region[];
  hidden: number;
  nesting: number;
  /** The atoms in a row that could be cut off, from the second on. */
  run?: { start: number; firstHole: number; hidden: number };
  /** What comes next is no operand: it is a binder, the name of a definition, or a part of a box. */
  isInHead: boolean;
  hasAtom: boolean;
  /** It turned out to be a list of doors or of bindings. */
  isList: boolean;
}

const isBracket = (kind: TokenKind): boolean =>
  kind === '(' || kind === '[' || kind === '{' || kind === 'let' || kind === 'end';

/** The whole item, as a region. Whatever the text, the holes lie where only a term can. */
export function regionsOf(text: string, kind: ItemKind, dialect: Dialect, limits = REGION_LIMITS): Region {
  const mayBeCut = hasTerm(kind) && text.length >= 2 * limits.nesting;
  const holes = mayBeCut ? new Cutter(new Scanner(text, dialect), dialect, limits).cut(kind !== 'term') : [];
  return { start: 0, end: text.length, lastEnd: text.length, isOperands: false, holes };
}

class Cutter {
  private readonly open: OpenTerm[] = [];
  private lastEnd = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly dialect: Dialect,
    private readonly limits: RegionLimits,
  ) {}

  private get top(): OpenTerm {
    return this.open[this.open.length - 1];
  }

  cut(hasHead: boolean): Region[] {
    const { scanner } = this;
    scanner.next();
    this.begin('end', hasHead);
    while (scanner.kind !== 'end') {
      const { kind } = scanner;
      const next = this.take(kind);
      this.lastEnd = scanner.end;
      scanner.next();
      if (next) this.begin(next, next === 'let');
    }
    while (this.open.length > 1) this.end();
    return this.top.holes;
  }

  /** Gives what a new term begins after, if one does. */
  private take(kind: TokenKind): TokenKind | undefined {
    if (kind === 'name' || kind === '(') {
      this.meetAtom();
      return kind === '(' ? kind : undefined;
    }
    this.breakRun(kind === 'lambda' || kind === '!' || kind === '^');
    // The braces of `!^{2}` are a part of its head.
    if (kind === '{' && this.scanner.beforeLast === '^') this.top.isInHead = true;
    if (kind === '[' || kind === '{' || kind === 'let') return kind;
    if (kind === '.' || kind === 'arrow' || kind === '|')
      return this.dialect.hasShortLambdas ? undefined : '.';
    if (kind === 'lambda' || kind === '!' || kind === '^') return undefined;

    // The rest end every body that is open inside the innermost bracket.
    while (!isBracket(this.top.after)) this.end();
    const { after } = this.top;
    if (after === openerOf(kind)) {
      this.end();
      // The bracket of a box ends its head.
      if (this.top.isInHead && kind === ')') this.breakRun(false);
      return kind === 'in' && !this.dialect.hasShortLambdas ? '.' : undefined;
    }
    if (kind === ',' && after === '(') {
      this.end();
      return after;
    }
    this.breakRun(kind === ';');
    this.top.isList = true;
    return undefined;
  }

  private breakRun(isInHead: boolean): void {
    const { top } = this;
    [top.run, top.hasAtom, top.isInHead] = [undefined, false, isInHead];
  }

  private begin(after: TokenKind, isInHead: boolean): void {
    const { start } = this.scanner;
    const isList = after === 'let' || after === '{';
    this.open.push({ after, start, holes: [], hidden: 0, nesting: 0, isInHead, hasAtom: false, isList });
  }

  private end(): void {
    const { start, holes, hidden, nesting, isList } = this.open.pop() as OpenTerm;
    const { top, lastEnd, limits } = this;
    const end = this.scanner.start;
    const length = end - start - hidden;
    // Once the term around it is long, even a short one is worth a hole.
    const longest = start - top.start - top.hidden > limits.length ? limits.length >> 4 : limits.length;
    if (!isList && lastEnd > start && (nesting >= limits.nesting || length > longest)) {
      top.holes.push({ start, end, lastEnd, holes, isOperands: false });
      top.hidden += end - start - 1;
      return;
    }
    for (const hole of holes) top.holes.push(hole);
    top.hidden += hidden;
    top.nesting = Math.max(top.nesting, nesting + 1);
  }

  private meetAtom(): void {
    const { top, lastEnd } = this;
    const { run } = top;
    const end = this.scanner.start;
    if (top.isInHead || this.dialect.hasCalls) return;
    if (run && end - run.start - (top.hidden - run.hidden) > this.limits.length) {
      const holes = top.holes.splice(run.firstHole);
      top.holes.push({ start: run.start, end, lastEnd, holes, isOperands: true });
      top.hidden = run.hidden + end - run.start - 1;
      top.run = undefined;
    }
    if (top.hasAtom) top.run ??= { start: end, firstHole: top.holes.length, hidden: top.hidden };
    top.hasAtom = true;
  }
}

/** The text of a region with a `HOLE` for each of its holes, and the way from offsets in that to offsets in the item. */
export class Excerpt {
  readonly text: string;
  /** Where each hole is in `text`. */
  private readonly offsets: number[] = [];

  constructor(
    item: string,
    readonly region: Region,
  ) {
    let [text, done] = ['', region.start];
    for (const { start, end } of region.holes) {
      text += item.slice(done, start) + HOLE;
      this.offsets.push(text.length - 1);
      done = end;
    }
    this.text = text + item.slice(done, region.end);
  }

  inItem(offset: number): number {
    const index = this.offsets.length > 0 ? lastAtMost(this.offsets, offset - 1, (at) => at) : -1;
    return index < 0
      ? this.region.start + offset
      : this.region.holes[index].end + offset - this.offsets[index] - 1;
  }

  holeAt(offset: number): Region {
    return this.region.holes[lastAtMost(this.offsets, offset, (at) => at)];
  }
}
