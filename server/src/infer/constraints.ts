/** Walks a term, applies the rule of each node, and keeps what the rules say in flat arrays. */
import { EdgeList } from '../base/edge-list';
import { ints } from '../base/ints';
import { LimitError, LIMITS } from '../base/limits';
import { formatCount } from '../base/text';
import type { Binder, Name, Term } from '../term/term';
import { bindersOf, childrenOf } from '../term/walk';
import type { Meaning, Scheme } from './meaning';
import { applyRule, type Judge } from './rules';
import { type Cell, type Cells, NO_CELL, TypeGraph } from './type-graph';
import { BinderStack, type Binding, NO_NODE, type NodeId, type VariableId, Variables } from './variables';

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
  /** The binders of the `let`s that use themselves. */
  readonly recursive?: ReadonlySet<Binder>;
  /** For a recursive definition: the scheme of its uses, which it must have itself. */
  readonly own?: Scheme;
}

interface Visit {
  readonly term: Term;
  readonly type: Cell;
  readonly parent: NodeId;
  readonly writtenDepth: number;
}

export class Constraints implements Judge {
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
  private node = NO_NODE;
  private writtenDepth = 0;
  private readonly free = new Map<string, VariableId>();
  private readonly scope = new BinderStack();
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
    this.writtenDepth = 0;
    if (options.own) this.graph.unify(this.instantiate(options.own), this.types[0], 0);
    if (!options.asWritten) this.variables.constrain(this.graph, this.parents, this.arrows);
    this.basis = new Map(Array.from(this.free, ([name, id]) => [name, this.variables.get(id)]));
    for (const { id, type } of this.basis.values())
      if (this.variables.isCopied(id)) this.graph.atLeast(type, 1);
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
    const node = ++this.node;
    this.writtenDepth = writtenDepth;
    this.terms[node] = term;
    this.parents[node] = parent;
    this.types[node] = type;
    this.arrows[node] = NO_CELL;
    if (this.options.asWritten) this.writtenDepths.push(writtenDepth);
    this.scope.returnTo(parent);
    if (this.options.recursive) this.followRecursion(term, parent);
    applyRule(term, type, this);
  }

  private followRecursion(term: Term, parent: NodeId): void {
    const { recursions } = this.variables;
    while (recursions.length > 0 && recursions[recursions.length - 1] >= parent) recursions.pop();
    const above = this.terms[parent] as Term | undefined;
    if (above?.kind === 'let' && above.value === term && this.options.recursive?.has(above.binder))
      recursions.push(parent);
  }

  fresh(): Cell {
    return this.graph.add(this.node);
  }

  arrow(from: Cell, to: Cell): Cell {
    const arrow = (this.arrows[this.node] = this.graph.add(this.node, from, to));
    if (this.options.asWritten) this.graph.pin(arrow, this.writtenDepth);
    return arrow;
  }

  equal(first: Cell, second: Cell): void {
    this.graph.unify(first, second, this.node);
  }

  expect(term: Term, type: Cell, boxes = 0): void {
    this.pending.push({ term, type, parent: this.node, writtenDepth: this.writtenDepth + boxes });
  }

  boxed(type: Cell, count: number): Cell {
    this.graph.atLeast(type, this.writtenDepth + count);
    return type;
  }

  bind(binder: Binder, type: Cell): Cell {
    this.scope.enter(binder, this.node, this.variables.add(this.node, type));
    return type;
  }

  occur(binder: Binder, type: Cell): void {
    this.equal(this.variables.occur(this.scope.variableOf(binder), this.node), type);
  }

  private occurFree(name: string, type: Cell): void {
    if (!this.free.has(name)) this.free.set(name, this.variables.add(NO_NODE, this.fresh()));
    this.equal(this.variables.occur(this.free.get(name) as VariableId, this.node), type);
  }

  use(name: Name, type: Cell): void {
    const scheme = this.options.meaningOf(name);
    if (scheme === 'free') this.occurFree(name.name, type);
    if (typeof scheme === 'string') return;
    const base = this.instantiate(scheme);
    this.graph.unify(base, type, this.node);
    for (const [variable, vertex] of scheme.basis) this.occurFree(variable, (base + vertex) as Cell);
    this.instances.set(this.node, { scheme, base });
  }

  /** Gives the cell of vertex 0. */
  private instantiate({ sides, least, edges }: Scheme): Cell {
    const { graph, node } = this;
    const base = graph.size as Cell;
    const cell = (vertex: number): Cell => (vertex < 0 ? NO_CELL : ((base + vertex) as Cell));
    least.forEach((depth, vertex) =>
      this.boxed(graph.add(node, cell(sides[2 * vertex]), cell(sides[2 * vertex + 1])), depth),
    );
    for (let at = 0; at < edges.length; at += 3)
      graph.deeper(cell(edges[at]), cell(edges[at + 1]), edges[at + 2]);
    return base;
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
