/** The nodes of HVM4's heap. */
import type { Form } from '../term/data';
import type { Side } from '../term/term';
import type { Core, CoreVariable } from './core';

/** The body of a λ or the value of a dup, until a value for its variable takes that place. */
export interface HeapCell {
  value: Value;
  /** The last descent to the head that passed here. */
  descent: number;
  /** For a dup: its value is being reduced. */
  isActive: boolean;
}

export interface Pair {
  left: Value;
  right: Value;
}

/** The cells of the binders around some code, the innermost first. */
export interface Environment {
  readonly level: number;
  readonly cell: HeapCell;
  readonly label?: string;
  readonly outer?: Environment;
}

export type LambdaNode = {
  readonly kind: 'lambda';
  readonly cell: HeapCell;
  readonly name: string;
  readonly isErasing: boolean;
};
export type CopyNode = {
  readonly kind: 'copy';
  readonly cell: HeapCell;
  readonly label: string;
  readonly side: Side;
};
export type SupNode = { readonly kind: 'sup'; readonly pair: Pair; readonly label: string };
/** A `stuck` one has a name at its head, and so never reduces. */
export type CallNode = { readonly kind: 'call' | 'stuck'; readonly pair: Pair };

export type DataNode = { readonly kind: 'data'; readonly form: Form; readonly parts: Value[] };

/** The mark of a substitution belongs to the value, so a wrong run can carry it to where it does not belong. */
export type Value = { readonly isSubstitution?: boolean } & (
  | LambdaNode
  | CopyNode
  | SupNode
  | CallNode
  | DataNode
  | { readonly kind: 'variable'; readonly cell: HeapCell }
  | { readonly kind: 'code'; readonly code: Core; readonly environment?: Environment }
  /** A free variable, or the level that the read-back has put for a bound one. That which `===` puts is negative. */
  | { readonly kind: 'name'; readonly name: string | number }
);

export const cellOf = (value: Value): HeapCell => ({ value, descent: 0, isActive: false });

export const supOf = (label: string, left: Value, right: Value): SupNode => ({
  kind: 'sup',
  pair: { left, right },
  label,
});

export function substitute(cell: HeapCell, value: Value): void {
  cell.value = { ...value, isSubstitution: true };
}

export function unmarked(value: Value): Value {
  return value.isSubstitution ? { ...value, isSubstitution: false } : value;
}

export function copiesOf(value: Value, label: string): [CopyNode, CopyNode] {
  const cell = cellOf(value);
  return [
    { kind: 'copy', cell, label, side: 0 },
    { kind: 'copy', cell, label, side: 1 },
  ];
}

export function lookUp({ level, side }: CoreVariable, environment: Environment | undefined): Value {
  while (environment?.level !== level) environment = environment?.outer;
  const { cell, label = '' } = environment;
  return side === undefined ? { kind: 'variable', cell } : { kind: 'copy', cell, label, side };
}

export const nodeOf = (form: Form, ...parts: Value[]): DataNode => ({ kind: 'data', form, parts });

export function isEraser(value: Value): boolean {
  return value.kind === 'data' && value.form.kind === 'eraser';
}

/** `↑value`. No program that is run has one, but `===` puts one around its answer for a list or a `1n+`. */
export const priorityOf = (value: Value): DataNode =>
  nodeOf({ kind: 'unsupported', feature: 'priority' }, value);

export function isPriority(value: Value): value is DataNode & { readonly form: { kind: 'unsupported' } } {
  return value.kind === 'data' && value.form.kind === 'unsupported';
}
