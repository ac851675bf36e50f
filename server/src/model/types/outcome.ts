/** What the check of an item has found. Each `verdict` here is on its term alone, without annotations and signatures. */
import type { Abandonment } from '../../base/abandon';
import type { Scheme } from '../../infer/index';
import type { NealFault } from '../../neal/kernel';
import type { Item } from '../item';

export type Outcome =
  /** The term has depths. With recursion they bound no time, and it is no term of EAL. A definition's users get its `scheme`. */
  (
    | {
        readonly kind: 'typed';
        readonly verdict: 'eal' | 'stratified' | 'recursive' | 'blocked';
        readonly scheme?: Scheme;
      }
    /** A cycle in its depth graph forbids every choice of depths. */
    | { readonly kind: 'untyped'; readonly verdict: 'not-eal' | 'untypeable' }
    /** It has no depths, but uses recursion or a definition without a type, and so no cycle is to blame. */
    | { readonly kind: 'inconclusive'; readonly verdict: 'recursive' | 'blocked' }
    /** It has constructors, matches or numbers, or uses a definition that does. No type speaks of those. */
    | { readonly kind: 'data'; readonly verdict: 'data' }
    /** `lastScheme` is the one that it had when it last parsed. */
    | { readonly kind: 'unparsed'; readonly verdict: 'invalid'; readonly lastScheme?: Scheme }
    | { readonly kind: 'abandoned'; readonly verdict: 'too-large' | 'invalid'; readonly why: Abandonment }
  ) & { readonly falseClaim?: FalseClaim };

/** Something that is written about the term, and does not hold. */
export type FalseClaim =
  | { readonly kind: 'annotations'; readonly faults: readonly NealFault[] }
  /** The kernel accepts the annotations, but a definition in them lacks the type that they need. */
  | { readonly kind: 'use' }
  | { readonly kind: 'signatures'; readonly refuted: readonly Item[] };

/** It is spelt out, or the library's published types would take in the whole model. */
export type Verdict =
  | 'eal'
  | 'stratified'
  | 'recursive'
  | 'blocked'
  | 'not-eal'
  | 'untypeable'
  | 'data'
  | 'invalid'
  | 'too-large';

/** The item has a type, and all that is written about it holds. */
export function isWellTyped({ kind, falseClaim }: Outcome): boolean {
  return kind === 'typed' && !falseClaim;
}

/** Its term has a type as it is written, whether or not its signatures hold. */
export function isTypedAsWritten({ kind, falseClaim }: Outcome): boolean {
  return kind === 'typed' && (!falseClaim || falseClaim.kind === 'signatures');
}

/** For a typed item. */
export function usesRecursion({ verdict }: Outcome): boolean {
  return verdict === 'recursive' || verdict === 'blocked';
}

export function schemeIn(outcome: Outcome): Scheme | undefined {
  return outcome.kind === 'typed' ? outcome.scheme : undefined;
}
