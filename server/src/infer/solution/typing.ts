/** One solution of a term's constraints: a depth for each node, and the types that follow. */
import type { Conversion, Elaboration } from '../../term/elaboration';
import type { Referent, Term } from '../../term/term';
import { type Type, typeVariableNamer } from '../../term/type';
import type { Constraints } from '../constraints';
import type { Inference } from '../infer';
import type { TypedSite } from '../meaning';
import { type Cell, NO_CELL } from '../type-graph';
import { NO_NODE, type NodeId } from '../variables';
import { type Depths, fewestBoxes } from './fewest-boxes';

export interface TypedVariable {
  /** Where it is bound; for a door, inside its box. */
  readonly depth: number;
  readonly uses: number;
  typeAt(depth: number): Type;
}

export interface TypedConversion {
  readonly kind: Conversion['kind'];
  readonly from: Type;
  readonly to: Type;
}

export class Typing {
  readonly constraints: Constraints;
  readonly isMinimal: boolean;
  readonly type: Type;
  readonly basis: ReadonlyMap<string, Type>;

  private nodes: Map<Term, NodeId> | undefined;
  private readonly byLevel: Int32Array;
  private readonly nameOf: (cell: Cell) => string;

  /** `names` has the type variables that a signature named, by class. */
  constructor(
    readonly inference: Inference,
    depths: Depths = fewestBoxes(inference),
    names: ReadonlyMap<Cell, string> = new Map(),
    private readonly isFlat = false,
  ) {
    const { constraints } = inference;
    const freshName = typeVariableNamer<Cell>(new Set(names.values()));
    this.constraints = constraints;
    this.byLevel = depths.byLevel;
    this.isMinimal = depths.isMinimal;
    this.nameOf = (cell) => names.get(cell) ?? freshName(cell);
    // Unfolded now, so that the first letters go to the term's own type whatever is asked later.
    this.type = this.typeOf(constraints.types[0], 0);
    const [, ...cells] = constraints.interface;
    this.basis = new Map(constraints.basisNames.map((name, index) => [name, this.typeOf(cells[index], 0)]));
  }

  /** The least depths, without the solver. */
  static least(inference: Inference): Typing {
    return new Typing(inference, { byLevel: inference.order.least, isMinimal: false });
  }

  /** Every depth 0, which shows the simple types of a term that has no other. */
  static shapes(inference: Inference): Typing {
    const depths = { byLevel: new Int32Array(inference.order.least.length), isMinimal: false };
    return new Typing(inference, depths, undefined, true);
  }

  depthOfCell(cell: Cell): number {
    return this.byLevel[this.inference.order.levelOf(cell)];
  }

  /** The number of boxes around a node. A variable stands inside the boxes that its parent is in. */
  private depthOfNode(node: NodeId): number {
    if (node === NO_NODE || this.isFlat) return 0;
    const { options, writtenDepths, arrows, instances, parents } = this.constraints;
    if (options.asWritten) return writtenDepths[node];
    if (arrows[node] !== NO_CELL) return this.depthOfCell(arrows[node]);
    const instance = instances.get(node);
    if (!instance) return this.depthOfNode(parents[node]);
    if (instance.scheme.basis.length > 0) return 0;
    const room = (least: number, vertex: number): number =>
      this.depthOfCell((instance.base + vertex) as Cell) - least;
    return Math.max(
      0,
      instance.scheme.least.reduce((depth, least, vertex) => Math.min(depth, room(least, vertex)), Infinity),
    );
  }

  get root(): Term {
    return this.constraints.terms[0];
  }

  /** It was found with them, or is at a signature that has one. */
  get hasQuantifiers(): boolean {
    return this.constraints.options.sites !== undefined || this.constraints.graph.hasHeads;
  }

  /** Of a plain term. None if it is typed without quantifiers. */
  get elaboration(): Elaboration<TypedSite> | undefined {
    const {
      terms,
      options: { sites },
    } = this.constraints;
    return (
      sites &&
      new Map(terms.flatMap((term, node) => (sites.has(term) ? [[node, sites.get(term) as TypedSite]] : [])))
    );
  }

  private nodeOf(term: Term): NodeId {
    this.nodes ??= new Map(this.constraints.terms.map((subterm, node) => [subterm, node]));
    return this.nodes.get(term) as NodeId;
  }

  depthOf(term: Term): number {
    return this.depthOfNode(this.nodeOf(term));
  }

  /** As its place wants it. */
  typeAt(term: Term, name = this.nameOf): Type {
    return this.typeOf(this.constraints.types[this.nodeOf(term)], this.depthOf(term), name);
  }

  /** The types that a node goes through, from its own to that of `typeAt`. */
  conversionsAt(term: Term): TypedConversion[] {
    const node = this.nodeOf(term);
    return (this.constraints.openings.get(node) ?? []).toReversed().map(({ kind, quantified, body }) => {
      const [from, to] = (kind === 'generalise' ? [body, quantified] : [quantified, body]).map((cell) =>
        this.typeOf(cell, this.depthOfNode(node)),
      );
      return { kind, from, to };
    });
  }

  /** None for a name that is not a variable. */
  variable(referent: Referent): TypedVariable | undefined {
    const { basis, bindings, terms } = this.constraints;
    const binding = typeof referent === 'string' ? basis.get(referent) : bindings.get(referent);
    if (!binding) return undefined;
    const owner = terms[binding.node] as Term | undefined;
    return {
      depth: this.depthOfNode(binding.node) + (owner?.kind === 'box' && !this.isFlat ? owner.count : 0),
      uses: binding.occurrences.length,
      typeAt: (depth) => this.typeOf(binding.type, depth),
    };
  }

  /** Each node that is not as deep as its parent, parents first. */
  borders(): { term: Term; depth: number; change: number }[] {
    const { terms, parents } = this.constraints;
    return terms.flatMap((term, node) => {
      const depth = this.depthOfNode(node);
      const change = depth - this.depthOfNode(parents[node]);
      return change === 0 ? [] : [{ term, depth, change }];
    });
  }

  /** The type of a cell, as it is seen inside `depth` boxes. */
  private typeOf(cell: Cell, depth: number, name = this.nameOf): Type {
    const bangs = (root: Cell, enclosing: Cell | undefined, place: number): number =>
      this.isFlat
        ? 0
        : this.depthOfCell(root) - (enclosing === undefined ? depth : this.depthOfCell(enclosing) + place);
    return this.constraints.graph.unfold(cell, bangs, name);
  }

  /** In the term's own NEAL text, and the most around any one node. */
  countBoxes(): { boxes: number; depth: number } {
    const borders = this.borders();
    return {
      boxes: borders.reduce((sum, { change }) => sum + Math.max(0, change), 0),
      depth: borders.reduce((most, { depth }) => Math.max(most, depth), 0),
    };
  }

  /** The depth of each abstraction, application, `let` and use of a definition. */
  depthsByTerm(): Map<Term, number> {
    const { terms, arrows, instances } = this.constraints;
    const depths = new Map<Term, number>();
    terms.forEach((term, node) => {
      if (arrows[node] !== NO_CELL || instances.has(node)) depths.set(term, this.depthOfNode(node));
    });
    return depths;
  }
}
