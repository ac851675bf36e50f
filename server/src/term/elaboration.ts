/**
 * A term does not say where its quantifiers are opened. Its elaboration does, so that whatever checks the term, a copy
 * of it, or its NEAL form, has nothing to guess.
 */
import type { Term } from './term';
import type { Head } from './type';
import { subterms } from './walk';

/** To generalise takes a node from the body of a quantified type to that type, and to instantiate takes it back. */
export interface Conversion {
  readonly kind: 'generalise' | 'instantiate';
  readonly head: Head;
}

export interface Site {
  /** From the type that the node's place wants, to the one that the node has. */
  readonly conversions: readonly Conversion[];
  /** For a use whose type is not that of its definition: the elaboration of the copy that it stands for. */
  readonly copy?: Elaboration;
}

/** By the index of a node among the `subterms` of a plain term. So it fits every term that differs only in bound names. */
export type Elaboration<Entry extends Site = Site> = ReadonlyMap<number, Entry>;

export type Sites<Entry extends Site = Site> = ReadonlyMap<Term, Entry>;

export function sitesIn<Entry extends Site>(term: Term, elaboration: Elaboration<Entry>): Map<Term, Entry> {
  const nodes = elaboration.size > 0 ? subterms(term) : [];
  return new Map(Array.from(elaboration, ([index, site]) => [nodes[index], site]));
}
