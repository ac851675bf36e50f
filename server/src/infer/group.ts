/**
 * Definitions that use one another are inferred together. A use inside the group has the very type and
 * depths of its definition, so every finite unfolding is stratified with those depths. The use needs no
 * edge of scope or contraction, since a definition is closed, but each free variable counts as copied.
 */
import { apply, named, type Term } from '../term/term';
import { subterms } from '../term/walk';
import { type ConstraintOptions, Constraints } from './constraints';
import { decide, type Inference } from './infer';
import type { Meaning, Scheme } from './meaning';
import { schemeOf } from './scheme';
import type { NodeId } from './variables';

export interface Member extends Pick<ConstraintOptions, 'recursive' | 'shape'> {
  readonly term: Term;
  /** A number is the index of a member. */
  readonly meaningOf: (name: string) => Meaning | number;
}

/** Each scheme takes a pass over the whole graph. */
const MOST_PROJECTED_CELLS = 50_000_000;

export function inferGroup(
  members: readonly Member[],
  options?: Pick<ConstraintOptions, 'sites' | 'traced'>,
): Inference {
  const meanings = new Map<Term, Meaning | number>();
  for (const { term, meaningOf } of members)
    for (const part of subterms(term)) if (part.kind === 'name') meanings.set(part, meaningOf(part.name));

  // The members are the arguments of a function that may have any type.
  const tuple = members.reduce<Term>((fn, { term }) => apply(fn, term), named(''));
  const constraints = new Constraints(tuple, {
    ...options,
    meaningOf(name) {
      const meaning = meanings.get(name) ?? 'unknown';
      return typeof meaning === 'number' ? 'unknown' : meaning;
    },
    recursive: new Set(members.flatMap(({ recursive }) => [...(recursive ?? [])])),
  });
  const { graph, terms, types, basis } = constraints;
  const roots = rootsIn(constraints, members);
  members.forEach(({ shape }, index) => shape && constraints.requireShape(roots[index], shape));
  terms.forEach((term, node) => {
    const meaning = meanings.get(term);
    if (typeof meaning === 'number') graph.unify(types[roots[meaning]], constraints.ownTypeOf(node), node);
  });
  for (const { type } of basis.values()) graph.atLeast(type, 1);
  return { ...decide(constraints), usesRecursion: true };
}

/** One for each member, if the group has depths and is not vast. */
export function schemesOfGroup(inference: Inference, members: readonly Member[]): Scheme[] | undefined {
  const { constraints, hasDepths } = inference;
  if (!hasDepths || members.length * constraints.graph.size > MOST_PROJECTED_CELLS) return undefined;
  return rootsIn(constraints, members).map((root) => schemeOf(inference, constraints.types[root]));
}

function rootsIn({ terms }: Constraints, members: readonly Member[]): NodeId[] {
  const nodes = new Map(terms.map((term, node) => [term, node]));
  return members.map(({ term }) => nodes.get(term) as NodeId);
}
