/** The variables of a term, bound and free, and where they occur. They are rows of flat arrays until someone asks for one. */
import { ints } from '../base/ints';
import type { Binder } from '../term/term';
import type { Cell, Cells, TypeGraph } from './type-graph';

/** An index into the nodes of a term, which are numbered parents first. */
export type NodeId = number;

export const NO_NODE: NodeId = -1;

/** An index into one `Variables`. */
export type VariableId = number & { readonly index: 'variable' };

export interface Binding {
  readonly id: VariableId;
  /** The node that binds the variable; none if it is free. */
  readonly node: NodeId;
  readonly type: Cell;
  readonly uses: number;
}

export class Variables {
  count = 0;
  /** The recursive `let`s whose values the node in hand is in, outermost first. */
  readonly recursions: NodeId[] = [];
  hasRecursion = false;

  // By variable, in the order in which they were met.
  private readonly node: Int32Array;
  private readonly type: Cells;
  private readonly uses: Int32Array;
  private readonly lastUse: Int32Array;

  /** By node: the occurrence of the same variable that comes before it. */
  private readonly previousUse: Int32Array;

  /** For a variable that occurs inside a recursive value: how many uses that adds, or takes away. */
  private repeats: Map<VariableId, number> | undefined;

  constructor(capacity: { variables: number; nodes: number }) {
    this.node = ints(capacity.variables);
    this.type = ints(capacity.variables);
    this.uses = ints(capacity.variables);
    this.lastUse = ints(capacity.variables);
    this.previousUse = ints(capacity.nodes);
  }

  add(node: NodeId, type: Cell): VariableId {
    const id = this.count++ as VariableId;
    this.node[id] = node;
    this.type[id] = type;
    this.lastUse[id] = NO_NODE;
    return id;
  }

  /** Gives the variable's type. */
  occur(id: VariableId, node: NodeId): Cell {
    this.previousUse[node] = this.lastUse[id];
    this.lastUse[id] = node;
    this.uses[id]++;
    if (this.recursions.length > 0) this.occurInRecursion(id);
    return this.type[id];
  }

  /** A recursive use unfolds, and so is no copy. But each unfolding uses the variables from outside again. */
  private occurInRecursion(id: VariableId): void {
    const { recursions } = this;
    const binder = this.node[id];
    const change = recursions.includes(binder) ? -1 : binder < recursions[recursions.length - 1] ? 1 : 0;
    this.hasRecursion = true;
    (this.repeats ??= new Map()).set(id, (this.repeats.get(id) ?? 0) + change);
  }

  isCopied(id: VariableId): boolean {
    return this.uses[id] + (this.repeats?.get(id) ?? 0) > 1;
  }

  /**
   * The rules of scope and contraction.
   * A node needs a scope edge only from the innermost binder that is free in it. So binders go innermost
   * first, and the walk up from an occurrence skips the nodes that are claimed already.
   */
  constrain(graph: TypeGraph, parents: Int32Array, arrows: Cells): void {
    const skip = parents.map((_, node) => node);
    const unclaimedFrom = (node: NodeId): NodeId => {
      while (skip[node] !== node) node = skip[node] = skip[skip[node]];
      return node;
    };
    for (let id = this.count - 1; id >= 0; id--) {
      const binder = this.node[id];
      if (binder === NO_NODE) continue;
      if (this.isCopied(id as VariableId)) graph.deeper(arrows[binder], this.type[id], 1);
      for (
        let occurrence = this.lastUse[id];
        occurrence !== NO_NODE;
        occurrence = this.previousUse[occurrence]
      ) {
        for (let node = unclaimedFrom(parents[occurrence]); node > binder; node = unclaimedFrom(node)) {
          graph.deeper(arrows[binder], arrows[node], 0);
          skip[node] = parents[node];
        }
      }
    }
  }

  get(id: VariableId): Binding {
    return { id, node: this.node[id], type: this.type[id], uses: this.uses[id] };
  }
}

/** A map that keeps gaining and losing entries makes lasting garbage, so this many binders are searched in a list instead. */
const LISTED_BINDERS = 64;

/** The binders around the node in hand, while a term is walked parents first. */
export class BinderStack {
  private readonly entries: { readonly binder: Binder; readonly node: NodeId; readonly id: VariableId }[] =
    [];
  private readonly deeper = new Map<Binder, VariableId>();

  enter(binder: Binder, node: NodeId, id: VariableId): void {
    if (this.entries.push({ binder, node, id }) > LISTED_BINDERS) this.deeper.set(binder, id);
  }

  /** A binder that came after `parent` is in a subterm that is finished. */
  returnTo(parent: NodeId): void {
    const { entries } = this;
    for (let top = entries.length - 1; top >= 0 && entries[top].node > parent; top--) {
      if (top >= LISTED_BINDERS) this.deeper.delete(entries[top].binder);
      entries.pop();
    }
  }

  variableOf(binder: Binder): VariableId {
    const { entries } = this;
    for (let index = Math.min(entries.length, LISTED_BINDERS) - 1; index >= 0; index--) {
      if (entries[index].binder === binder) return entries[index].id;
    }
    return this.deeper.get(binder) as VariableId;
  }
}
