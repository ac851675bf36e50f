/** The data of the paper's algorithm (section 2): general types, linear constraints, and slices. */
import type { Leaf } from '../term/term';
import type { SimpleType } from './simple-types';

/** An integer unknown: `p` from type processing, `b` and `c` from boxing, `n` from an unused binder. */
export interface Unknown {
  readonly index: number;
  readonly letter: 'p' | 'b' | 'c' | 'n';
  readonly name: string;
}

/** `!^{n1+…+nk} o` or `!^{n1+…+nk} (Θ ⊸ Γ)`. Boxing adds to the `bangs` of a root in place. */
export type Formula =
  | { readonly bangs: Unknown[]; readonly sides: readonly [Formula, Formula] }
  | { readonly bangs: Unknown[]; readonly sides?: undefined; readonly base: SimpleType };

/** `Σ plus − Σ minus = 0`, or `≥ 1`. Boxing through a critical point adds to `minus` in place. */
export interface Constraint {
  readonly index: number;
  readonly plus: readonly Unknown[];
  readonly minus: Unknown[];
  readonly relation: '= 0' | '≥ 1';
}

/** A base has one of these for each occurrence of a free variable. */
export interface Hypothesis {
  readonly occurrence: Leaf;
  readonly formula: Formula;
}

/** The root of an application, where a box may close: its constraint, and the free occurrences under it. */
export interface CriticalPoint {
  readonly constraint: Constraint;
  readonly occurrences: readonly Leaf[];
}

/** A combination of critical points, no two of them on one path. */
export type Slice = readonly CriticalPoint[];

/** What synthesis returns for a term. The constraints are collected in one list for the whole run. */
export interface Judgement {
  readonly formula: Formula;
  readonly base: readonly Hypothesis[];
  readonly slices: readonly Slice[];
}

/** The same formula with a root of its own, which boxing may then change. */
export function detached(formula: Formula): Formula {
  return { ...formula, bangs: [...formula.bangs] };
}
