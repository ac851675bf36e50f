/**
 * A line such as `= 5` gives the expected value of the bare term above it, and a step says what the term above it
 * reduces to. The verdict of either is found elsewhere, and kept here.
 */
import type { Message } from '../base/message';
import { query } from '../base/query';
import type { Span } from '../base/span';
import type { Term } from '../term/term';
import { freeOccurrences } from '../term/walk';
import { isGap, lineAbove } from './blocks';
import type { Document } from './document';
import { fingerprintOfItem } from './fingerprint';
import type { Item } from './item';
import { verdictSlots } from './verdict-store';

export interface WrongStep {
  readonly kind: 'wrong';
  readonly message: Message;
  /** A sentence that shows the right term, or a part of it. */
  readonly answer?: string;
  /** The part of the step's own term that is wrong. */
  readonly part?: Span;
  /** As for a mismatch. */
  readonly names: NamesInUse;
}

/** The definitions that a reading names, with their fingerprints. */
export type NamesInUse = readonly (readonly [name: string, fingerprint: string])[];

export type ExpectationVerdict =
  | { readonly kind: 'holds' }
  /** The two readings. A lone `=` has only the first. */
  | {
      readonly kind: 'mismatch';
      readonly actual: string;
      readonly expected?: string;
      /** For each reading that is only the name of a definition, and so does not show the value. */
      readonly normalForms: readonly (readonly [name: string, normalForm: string])[];
      readonly names: NamesInUse;
      /** The free variables that this file cannot name. */
      readonly shadowed: readonly (readonly [name: string, printed: string])[];
      /** The two normal forms differ only by η. */
      readonly isEta?: boolean;
    }
  | WrongStep
  | { readonly kind: 'undecided'; readonly message: Message; readonly isLimit: boolean };

/** The line before a step, or the bare term. Several expected values in a row are all about one. */
export const termAbove = query((expectation: Item): Item | undefined => {
  if (expectation.kind === 'step') return lineAbove(expectation);
  const { items } = expectation.document;
  let rank = expectation.rank;
  while (rank > 0 && items[rank].kind === 'expectation') rank--;
  return items[rank]?.kind === 'term' ? items[rank] : undefined;
});

export function expectationsBelow({ kind, rank, document: { items } }: Item): Item[] {
  let end = rank + 1;
  while (kind === 'term' && items.at(end)?.kind === 'expectation') end++;
  return items.slice(rank + 1, end);
}

export function isBlank({ kind, text }: Item): boolean {
  return kind === 'expectation' && text === '=';
}

/** There is a term to run. Otherwise a syntax error says why not. */
export function isJudgeable(item: Item): boolean {
  const isClaim = item.kind === 'expectation' || (item.kind === 'step' && !isGap(item));
  return isClaim && !!termAbove(item)?.tree && (isBlank(item) || !!item.tree);
}

export function judgeableIn({ items }: Document): Item[] {
  return items.filter(isJudgeable);
}

/** It changes with either side, and with all that they use. */
const fingerprintOfSides = query((item: Item) =>
  isJudgeable(item) ? `${fingerprintOfItem(termAbove(item) as Item)} ${fingerprintOfItem(item)}` : '',
);

export const expectationSlotOf = verdictSlots<ExpectationVerdict>('value', fingerprintOfSides);

/** None while it is not known. A reading may name a definition that neither side uses, and is outdated with that too. */
export function knownVerdictOf(item: Item): ExpectationVerdict | undefined {
  const verdict = isJudgeable(item) ? expectationSlotOf(item).get() : undefined;
  const isCurrent =
    !verdict ||
    !('names' in verdict) ||
    verdict.names.every(([name, known]) => fingerprintOfName(item, name) === known);
  return isCurrent ? verdict : undefined;
}

export function namesIn(readings: readonly Term[], item: Item): NamesInUse {
  const names = readings.flatMap((reading) => [...freeOccurrences(reading).keys()] as string[]);
  return names.map((name) => [name, fingerprintOfName(item, name)]);
}

function fingerprintOfName(item: Item, name: string): string {
  const definition = item.definitionOf(name);
  return definition ? fingerprintOfItem(definition) : '';
}
