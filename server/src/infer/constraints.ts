/**
 * Turns a term into a graph of types and depths. An abstraction has the depth of the arrow that it
 * builds, an application that of the arrow that it consumes. In `λf x. f (f x)`:
 *
 *     nesting       λf ≤ λx, λf ≤ type of f ≤ type of x     an arrow is no deeper than its sides
 *     scope         λx ≤ f (f x),  λx ≤ f x                 these lie between x and its binder
 *     contraction   λf < type of f                          f is used twice
 *
 * Both applications have the depth of the type of f, so they lie in a box that λf is outside of.
 */
import { EdgeList } from '../base/edge-list';
import { ints } from '../base/ints';
import { LimitError, LIMITS } from '../base/limits';
import { formatCount } from '../base/text';
import type { Binder, Name, Term } from '../term/term';
import { bindersOf, childrenOf } from '../term/walk';
import type { Scheme } from './scheme';
import { NO_CELL, TypeGraph, type Cell, type Cells } from './type-graph';
import { NO_NODE, Scope, Variables, type Binding, type NodeId, type VariableId } from './variables';

/** A definition's scheme; a free variable; or a definition that failed, whose uses may have any type. */
export type Meaning = Scheme | 'free' | 'unknown';

/** A fresh copy of a scheme, whose vertex `v` is the cell `base + v`. */
export interface Instance {
  readonly scheme: Scheme;
  readonly base: Cell;
}

export interface ConstraintOptions {
  readonly meaningOf: (name: Name) => Meaning;
  /** Take the depths from the term's own boxes. The term must be legal NEAL. */
  readonly asWritten?: boolean;
  /** Record why cells were unified, for an explanation. */
  readonly traced?: boolean;
}

interface Visit {
  readonly term: Term;
  readonly type: Cell;
  readonly parent: NodeId;
  readonly writtenDepth: number;
}

export class Constraints {
  readonly graph: TypeGraph;

  // By node. The root is node 0.
  readonly terms: Term[];
  readonly parents: Int32Array;
  readonly types: Cells;
  /** The cell that has the node's depth, for abstractions, applications and `let`s. */
  readonly arrows: Cells;
  /** Filled for a term that is taken as written. */
  readonly writtenDepths: number[] = [];

  readonly variables: Variables;
  readonly basis: ReadonlyMap<string, Binding>;
  readonly instances = new Map<NodeId, Instance>();

  private readonly pending: Visit[] = [];
  private count = 0;
  private readonly free = new Map<string, VariableId>();
  private readonly scope = new Scope();
  private byBinder: Map<Binder, Binding> | undefined;

  constructor(
    root: Term,
    readonly options: ConstraintOptions,
  ) {
    const size = measure(root, options);
    this.graph = new TypeGraph(size, options.traced ? new EdgeList() : undefined);
    this.terms = new Array<Term>(size.nodes);
    this.parents = ints(size.nodes);
    this.types = ints(size.nodes);
    this.arrows = ints(size.nodes);
    this.variables = new Variables(size);
    this.pending.push({ term: root, type: this.graph.add(0), parent: NO_NODE, writtenDepth: 0 });
    for (let visit = this.pending.pop(); visit; visit = this.pending.pop()) this.add(visit);
    if (!options.asWritten) this.addScopesAndContractions();
    this.basis = new Map(Array.from(this.free, ([name, id]) => [name, this.variables.get(id)]));
    for (const { type, uses } of this.basis.values()) if (uses > 1) this.graph.atLeast(type, 1);
  }

  /** The term's type, then the types of its free variables in the order of `basisNames`. */
  get interface(): Cell[] {
    return [this.types[0], ...this.basisNames.map((name) => (this.basis.get(name) as Binding).type)];
  }

  get basisNames(): string[] {
    return [...this.basis.keys()].sort();
  }

  /** The bound variables, in the order of their binders. */
  get bindings(): ReadonlyMap<Binder, Binding> {
    if (this.byBinder) return this.byBinder;
    const { variables } = this;
    const bound = Array.from({ length: variables.count }, (_, id) => variables.get(id as VariableId)).filter(
      ({ node }) => node !== NO_NODE,
    );
    return (this.byBinder = new Map(
      this.terms.flatMap(bindersOf).map((binder, index) => [binder, bound[index]]),
    ));
  }

  bindingOf(binder: Binder): Binding {
    return this.bindings.get(binder) as Binding;
  }

  private add({ term, type, parent, writtenDepth }: Visit): void {
    const { graph } = this;
    const node = this.count++;
    this.scope.returnTo(parent);
    let arrow = NO_CELL;
    switch (term.kind) {
      case 'variable':
        this.occur(this.scope.variableOf(term.binder), type, node);
        break;
      case 'name':
        this.use(term, type, node, writtenDepth);
        break;
      case 'lambda': {
        const result = graph.add(node);
        arrow = graph.add(node, this.bind(term.binder, node, graph.add(node)), result);
        graph.unify(arrow, type, node);
        this.expect(term.body, result, node, writtenDepth);
        break;
      }
      case 'apply': {
        const argument = graph.add(node);
        arrow = graph.add(node, argument, type);
        this.expect(term.argument, argument, node, writtenDepth);
        this.expect(term.fn, arrow, node, writtenDepth);
        break;
      }
      case 'let': {
        // In (λx. body) value, the abstraction and the application have the same arrow.
        const value = this.bind(term.binder, node, graph.add(node));
        arrow = graph.add(node, value, type);
        this.expect(term.body, type, node, writtenDepth);
        this.expect(term.value, value, node, writtenDepth);
        break;
      }
      case 'box':
        graph.atLeast(type, writtenDepth + term.count);
        for (const door of term.doors) {
          const value = this.bind(door.binder, node, graph.add(node));
          graph.atLeast(value, writtenDepth + term.count);
          this.expect(door.value, value, node, writtenDepth);
        }
        this.expect(term.body, type, node, writtenDepth + term.count);
        break;
      case 'contraction': {
        const value = this.bind(term.right, node, this.bind(term.left, node, graph.add(node)));
        graph.atLeast(value, writtenDepth + 1);
        this.expect(term.value, value, node, writtenDepth);
        this.expect(term.body, type, node, writtenDepth);
      }
    }
    this.terms[node] = term;
    this.parents[node] = parent;
    this.types[node] = type;
    this.arrows[node] = arrow;
    if (!this.options.asWritten) return;
    this.writtenDepths.push(writtenDepth);
    if (arrow !== NO_CELL) graph.pin(arrow, writtenDepth);
  }

  private expect(term: Term, type: Cell, parent: NodeId, writtenDepth: number): void {
    this.pending.push({ term, type, parent, writtenDepth });
  }

  private bind(binder: Binder, node: NodeId, type: Cell): Cell {
    this.scope.enter(binder, node, this.variables.add(node, type));
    return type;
  }

  private occur(id: VariableId, type: Cell, node: NodeId): void {
    this.variables.occur(id, node);
    this.graph.unify(this.variables.type[id], type, node);
  }

  private occurFree(name: string, type: Cell, node: NodeId): void {
    if (!this.free.has(name)) this.free.set(name, this.variables.add(NO_NODE, this.graph.add(node)));
    this.occur(this.free.get(name) as VariableId, type, node);
  }

  private use(name: Name, type: Cell, node: NodeId, writtenDepth: number): void {
    const scheme = this.options.meaningOf(name);
    if (scheme === 'free') this.occurFree(name.name, type, node);
    if (typeof scheme === 'string') return;

    const { graph } = this;
    const base = graph.size as Cell;
    const cell = (vertex: number): Cell => (vertex < 0 ? NO_CELL : ((base + vertex) as Cell));
    scheme.least.forEach((least, vertex) => {
      graph.atLeast(
        graph.add(node, cell(scheme.sides[2 * vertex]), cell(scheme.sides[2 * vertex + 1])),
        writtenDepth + least,
      );
    });
    const { edges } = scheme;
    for (let at = 0; at < edges.length; at += 3)
      graph.deeper(cell(edges[at]), cell(edges[at + 1]), edges[at + 2]);
    graph.unify(base, type, node);
    for (const [variable, vertex] of scheme.basis) this.occurFree(variable, cell(vertex), node);
    this.instances.set(node, { scheme, base });
  }

  /**
   * A node needs a scope edge only from the innermost binder that is free in it. So binders go innermost
   * first, and the walk up from an occurrence skips the nodes that are claimed already.
   */
  private addScopesAndContractions(): void {
    const { graph, parents, arrows, variables } = this;
    const skip = parents.map((_, node) => node);
    const unclaimedFrom = (node: NodeId): NodeId => {
      while (skip[node] !== node) node = skip[node] = skip[skip[node]];
      return node;
    };
    for (let id = variables.count - 1; id >= 0; id--) {
      const binder = variables.node[id];
      if (binder === NO_NODE) continue;
      if (variables.uses[id] > 1) graph.deeper(arrows[binder], variables.type[id], 1);
      for (
        let occurrence = variables.lastUse[id];
        occurrence !== NO_NODE;
        occurrence = variables.previousUse[occurrence]
      ) {
        for (let node = unclaimedFrom(parents[occurrence]); node > binder; node = unclaimedFrom(node)) {
          graph.deeper(arrows[binder], arrows[node], 0);
          skip[node] = parents[node];
        }
      }
    }
  }
}

/** Enough room for the term's graph. A term whose uses would pass the limit is refused before any of it is built. */
function measure(
  root: Term,
  { meaningOf }: ConstraintOptions,
): Record<'nodes' | 'cells' | 'edges' | 'variables', number> {
  const size = { nodes: 0, cells: 1, edges: 0, variables: 0 };
  let instantiated = 0;
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    size.nodes++;
    if (term.kind === 'name') {
      const meaning = meaningOf(term);
      instantiated += typeof meaning === 'string' ? 0 : meaning.least.length;
      const free = typeof meaning === 'string' ? 1 : meaning.basis.length;
      size.cells += free;
      size.variables += free;
      size.edges += typeof meaning === 'string' ? 0 : meaning.edges.length / 3;
    } else if (term.kind !== 'variable') {
      size.cells += term.kind === 'lambda' ? 3 : 2;
      if (term.kind !== 'apply') size.variables += bindersOf(term).length;
      size.edges += term.kind === 'apply' ? 1 : 2;
      for (const child of childrenOf(term)) pending.push(child);
    }
  }
  if (instantiated > LIMITS.classes) {
    throw new LimitError(
      `The types in this term have more than ${formatCount(LIMITS.classes)} distinct parts, which is the limit.`,
    );
  }
  size.cells += instantiated;
  return size;
}
