/**
 * One file under edit. An edit keeps every item whose text is unchanged. Checking is on demand: an item
 * is checked after those that it uses, and only again if one of their schemes or its signature changed.
 */
import type { Meaning } from '../infer/constraints';
import { componentsOf, Digraph } from '../infer/digraph';
import { areSameScheme, numeralScheme } from '../infer/scheme';
import { findForeign } from '../syntax/foreign';
import { FILE_TOO_LARGE, isLongerThan, LIMITS } from '../syntax/limits';
import { lastAtMost, Lines } from '../syntax/lines';
import { conventionOf, type Convention } from '../syntax/parse';
import { isNumeral } from '../syntax/paste';
import { split, type Piece } from '../syntax/split';
import { addTo } from '../syntax/walk';
import { checkItem, type Outcome } from './check';
import { FILE_START, finding, type Finding } from './diagnostic';
import { Item, NO_ITEMS, type Link } from './item';

export class Document {
  text = '';
  convention: Convention = 'standard';
  items: readonly Item[] = [];
  /** Why the file is not read at all. It then has no items. */
  refusal: Finding | undefined;
  /** Each name's definitions, in source order. */
  definitions = new Map<string, Item[]>();
  /** Changes whenever the list of defined names may have. */
  namesRevision = 0;

  private revision = 0;
  private cachedLines: Lines | undefined;

  constructor(text: string) {
    this.update(text);
  }

  get lines(): Lines {
    return (this.cachedLines ??= new Lines(this.text));
  }

  /** The definitions and bare terms. */
  get terms(): Item[] {
    return this.items.filter((item) => item.kind !== 'signature');
  }

  update(text: string): void {
    const convention = conventionOf(text);
    const reusable = convention === this.convention ? this.items : [];
    this.text = text;
    this.convention = convention;
    this.cachedLines = undefined;
    this.revision++;

    const isTooLarge = isLongerThan(text, LIMITS.fileBytes);
    const pieces = isTooLarge ? [] : split(text);
    const foreign = isTooLarge ? undefined : findForeign(text, pieces);
    if (isTooLarge) this.refusal = finding('too-large', FILE_START, { start: 0, end: 0 }, FILE_TOO_LARGE);
    else this.refusal = foreign && finding(foreign.code, FILE_START, foreign.span, foreign.message);

    const previous = this.items;
    this.items = this.refusal ? [] : this.reuse(reusable, pieces);
    this.index(previous);
  }

  private reuse(old: readonly Item[], pieces: readonly Piece[]): Item[] {
    const fits = (item: Item | undefined, piece: Piece): item is Item =>
      item?.kind === piece.kind &&
      item.text.length === piece.end - piece.start &&
      this.text.startsWith(item.text, piece.start);
    // Most edits leave all but a few items in the middle in their order, which spares a lookup by text.
    const shared = Math.min(old.length, pieces.length);
    const shift = old.length - pieces.length;
    let [head, tail] = [0, 0];
    while (head < shared && fits(old[head], pieces[head])) head++;
    while (head + tail < shared && fits(old[old.length - 1 - tail], pieces[pieces.length - 1 - tail])) tail++;
    const displaced = new Map<string, Item[]>();
    for (const item of old.slice(head, old.length - tail).reverse()) addTo(displaced, item.text, item);

    return pieces.map((piece, index) => {
      const kept = index < head ? old[index] : index >= pieces.length - tail ? old[index + shift] : undefined;
      const item = kept ?? this.itemFor(piece, displaced);
      item.start = piece.start;
      item.place = piece.place;
      return item;
    });
  }

  private itemFor(piece: Piece, displaced: ReadonlyMap<string, Item[]>): Item {
    // A slice would keep this whole version of the file alive, so the text is copied out of it.
    const text = structuredClone(this.text.slice(piece.start, piece.end));
    const moved = displaced.get(text)?.pop();
    return moved?.kind === piece.kind ? moved : new Item(text, piece, this.convention);
  }

  private index(previous: readonly Item[]): void {
    const { items } = this;
    if (
      previous.length !== items.length ||
      items.some((item, at) => item.name !== previous[at].name || item.kind !== previous[at].kind)
    ) {
      this.namesRevision++;
    }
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
    return candidates[
      Math.max(
        0,
        lastAtMost(candidates, offset, (item) => item.start),
      )
    ];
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

  private isSettled(item: Item): boolean {
    return item.checkedRevision === this.revision;
  }

  /** The usual case: all that the item uses is above it, and so is settled already. */
  private settleDirectly(item: Item): boolean {
    if (this.isSettled(item)) return true;
    for (const name of item.names) {
      const target = this.definitionOf(name, item.start);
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
      const target = this.definitionOf(names[index], item.start);
      const isCyclic = target !== undefined && (group?.has(target) ?? false);
      const meaning = meaningOf(names[index], target, isCyclic);
      const old = item.links[index] as Link | undefined;
      if (old && old.target === target && old.meaning === meaning && old.isCyclic === isCyclic) continue;
      (links ??= [...item.links])[index] = { target, meaning, isCyclic };
      isStale ||= !old || old.isCyclic !== isCyclic || !areSameMeaning(old.meaning, meaning);
    }
    item.links = links ?? item.links;
    if (isStale) {
      item.outcome = undefined; // so that a failure in the next line leaves nothing outdated
      item.outcome = checkItem(item);
    }
    item.checkedRevision = this.revision;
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
