/**
 * The whole inference for plain terms, to read beside docs/algorithm.md. The other files of this folder
 * give the same answers in near-linear time, and a test holds them against this one.
 */
import { apply, isLeaf, lambda, type Referent, referentOf, type Term } from '../term/term';
import { type Type, typeVariableNamer } from '../term/type';
import { unfold } from '../term/unfold';
import type { TypeVerdict } from './infer';

/** A position in a type. Positions that must be equal are merged, and then share one unknown depth. */
interface TypePosition {
  sides?: readonly [from: TypePosition, to: TypePosition];
  mergedInto?: TypePosition;
}

/** depth(deeper) ≥ depth(shallower) + by */
interface Inequality {
  readonly shallower: TypePosition;
  readonly deeper: TypePosition;
  readonly by: 0 | 1;
}

interface Assumption {
  readonly type: TypePosition;
  /** The arrow whose depth the binder has. */
  readonly binder: TypePosition;
  uses: number;
}

export interface ReferenceAnswer {
  readonly verdict: TypeVerdict;
  /** At the least depths, if there are any. */
  readonly type?: Type;
}

function find(position: TypePosition): TypePosition {
  return position.mergedInto ? find(position.mergedInto) : position;
}

function sidesOf(position: TypePosition): [TypePosition, TypePosition] | undefined {
  const { sides } = find(position);
  return sides && [find(sides[0]), find(sides[1])];
}

/** There is no occurs check, so a type may come to contain itself. */
function unify(first: TypePosition, second: TypePosition): void {
  const [a, b] = [find(first), find(second)];
  if (a === b) return;
  a.mergedInto = b;
  if (a.sides && b.sides) for (const [index, side] of b.sides.entries()) unify(a.sides[index], side);
  else b.sides ??= a.sides;
}

function containsItself(position: TypePosition): boolean {
  const inside = new Set(sidesOf(position));
  for (const part of inside) for (const side of sidesOf(part) ?? []) inside.add(side);
  return inside.has(find(position));
}

/** Raises depths until all inequalities hold. A depth past their number shows a cycle that would raise it for ever. */
function leastDepths(inequalities: readonly Inequality[]): ((position: TypePosition) => number) | undefined {
  const depths = new Map<TypePosition, number>();
  const depthOf = (position: TypePosition): number => depths.get(find(position)) ?? 0;
  for (;;) {
    const broken = inequalities.find(
      ({ shallower, deeper, by }) => depthOf(deeper) < depthOf(shallower) + by,
    );
    if (!broken) return depthOf;
    depths.set(find(broken.deeper), depthOf(broken.shallower) + broken.by);
    if (depthOf(broken.deeper) > inequalities.length) return undefined;
  }
}

export function inferByReference(root: Term): ReferenceAnswer {
  const inequalities: Inequality[] = [];
  const arrows: TypePosition[] = [];
  const assumptions = new Map<Referent, Assumption>();
  /** Depth 0, where the free variables are bound. */
  const outside: TypePosition = {};

  /** The type of a term, and the variables that are free in it. */
  function visit(term: Term): { type: TypePosition; free: Assumption[] } {
    if (isLeaf(term)) {
      const assumption = assumptions.get(referentOf(term)) ?? { type: {}, binder: outside, uses: 0 };
      assumptions.set(referentOf(term), assumption);
      // Contraction: what is copied sits in a box.
      if (++assumption.uses === 2)
        inequalities.push({ shallower: assumption.binder, deeper: assumption.type, by: 1 });
      return { type: assumption.type, free: [assumption] };
    }
    if (term.kind === 'let') return visit(apply(lambda(term.binder, term.body), term.value));

    const [from, to]: TypePosition[] = [{}, {}];
    const arrow: TypePosition = { sides: [from, to] };
    arrows.push(arrow);
    let free: Assumption[];
    if (term.kind === 'lambda') {
      assumptions.set(term.binder, { type: from, binder: arrow, uses: 0 });
      const body = visit(term.body);
      unify(to, body.type);
      free = body.free.filter(({ binder }) => binder !== arrow);
    } else if (term.kind === 'apply') {
      const [fn, argument] = [visit(term.fn), visit(term.argument)];
      unify(arrow, fn.type);
      unify(from, argument.type);
      free = [...fn.free, ...argument.free];
    } else throw new Error('The reference takes plain terms only.');

    // Nesting: an arrow is no deeper than its sides.
    for (const side of [from, to]) inequalities.push({ shallower: arrow, deeper: side, by: 0 });
    // Scope: a node is inside every box around the binders of its variables.
    for (const { binder } of free) inequalities.push({ shallower: binder, deeper: arrow, by: 0 });
    return { type: term.kind === 'lambda' ? arrow : to, free };
  }

  const { type } = visit(root);
  const isSimplyTyped = !arrows.some(containsItself);
  const depthOf = leastDepths(inequalities);
  if (!depthOf) return { verdict: isSimplyTyped ? 'not-eal' : 'untypeable' };
  return {
    verdict: isSimplyTyped ? 'eal' : 'stratified',
    type: unfold(find(type), {
      sides: sidesOf,
      bangs: (position, enclosing = outside) => depthOf(position) - depthOf(enclosing),
      name: typeVariableNamer(),
    }),
  };
}
