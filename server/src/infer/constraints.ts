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
import { formatCount, LimitError, LIMITS } from '../syntax/limits';
import type { Binder, Name, Term } from '../syntax/term';
import { childrenOf } from '../syntax/walk';
import { EdgeList } from './edge-list';
import { ints } from './ints';
import type { Scheme } from './scheme';
import { NO_CELL, TypeGraph, type Cell, type Cells } from './type-graph';

/** An index into the nodes of a term, which are numbered parents first. */
export type NodeId = number;

export const NO_NODE: NodeId = -1;

/** A definition's scheme; a free variable; or a definition that failed, whose uses may have any type. */
export type Meaning = Scheme | 'free' | 'unknown';

export interface Binding {
  /** None for a free variable. */
  readonly binder: Binder | undefined;
  /** The node that has the binder. */
  readonly node: NodeId;
  readonly type: Cell;
  uses: number;
  lastUse: NodeId;
}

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

  /** In the order of their nodes. */
  readonly bindings: Binding[] = [];
  readonly basis = new Map<string, Binding>();
  readonly instances = new Map<NodeId, Instance>();

  private readonly pending: Visit[] = [];
  /** For an occurrence of a variable, the one before it. */
  private readonly previousUse: Int32Array;
  private count = 0;
  /** The bindings around the node in hand. A map of all of them would outgrow the cache, and double the time for a large term. */
  private readonly scope = new Map<Binder, Binding>();
  private readonly scopeOrder: Binding[] = [];
  private byBinder: Map<Binder | undefined, Binding> | undefined;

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
    this.previousUse = ints(size.nodes);
    this.pending.push({ term: root, type: this.graph.add(0), parent: NO_NODE, writtenDepth: 0 });
    for (let visit = this.pending.pop(); visit; visit = this.pending.pop()) this.add(visit);
    if (!options.asWritten) this.addScopesAndContractions();
    for (const { type, uses } of this.basis.values()) if (uses > 1) this.graph.atLeast(type, 1);
  }

  /** The term's type, then the types of its free variables in the order of `basisNames`. */
  get interface(): Cell[] {
    return [this.types[0], ...this.basisNames.map((name) => (this.basis.get(name) as Binding).type)];
  }

  get basisNames(): string[] {
    return [...this.basis.keys()].sort();
  }

  bindingOf(binder: Binder): Binding {
    this.byBinder ??= new Map(this.bindings.map((binding) => [binding.binder, binding]));
    return this.byBinder.get(binder) as Binding;
  }

  /** In source order. A free variable must not come from a definition that the term uses. */
  occurrencesOf({ lastUse }: Binding): NodeId[] {
    const found: NodeId[] = [];
    for (let node = lastUse; node !== NO_NODE; node = this.previousUse[node]) found.push(node);
    return found.reverse();
  }

  private add({ term, type, parent, writtenDepth }: Visit): void {
    const { graph } = this;
    const node = this.count++;
    // Nodes come parents first, so a binder that came after the parent is in a subterm that is finished.
    while ((this.scopeOrder.at(-1)?.node ?? NO_NODE) > parent)
      this.scope.delete(this.scopeOrder.pop()?.binder as Binder);
    let arrow = NO_CELL;
    switch (term.kind) {
      case 'variable':
        this.occur(this.scope.get(term.binder) as Binding, type, node);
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
        for (const door of term.doors.toReversed()) {
          const value = this.bind(door.binder, node, graph.add(node));
          graph.atLeast(value, writtenDepth + term.count);
          this.expect(door.value, value, node, writtenDepth);
        }
        this.expect(term.body, type, node, writtenDepth + term.count);
        break;
      case 'contraction': {
        const value = this.bind(term.left, node, this.bind(term.right, node, graph.add(node)));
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
    const binding = { binder, node, type, uses: 0, lastUse: NO_NODE };
    this.bindings.push(binding);
    this.scopeOrder.push(binding);
    this.scope.set(binder, binding);
    return type;
  }

  private occur(binding: Binding, type: Cell, node: NodeId): void {
    this.previousUse[node] = binding.lastUse;
    binding.lastUse = node;
    binding.uses++;
    this.graph.unify(binding.type, type, node);
  }

  private occurFree(name: string, type: Cell, node: NodeId): void {
    let binding = this.basis.get(name);
    if (!binding)
      this.basis.set(
        name,
        (binding = {
          binder: undefined,
          node: NO_NODE,
          type: this.graph.add(node),
          uses: 0,
          lastUse: NO_NODE,
        }),
      );
    this.occur(binding, type, node);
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
      graph.order(cell(edges[at]), cell(edges[at + 1]), edges[at + 2]);
    graph.unify(base, type, node);
    for (const [variable, vertex] of scheme.basis) this.occurFree(variable, cell(vertex), node);
    this.instances.set(node, { scheme, base });
  }

  /**
   * A node needs a scope edge only from the innermost binder that is free in it. So binders go innermost
   * first, and the walk up from an occurrence skips the nodes that are claimed already.
   */
  private addScopesAndContractions(): void {
    const { graph, parents, arrows } = this;
    const skip = parents.map((_, node) => node);
    const unclaimedFrom = (node: NodeId): NodeId => {
      while (skip[node] !== node) node = skip[node] = skip[skip[node]];
      return node;
    };
    for (const { node: binder, type, uses, lastUse } of this.bindings.toReversed()) {
      if (uses > 1) graph.order(arrows[binder], type, 1);
      for (let occurrence = lastUse; occurrence !== NO_NODE; occurrence = this.previousUse[occurrence]) {
        for (let node = unclaimedFrom(parents[occurrence]); node > binder; node = unclaimedFrom(node)) {
          graph.order(arrows[binder], arrows[node], 0);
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
): { nodes: number; cells: number; edges: number } {
  const size = { nodes: 0, cells: 1, edges: 0 };
  let instantiated = 0;
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    size.nodes++;
    if (term.kind === 'name') {
      const meaning = meaningOf(term);
      instantiated += typeof meaning === 'string' ? 0 : meaning.least.length;
      size.cells += typeof meaning === 'string' ? 1 : meaning.basis.length;
      size.edges += typeof meaning === 'string' ? 0 : meaning.edges.length / 3;
    } else if (term.kind !== 'variable') {
      size.cells += term.kind === 'lambda' ? 3 : 2;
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
