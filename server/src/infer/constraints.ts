/** Walks a term, applies the rule of each node, and keeps what the rules say. */
import { addTo, remember } from '../base/collections';
import { EdgeList } from '../base/edge-list';
import { LimitError, LIMITS } from '../base/limits';
import { formatCount } from '../base/text';
import type { Conversion, Sites } from '../term/elaboration';
import type { Binder, Name, Term } from '../term/term';
import type { Type } from '../term/type';
import { addInstance, addQuantified, addType, open, type Opening } from './cells';
import type { Meaning, Scheme, TypedSite } from './meaning';
import { applyRule, type Judge } from './rules';
import { type Cell, NO_CELL, TypeGraph } from './type-graph';
import { Binding, constrainVariables, NO_NODE, type NodeId } from './variables';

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
  /** Where quantifiers are opened. Without it, none is, and a numeral has its most general simple type. */
  readonly sites?: Sites<TypedSite>;
  /** A signature that the term must have but for its `!`s. Its variables may stand for any types. */
  readonly shape?: Type;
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
  readonly terms: Term[] = [];
  readonly parents: NodeId[] = [];
  /** The type that its place wants. */
  readonly types: Cell[] = [];
  /** The cell that has the node's depth, for abstractions, applications and `let`s. */
  readonly arrows: Cell[] = [];
  /** Filled for a term that is taken as written. */
  readonly writtenDepths: number[] = [];

  readonly bindings = new Map<Binder, Binding>();
  readonly basis = new Map<string, Binding>();
  readonly instances = new Map<NodeId, Instance>();
  /** In the order of the node's conversions. */
  readonly openings = new Map<NodeId, Opening[]>();
  /** With `traced`: for each merge, the two cells and the node that caused it. */
  readonly unions?: EdgeList;
  /** A variable occurs inside the value of a recursive `let`. */
  hasRecursion = false;

  private readonly pending: Visit[] = [];
  private node = NO_NODE;
  private writtenDepth = 0;
  private instantiatedCells = 0;
  /** In the order of their binders. */
  private readonly bound: Binding[] = [];
  /** The recursive `let`s whose values the node in hand is in, outermost first. */
  private readonly recursions: NodeId[] = [];

  constructor(
    root: Term,
    readonly options: ConstraintOptions,
  ) {
    const unions = (this.unions = options.traced ? new EdgeList() : undefined);
    this.graph = new TypeGraph(unions?.add.bind(unions));
    this.pending.push({ term: root, type: this.graph.add(0), parent: NO_NODE, writtenDepth: 0 });
    for (let visit = this.pending.pop(); visit; visit = this.pending.pop()) this.add(visit);
    if (options.own) this.graph.unify(addInstance(this.graph, options.own, 0), this.types[0], 0);
    if (options.shape) this.requireShape(0, options.shape);
    if (!options.asWritten) constrainVariables(this.graph, this.bound, this.parents, this.arrows);
    for (const { isCopied, type } of this.basis.values()) if (isCopied) this.graph.atLeast(type, 1);
  }

  /** The term's type, then the types of its free variables in the order of `basisNames`. */
  get interface(): Cell[] {
    return [this.types[0], ...this.basisNames.map((name) => (this.basis.get(name) as Binding).type)];
  }

  get basisNames(): string[] {
    return [...this.basis.keys()].sort();
  }

  bindingOf(binder: Binder): Binding {
    return this.bindings.get(binder) as Binding;
  }

  /** The type that a node has before its conversions. */
  ownTypeOf(node: NodeId): Cell {
    const innermost = this.openings.get(node)?.at(-1);
    return !innermost
      ? this.types[node]
      : innermost.kind === 'generalise'
        ? innermost.body
        : innermost.quantified;
  }

  requireShape(node: NodeId, shape: Type): void {
    const { graph } = this;
    graph.unify(
      addType(graph, shape, NO_NODE, { variable: () => graph.add(NO_NODE) }),
      this.types[node],
      node,
    );
  }

  private add({ term, type, parent, writtenDepth }: Visit): void {
    const node = ++this.node;
    this.writtenDepth = writtenDepth;
    this.terms[node] = term;
    this.parents[node] = parent;
    this.types[node] = type;
    this.arrows[node] = NO_CELL;
    if (this.options.asWritten) this.writtenDepths.push(writtenDepth);
    if (this.options.recursive) this.followRecursion(term, parent);
    const conversions = this.options.sites?.get(term)?.conversions;
    applyRule(
      term,
      conversions ? conversions.reduce((wanted, next) => this.convert(wanted, next), type) : type,
      this,
    );
  }

  /** Gives the type that the node must have before this conversion. */
  private convert(wanted: Cell, { kind, head }: Conversion): Cell {
    const { graph, node } = this;
    const opening = open(graph, addQuantified(graph, head, node), kind, node);
    addTo(this.openings, node, opening);
    this.equal(kind === 'generalise' ? opening.quantified : opening.body, wanted);
    return kind === 'generalise' ? opening.body : opening.quantified;
  }

  private followRecursion(term: Term, parent: NodeId): void {
    const { recursions } = this;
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
    const binding = new Binding(this.node, type);
    this.bound.push(binding);
    this.bindings.set(binder, binding);
    return type;
  }

  occur(binder: Binder, type: Cell): void {
    this.addOccurrence(this.bindingOf(binder), type);
  }

  private occurFree(name: string, type: Cell): void {
    const binding = remember(this.basis, name, () => new Binding(NO_NODE, this.fresh()));
    this.addOccurrence(binding, type);
  }

  private addOccurrence(binding: Binding, type: Cell): void {
    binding.occur(this.node, this.recursions);
    this.hasRecursion ||= this.recursions.length > 0;
    this.equal(binding.type, type);
  }

  use(name: Name, type: Cell): void {
    const scheme = this.options.sites?.get(name)?.scheme ?? this.options.meaningOf(name);
    if (scheme === 'free') this.occurFree(name.name, type);
    if (typeof scheme === 'string') return;
    if ((this.instantiatedCells += scheme.least.length) > LIMITS.classes) {
      throw new LimitError(
        `The types in this term have more than ${formatCount(LIMITS.classes)} distinct parts, which is the limit.`,
      );
    }
    const base = addInstance(this.graph, scheme, this.node, this.writtenDepth);
    this.graph.unify(base, type, this.node);
    for (const [variable, vertex] of scheme.basis) this.occurFree(variable, (base + vertex) as Cell);
    this.instances.set(this.node, { scheme, base });
  }
}
