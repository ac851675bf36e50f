/**
 * Cuts a long or deep item into regions, which Ohm matches one at a time. Its memory grows by kilobytes with
 * each character of a match, and its stack with the nesting, and a browser's stack cannot be raised.
 * In the text around it, a region is a placeholder:
 *
 *     λf x. f (f (f (f x)))      λf x. f (f (□))   and   f (f x)
 */
import { lastAtMost } from '../../base/collections';
import type { Span } from '../../base/span';
import type { Lexicon, Token } from '../scanner';
import { codeTokens } from '../tokens';

export interface Region extends Span {
  /** The rule of the grammar that must match it. */
  readonly rule: string;
  /** Where the next token starts. */
  readonly next: number;
  /** The regions that are cut out of it. */
  readonly children: readonly Region[];
}

/** A region passes these by little, in characters and in open constructs. */
export interface RegionLimits {
  readonly length: number;
  readonly nesting: number;
}

export const REGION_LIMITS: RegionLimits = { length: 400, nesting: 32 };

/** A place where a region could start. */
interface Mark {
  readonly start: number;
  /** How many regions were pending there, and how many characters all regions had taken. */
  readonly pending: number;
  readonly removed: number;
}

/** A bracket, a term, or whatever else a language needs to tell where its terms end. */
interface Construct {
  readonly kind: string;
  /** Without one, it is never cut out. */
  rule: string | undefined;
  readonly from: Mark;
  /** Of the constructs in it that were not cut out. */
  nesting: number;
  /** The list that is being read in it, such as the operands of an application. */
  list?: { readonly rule: string; members: number; uncut?: Mark };
}

/** A language goes through the tokens and tells it where constructs and lists begin and end. It picks those to cut out. */
export class Cutter {
  /** Each comes after those that are cut out of it. */
  readonly regions: Region[] = [];
  /** Those that are in no other region yet. */
  readonly pending: Region[] = [];
  private readonly constructs: Construct[] = [];
  private readonly tokens: readonly Token[];
  private index = 0;
  private removed = 0;

  constructor(
    readonly text: string,
    lexicon: Lexicon,
    private readonly limits: RegionLimits,
  ) {
    this.tokens = codeTokens(text, lexicon);
    this.open('item', undefined, 0);
  }

  get innermost(): Construct {
    return this.constructs[this.constructs.length - 1];
  }

  forEachToken(take: (token: Token, previous: Token | undefined) => void): void {
    for (const { tokens } = this; this.index < tokens.length; this.index++)
      take(tokens[this.index], tokens[this.index - 1]);
    this.closeWhile(() => true);
  }

  /** Of the current token, or of one that lies `ahead` of it. */
  startOf(ahead: number): number {
    return this.tokens.at(this.index + ahead)?.start ?? this.text.length;
  }

  /** If it has a `rule`, the grammar must apply that rule there, whenever it gets so far. */
  open(kind: string, rule?: string, ahead = 1): void {
    this.constructs.push({ kind, rule, from: this.markAt(ahead), nesting: 0, list: undefined });
  }

  /** The innermost construct ends before the current token. */
  close(): void {
    if (this.constructs.length === 1) return;
    const closed = this.constructs.pop() as Construct;
    const { innermost, limits } = this;
    const length = this.lengthFrom(closed.from);
    // Once the construct around it is long, even a short one is worth cutting out.
    const longest =
      this.lengthFrom(innermost.from) - length > limits.length ? limits.length >> 4 : limits.length;
    if (closed.rule && length > 0 && (length > longest || closed.nesting >= limits.nesting))
      this.cut(closed.from, closed.rule);
    else innermost.nesting = Math.max(innermost.nesting, closed.nesting + 1);
  }

  closeWhile(isEnded: (kind: string) => boolean): void {
    while (this.constructs.length > 1 && isEnded(this.innermost.kind)) this.close();
  }

  /**
   * A member of a list starts, and `rule` matches any number of them. Any member before it has ended before the
   * current token. The first two stay in place, since a bracket may turn out to take no more than that.
   */
  nextMember(rule: string, ahead = 0): void {
    const { innermost } = this;
    if (innermost.list?.rule !== rule) innermost.list = { rule, members: 0 };
    const { list } = innermost;
    if (list.uncut && this.lengthFrom(list.uncut) > this.limits.length) {
      this.cut(list.uncut, rule);
      list.uncut = undefined;
    }
    if (++list.members > 2) list.uncut ??= this.markAt(ahead);
  }

  endList(): void {
    this.innermost.list = undefined;
  }

  private get end(): number {
    return this.tokens[this.index - 1]?.end ?? 0;
  }

  private markAt(ahead: number): Mark {
    return { start: this.startOf(ahead), pending: this.pending.length, removed: this.removed };
  }

  /** Up to the last token. Each region counts as one character. */
  private lengthFrom({ start, removed }: Mark): number {
    return this.end - start - (this.removed - removed);
  }

  private cut(mark: Mark, rule: string): void {
    const children = this.pending.splice(mark.pending);
    const region = { rule, start: mark.start, end: this.end, next: this.startOf(0), children };
    this.removed += this.lengthFrom(mark) - 1;
    this.regions.push(region);
    this.pending.push(region);
  }
}

/** What a language knows of an item before it is parsed. */
export interface Outline {
  /** The rule of the grammar that must match the whole item. */
  readonly rule: string;
  readonly lexicon: Lexicon;
  readonly trace: (cutter: Cutter) => void;
}

/** Each comes after those that are cut out of it. The last is the whole item. */
export function regionsOf(text: string, { rule, lexicon, trace }: Outline, limits: RegionLimits): Region[] {
  const whole = { rule, start: 0, end: text.length, next: text.length, children: [] };
  if (text.length < 2 * limits.nesting) return [whole];
  const cutter = new Cutter(text, lexicon, limits);
  trace(cutter);
  return [...cutter.regions, { ...whole, children: cutter.pending }];
}

/** The grammars know a placeholder by this character, and the name of its region's rule. */
const MARK = '\u0001';

/** The text of a region with its placeholders, and the way from offsets in that to offsets in the item. */
export class Excerpt {
  readonly text: string = '';
  private readonly placeholders: (Span & { readonly region: Region })[] = [];

  constructor(
    item: string,
    private readonly region: Region,
  ) {
    const written = (start: number, end: number): string => item.slice(start, end).replaceAll(MARK, '\0');
    let done = region.start;
    for (const child of region.children) {
      this.text += written(done, child.start);
      const start = this.text.length;
      this.text += MARK + child.rule;
      this.placeholders.push({ start, end: this.text.length, region: child });
      done = child.end;
    }
    this.text += written(done, region.end);
  }

  inItem(offset: number): number {
    const index = lastAtMost(this.placeholders, offset, ({ end }) => end);
    if (index < 0) return this.region.start + offset;
    const { region, end } = this.placeholders[index];
    return region.end + offset - end;
  }

  /** The one whose placeholder starts there. */
  regionAt(offset: number): Region {
    return this.placeholders[lastAtMost(this.placeholders, offset, ({ start }) => start)].region;
  }
}
