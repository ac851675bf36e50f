/** Finds what is to blame when shapes do not fit. */
import type { Linked } from '../../term/paste';
import type { Term } from '../../term/term';
import { type Type, typeVariableNamer } from '../../term/type';
import type { Cell } from '../type-graph';
import { NO_NODE } from '../variables';
import { Elaborator, type Node } from './elaborator';

/** The types have no `!` outside their heads. A node in a copy of a definition is blamed on the use. */
export interface Clash {
  readonly source: Linked;
  readonly term: Term;
  readonly parent?: Term;
  /** None if the node has the shape, but not for every value of a bound variable. */
  readonly has?: Type;
  readonly wants: Type;
  readonly isWantedBySignature: boolean;
  /** A rigid variable in those types, and the node that was generalised to `type` for it. */
  readonly rigid?: { readonly name: string; readonly term: Term; readonly type: Type };
  /** The definitions that gave the two types their shapes. */
  readonly suspects: readonly Linked[];
}

/** `escape` is the node from which a rigid variable escapes, if unification did not fail. */
export function describeClash(first: Elaborator, escape: Node | undefined): Clash {
  const { subjects, library, tactic, failed } = first;
  // Unification has merged a part of the two types by the time that it fails, so it is run again up to there.
  const { graph, nodes, names } = failed ? new Elaborator(subjects, library, tactic, failed.id) : first;
  const blamed = outermostUse(failed ? nodes[failed.id] : (escape ?? nodes[0]));

  const fresh = typeVariableNamer<Cell>(new Set(names.values()));
  const written = new Map(Array.from(names, ([cell, name]) => [graph.find(cell), name]));
  const shown = new Set<Cell>();
  const name = (root: Cell): string => {
    shown.add(root);
    return written.get(root) ?? fresh(root);
  };
  const typeOf = (cell: Cell): Type => graph.unfold(cell, () => 0, name);
  const [has, wants] = [failed && typeOf(blamed.original.has), typeOf(blamed.original.wants)];

  const rigid = [...shown].find((root) => graph.constructorOf(root) && !written.has(root));
  const owner = rigid === undefined ? undefined : outermostUse(nodes[graph.owner[rigid]]);
  const wanted = graph.find(blamed.original.wants);
  let isWantedBySignature = false;
  for (let cell = 0 as Cell; cell < graph.size; cell++)
    isWantedBySignature ||=
      graph.owner[cell] === NO_NODE && !graph.isUnknown(cell) && graph.find(cell) === wanted;
  return {
    source: blamed.frame.source,
    term: blamed.term,
    parent: blamed.parent?.term,
    has,
    wants,
    isWantedBySignature,
    rigid: owner && { name: name(rigid as Cell), term: owner.term, type: typeOf(owner.original.wants) },
    suspects: [...first.suspects()].filter((definition) => typeof definition !== 'number'),
  };
}

function outermostUse(node: Node): Node {
  return node.frame.use ? outermostUse(node.frame.use) : node;
}
