/**
 * Terms, plain and NEAL. A variable points at its binder, so no transformation can capture one;
 * the printer chooses the names. Spans count UTF-16 units from the start of the term's item.
 */
import type { Span } from '../base/span';
import type { Form } from './data';

export interface Binder extends Span {
  readonly name: string;
  /** In HVM4, `!x&L = …` writes the fan of `x` out. Without a label, the fan gets one of its own. */
  readonly dup?: { readonly label?: string };
}

/** One of the two copies that a fan makes. */
export type Side = 0 | 1;

export const SUBSCRIPTS = ['₀', '₁'] as const;

export interface Variable extends Span {
  readonly kind: 'variable';
  readonly binder: Binder;
  /** Of its binder's `dup`. The subscript lies outside the span. */
  readonly side?: Side;
}

/** A name that its item does not bind: a definition, a numeral or a free variable. */
export interface Name extends Span {
  readonly kind: 'name';
  readonly name: string;
}

export interface Lambda extends Span {
  readonly kind: 'lambda';
  readonly binder: Binder;
  readonly body: Term;
  /** Written left of an `=`, as in `add m n = …`. */
  readonly isParameter: boolean;
}

export interface Apply extends Span {
  readonly kind: 'apply';
  readonly fn: Term;
  readonly argument: Term;
}

/** The binder's scope includes the value, which makes the binding recursive if it is used there. */
export interface Let extends Span {
  readonly kind: 'let';
  readonly binder: Binder;
  readonly value: Term;
  readonly body: Term;
  /** `let rec` or `letrec`, if that is how it was written. */
  readonly keyword?: string;
}

/** `left | right` stands for either term. */
export interface Choice extends Span {
  readonly kind: 'choice';
  readonly left: Term;
  readonly right: Term;
}

export interface Door {
  readonly value: Term;
  readonly binder: Binder;
}

/** `count` nested boxes, with each door passing through all of them. */
export interface Box extends Span {
  readonly kind: 'box';
  readonly count: number;
  readonly body: Term;
  readonly doors: readonly Door[];
}

export interface Contraction extends Span {
  readonly kind: 'contraction';
  readonly value: Term;
  readonly left: Binder;
  readonly right: Binder;
  readonly body: Term;
}

/** Only HVM4's language has these. */
export interface Data extends Span {
  readonly kind: 'data';
  readonly form: Form;
  readonly parts: readonly Term[];
}

export type Term = Variable | Name | Lambda | Apply | Let | Choice | Box | Contraction | Data;
export type Leaf = Variable | Name;

/** The place of a node that no source text stands for. */
export const NOWHERE: Span = { start: -1, end: -1 };

export function binder(name: string, { start, end }: Span = NOWHERE): Binder {
  return { name, start, end };
}

export function variable(binder: Binder, { start, end }: Span = NOWHERE): Variable {
  return { kind: 'variable', start, end, binder };
}

export function named(name: string, { start, end }: Span = NOWHERE): Name {
  return { kind: 'name', start, end, name };
}

export function lambda(
  binder: Binder,
  body: Term,
  { start, end }: Span = NOWHERE,
  isParameter = false,
): Lambda {
  return { kind: 'lambda', start, end, binder, body, isParameter };
}

export function apply(fn: Term, argument: Term, { start, end }: Span = NOWHERE): Apply {
  return { kind: 'apply', start, end, fn, argument };
}

export function letIn(binder: Binder, value: Term, body: Term, { start, end }: Span = NOWHERE): Let {
  return { kind: 'let', start, end, binder, value, body };
}

export function choice(left: Term, right: Term, { start, end }: Span = NOWHERE): Choice {
  return { kind: 'choice', start, end, left, right };
}

export function box(count: number, body: Term, doors: readonly Door[], { start, end }: Span = body): Box {
  return { kind: 'box', start, end, count, body, doors };
}

export function contraction(
  value: Term,
  left: Binder,
  right: Binder,
  body: Term,
  { start, end }: Span = body,
): Contraction {
  return { kind: 'contraction', start, end, value, left, right, body };
}

export function data(form: Form, parts: readonly Term[] = [], { start, end }: Span = NOWHERE): Data {
  return { kind: 'data', start, end, form, parts };
}

/** For a pass that is only ever given λ-terms. */
export function unexpectedData(): never {
  throw new Error('A term with data has reached a pass for λ-terms.');
}

/** `f a b` as `f`, and `a` and `b`. */
export function spineOf(term: Term): { head: Term; operands: Term[] } {
  const operands: Term[] = [];
  let head = term;
  for (; head.kind === 'apply'; head = head.fn) operands.push(head.argument);
  return { head, operands: operands.reverse() };
}

export function isLeaf(term: Term): term is Leaf {
  return term.kind === 'variable' || term.kind === 'name';
}

export function nameOf(leaf: Leaf): string {
  return leaf.kind === 'name' ? leaf.name : leaf.binder.name;
}

/** If nothing defines such a name, it stands for a term that is still to be written. */
export function isHoleName(name: string): boolean {
  return name.startsWith('?');
}

/** What all occurrences of one variable or name have in common. */
export type Referent = Binder | string;

export function referentOf(leaf: Leaf): Referent {
  return leaf.kind === 'name' ? leaf.name : leaf.binder;
}
