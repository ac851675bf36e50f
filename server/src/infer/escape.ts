/**
 * The side condition of generalisation: a rigid variable occurs neither in the generalised type, nor in the type of a
 * variable that is free in the node. Unification passes nothing out of a node but by those types. So it comes to the
 * same to ask that the rigid variable occurs in no type that was met earlier, and one pass checks every node.
 */
import { ints } from '../base/ints';
import { isHoleName } from '../term/term';
import { bindersOf } from '../term/walk';
import type { Constraints } from './constraints';
import type { Cell } from './type-graph';
import type { NodeId } from './variables';

/** The first node that may not be generalised. */
export function findEscape(constraints: Constraints): NodeId | undefined {
  const { graph, terms, types, basis, openings } = constraints;
  if (openings.size === 0) return undefined;
  const isMet = ints(graph.size);
  const meet = (type: Cell): void => {
    const pending = [type];
    for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
      const root = graph.find(cell);
      if (!isMet[root]++) pending.push(...graph.partsOf(root));
    }
  };
  // A hole will be filled where it stands, and so is no variable from outside.
  for (const [name, { type, occurrences }] of basis)
    if (!isHoleName(name) || occurrences.length > 1) meet(type);
  for (const [node, term] of terms.entries()) {
    meet(types[node]);
    for (const { kind, quantified, variables } of openings.get(node) ?? []) {
      meet(quantified);
      if (kind === 'generalise' && variables.some((rigid) => isMet[graph.find(rigid)])) return node;
    }
    // A door is no variable of the plain term: it marks the place of its value.
    if (term.kind !== 'box') for (const binder of bindersOf(term)) meet(constraints.bindingOf(binder).type);
  }
  return undefined;
}
