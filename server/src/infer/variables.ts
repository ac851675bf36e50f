/** The variables of a term, bound and free, and the rules that follow from where they occur. */
import type { Cell, TypeGraph } from './type-graph';

/** An index into the nodes of a term, which are numbered parents first. */
export type NodeId = number;

export const NO_NODE: NodeId = -1;

export class Binding {
  readonly occurrences: NodeId[] = [];
  /** How many uses its occurrences inside recursive values add, or take away. */
  private repeats = 0;

  constructor(
    /** The node that binds the variable; none if it is free. */
    readonly node: NodeId,
    readonly type: Cell,
  ) {}

  /**
   * `recursions` are the recursive `let`s whose values the occurrence is in, outermost first. A recursive use unfolds,
   * and so is no copy. But each unfolding uses the variables from outside again.
   */
  occur(node: NodeId, recursions: readonly NodeId[]): void {
    this.occurrences.push(node);
    if (recursions.includes(this.node)) this.repeats--;
    else if (recursions.some((recursion) => recursion > this.node)) this.repeats++;
  }

  get isCopied(): boolean {
    return this.occurrences.length + this.repeats > 1;
  }
}

/**
 * The rules of scope and contraction, for the bound variables in the order of their binders.
 * A node needs a scope edge only from the innermost binder that is free in it. So binders go innermost
 * first, and the walk up from an occurrence skips the nodes that are claimed already.
 */
export function constrainVariables(
  graph: TypeGraph,
  bound: readonly Binding[],
  parents: readonly NodeId[],
  arrows: readonly Cell[],
): void {
  const skip = parents.map((_, node) => node);
  const unclaimedFrom = (node: NodeId): NodeId => {
    while (skip[node] !== node) node = skip[node] = skip[skip[node]];
    return node;
  };
  for (const { node: binder, type, isCopied, occurrences } of bound.toReversed()) {
    if (isCopied) graph.deeper(arrows[binder], type, 1);
    for (const occurrence of occurrences.toReversed()) {
      for (let node = unclaimedFrom(parents[occurrence]); node > binder; node = unclaimedFrom(node)) {
        graph.deeper(arrows[binder], arrows[node], 0);
        skip[node] = parents[node];
      }
    }
  }
}
