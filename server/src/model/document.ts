/**
 * One file under edit. An edit keeps every item whose text is unchanged. Checking is on demand: an item
 * is checked after those that it uses, and only again if one of their schemes or its signature changed.
 */
import { addTo, lastAtMost } from '../base/collections';
import { componentsOf, Digraph } from '../base/digraph';
import { FILE_TOO_LARGE, isLongerThan, LIMITS } from '../base/limits';
import { Lines } from '../base/lines';
import { FILE_START, finding, type Finding } from '../diagnostics/diagnostic';
import type { Meaning } from '../infer/constraints';
import { areSameScheme, numeralScheme } from '../infer/scheme';
import { findForeign } from '../syntax/foreign';
import { lambdaSignOf } from '../syntax/format';
import { conventionOf, type Convention } from '../syntax/parse';
import { resplit } from '../syntax/resplit';
import { isNumeral } from '../term/numeral';
import { checkItem, type Outcome } from './check';
import { NO_ITEMS, type Item, type Link } from './item';
import { reuseItems, type Reuse } from './reuse';

/** Trees take about fifty times the room of their text, so in a longer file an item with nothing to report lets its tree go. */
const LONGEST_WITH_TREES = 2_000_000;

export class Document {
  text = '';
  convention: Convention = 'standard';
  items = NO_ITEMS;
  /** Why the file is not read at all. It then has no items. */
  refusal: Finding | undefined;
  /** Each name's definitions, in source order. */
  definitions = new Map<string, Item[]>();
  /** Changes whenever an item comes, goes or moves, and so a name may mean something else. */
  layout = 0;

  private revision = 0;
  private cachedLines: Lines | undefined;
  private cachedSign: { readonly sign: string | undefined } | undefined;
  private lastChecked: Item | undefined;

  /** A caller that reads each item once gives 0 for `longestWithTrees`, which spares the garbage collector. */
  constructor(
    text: string,
    private readonly longestWithTrees = LONGEST_WITH_TREES,
  ) {
    this.update(text);
  }

  get lines(): Lines {
    return (this.cachedLines ??= new Lines(this.text));
  }

  /** `λ` or `\`, whichever the file has first. */
  get lambdaSign(): string | undefined {
    return (this.cachedSign ??= { sign: lambdaSignOf(this.text) }).sign;
  }

  /** The definitions and bare terms. */
  get terms(): Item[] {
    return this.items.filter((item) => item.kind !== 'signature');
  }

  update(text: string): void {
    const convention = conventionOf(text);
    const old = convention === this.convention ? this.items : NO_ITEMS;
    const isTooLarge = isLongerThan(text, LIMITS.fileBytes);
    const change = isTooLarge ? undefined : resplit(this.text, text, old);
    this.text = text;
    this.convention = convention;
    this.cachedLines = this.cachedSign = undefined;
    this.revision++;

    const { items, rewritten }: Reuse = change
      ? reuseItems(old, change, text, convention)
      : { items: NO_ITEMS };
    const foreign = change && findForeign(text, items);
    if (isTooLarge) this.refusal = finding('too-large', FILE_START, { start: 0, end: 0 }, FILE_TOO_LARGE);
    else this.refusal = foreign && finding(foreign.code, FILE_START, foreign.span, foreign.message);
    if (this.refusal || items !== this.items) this.index(this.refusal ? NO_ITEMS : items);
    const subject = rewritten?.kind === 'signature' ? this.subjectOf(rewritten) : undefined;
    if (subject) subject.outcome = undefined;
  }

  private index(items: readonly Item[]): void {
    this.items = items;
    this.layout++;
    this.definitions = new Map();
    for (const item of items) {
      item.signatures = NO_ITEMS;
      if (item.kind === 'definition' && item.name !== undefined) addTo(this.definitions, item.name, item);
    }
    for (const item of items) {
      const subject = item.kind === 'signature' ? this.subjectOf(item) : undefined;
      if (subject) subject.signatures = [...subject.signatures, item];
    }
  }

  /** The definition that a signature describes: the nearest below it, or else above. */
  subjectOf(signature: Item): Item | undefined {
    const candidates = this.definitions.get(signature.name ?? '') ?? NO_ITEMS;
    return (
      candidates.at(lastAtMost(candidates, signature.start, (item) => item.start) + 1) ?? candidates.at(-1)
    );
  }

  /** What a name means at an offset: the definition that it stands in, the nearest above, or else below. */
  definitionOf(name: string, offset: number): Item | undefined {
    const candidates = this.definitions.get(name);
    if (!candidates || candidates.length === 1) return candidates?.[0];
    const above = lastAtMost(candidates, offset, (item) => item.start);
    return candidates[Math.max(0, above)];
  }

  itemAt(offset: number): Item | undefined {
    const item = this.items[lastAtMost(this.items, offset, ({ start }) => start)] as Item | undefined;
    return item && offset <= item.end ? item : undefined;
  }

  /** For a definition or a bare term. */
  outcomeOf(item: Item): Outcome {
    if (!this.settleDirectly(item)) for (const steps = this.settleWithUses(item); !steps.next().done;);
    return item.outcome as Outcome;
  }

  /** Checks every item, and pauses after each one, so that the caller can do something else between them. */
  *checkAll(): Generator<Item> {
    for (const item of this.items) {
      if (item.kind !== 'signature' && !this.settleDirectly(item)) yield* this.settleWithUses(item);
      yield item;
    }
  }

  private targetOf(item: Item, index: number): Item | undefined {
    return item.linkedLayout === this.layout
      ? item.links[index].target
      : this.definitionOf(item.names[index], item.start);
  }

  private isSettled(item: Item): boolean {
    return item.checkedRevision === this.revision;
  }

  /** The usual case: all that the item uses is above it, and so is settled already. */
  private settleDirectly(item: Item): boolean {
    if (this.isSettled(item)) return true;
    for (let index = 0; index < item.names.length; index++) {
      const target = this.targetOf(item, index);
      if (target && !this.isSettled(target)) return false;
    }
    this.settle(item);
    return true;
  }

  private *settleWithUses(root: Item): Generator<Item> {
    const indices = new Map([[root, 0]]);
    const edges: number[] = [];
    for (const [item, index] of indices) {
      for (const name of item.names) {
        const target = this.definitionOf(name, item.start);
        if (!target || this.isSettled(target)) continue;
        if (!indices.has(target)) indices.set(target, indices.size);
        edges.push(index, indices.get(target) as number, 0);
      }
      yield root;
    }
    const components = componentsOf(new Digraph(indices.size, edges));
    const groups = Array.from({ length: components.count }, () => new Set<Item>());
    for (const [item, index] of indices) groups[components.of[index]].add(item);
    for (const group of groups) {
      for (const item of group) if (!this.isSettled(item)) this.settle(item, group);
      yield root;
    }
  }

  /** All that the item uses must be settled, except what is in `group`, its own strongly connected component. */
  private settle(item: Item, group?: ReadonlySet<Item>): void {
    const { names, outcome, signatures } = item;
    let links: Link[] | undefined;
    let isStale = !outcome || !areSameItems(outcome.signatures, signatures);
    for (let index = 0; index < names.length; index++) {
      const target = this.targetOf(item, index);
      const isCyclic = target !== undefined && (group?.has(target) ?? false);
      const meaning = meaningOf(names[index], target, isCyclic);
      const old = item.links[index] as Link | undefined;
      if (old && old.target === target && old.meaning === meaning && old.isCyclic === isCyclic) continue;
      (links ??= [...item.links])[index] = { target, meaning, isCyclic };
      isStale ||= !old || old.isCyclic !== isCyclic || !areSameMeaning(old.meaning, meaning);
    }
    item.links = links ?? item.links;
    item.linkedLayout = this.layout;
    if (isStale) {
      item.outcome = undefined; // so that a failure in the next line leaves nothing outdated
      item.outcome = checkItem(item);
      this.releaseBefore(item);
    }
    item.checkedRevision = this.revision;
  }

  /** The item that was checked last keeps its tree, since its types are usually asked for next. */
  private releaseBefore(item: Item): void {
    const previous = this.lastChecked;
    this.lastChecked = item;
    if (
      this.text.length <= this.longestWithTrees ||
      previous === item ||
      previous?.outcome?.verdict !== 'eal'
    )
      return;
    if (previous.links.every(({ meaning }) => meaning !== 'free')) previous.release();
  }
}

function meaningOf(name: string, target: Item | undefined, isCyclic: boolean): Meaning {
  if (target) return (isCyclic ? undefined : target.outcome?.scheme) ?? 'unknown';
  return isNumeral(name) ? numeralScheme(Number(name)) : 'free';
}

function areSameMeaning(a: Meaning, b: Meaning): boolean {
  return a === b || (typeof a !== 'string' && typeof b !== 'string' && areSameScheme(a, b));
}

function areSameItems(a: readonly Item[], b: readonly Item[]): boolean {
  return a === b || (a.length === b.length && a.every((item, index) => item === b[index]));
}
