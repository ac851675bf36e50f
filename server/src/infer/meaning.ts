/** What a name can stand for, as far as inference is concerned. */
import { haveSameEntries } from '../base/collections';
import type { Site } from '../term/elaboration';
import type { Head } from '../term/type';

/** Vertex 0 is the type. The classes come first, and then any hubs of the projection. */
export interface Scheme {
  /** For each vertex its domain and its codomain, or -1 twice. */
  readonly sides: Int32Array;
  /** The vertices that are quantified types. */
  readonly quantified: readonly QuantifiedVertex[];
  /** For each vertex its least distance below the place where the definition is used. */
  readonly least: Int32Array;
  readonly edges: Int32Array;
  readonly basis: readonly (readonly [name: string, vertex: number])[];
  readonly isSimplyTyped: boolean;
  /** The definition is recursive, or uses one that is. */
  readonly usesRecursion: boolean;
  /** It was found with quantifiers, whether or not it shows any. So the types of its users are looked for with them too. */
  readonly isElaborated: boolean;
}

export interface QuantifiedVertex {
  readonly vertex: number;
  readonly head: Head;
  readonly operands: readonly number[];
}

export interface TypedSite extends Site {
  /** Of the site's `copy`. */
  readonly scheme?: Scheme;
}

/** A definition's scheme; a free variable; or a definition that failed, whose uses may have any type. */
export type Meaning = Scheme | 'free' | 'unknown';

function areSameScheme(a: Scheme, b: Scheme): boolean {
  return (
    a.isSimplyTyped === b.isSimplyTyped &&
    a.usesRecursion === b.usesRecursion &&
    a.isElaborated === b.isElaborated &&
    a.quantified.length === b.quantified.length &&
    a.quantified.every(({ vertex, head, operands }, index) => {
      const twin = b.quantified[index];
      return vertex === twin.vertex && head.key === twin.head.key && haveSameEntries(operands, twin.operands);
    }) &&
    haveSameEntries(a.sides, b.sides) &&
    haveSameEntries(a.least, b.least) &&
    haveSameEntries(a.edges, b.edges) &&
    a.basis.length === b.basis.length &&
    a.basis.every((entry, index) => haveSameEntries(entry, b.basis[index]))
  );
}

export function areSameMeaning(a: Meaning, b: Meaning): boolean {
  return a === b || (typeof a !== 'string' && typeof b !== 'string' && areSameScheme(a, b));
}
