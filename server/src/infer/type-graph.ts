/**
 * Types as a graph under unification, without an occurs check. A cell is a position in a type. Cells
 * that unify form a class, and each class is one unknown depth: the boxes around the place where
 * the type is seen, plus the `!`s from the type's root down to that position.
 */
import type { EdgeList } from './digraph';

/** An index into the cells of one `TypeGraph`. */
export type Cell = number & { readonly index: 'cell' };

export const NO_CELL = -1 as Cell;

export interface Bound {
  readonly cell: Cell;
  readonly depth: number;
}

export class TypeGraph {
  /** `depth(target) ≥ depth(source) + weight`, between cells. Nesting is implied, and not listed. */
  readonly edges: EdgeList = [];
  readonly floors: Bound[] = [];
  /** Depths that a signature or a written box fixes. */
  readonly pins: Bound[] = [];

  /** The sides that each cell was made with. */
  readonly domain: Cell[] = [];
  readonly codomain: Cell[] = [];
  /** The node of the term that each cell was made for. */
  readonly owner: number[] = [];

  /** A cell's parent in the union-find, or at a root minus the size of its class. */
  private readonly links: number[] = [];
  private readonly pending: Cell[] = [];

  /** `unions`, if given, receives for each merge the two cells and the node that caused it. */
  constructor(readonly unions?: EdgeList) {}

  get size(): number {
    return this.links.length;
  }

  /** A type variable, or with sides an arrow. */
  add(owner: number, domain: Cell = NO_CELL, codomain: Cell = NO_CELL): Cell {
    this.domain.push(domain);
    this.codomain.push(codomain);
    this.owner.push(owner);
    return (this.links.push(-1) - 1) as Cell;
  }

  /** The cell that stands for the class. It is an arrow if any cell of the class is. */
  find(cell: Cell): Cell {
    const { links } = this;
    while (links[cell] >= 0) {
      const parent = links[cell];
      if (links[parent] >= 0) links[cell] = links[parent];
      cell = links[cell] as Cell;
    }
    return cell;
  }

  isArrow(cell: Cell): boolean {
    return this.domain[cell] !== NO_CELL;
  }

  /** The classes of the domain and codomain of a class. */
  sides(root: Cell): [Cell, Cell] | undefined {
    return this.isArrow(root) ? [this.find(this.domain[root]), this.find(this.codomain[root])] : undefined;
  }

  unify(first: Cell, second: Cell, cause: number): void {
    const { pending, links } = this;
    pending.push(first, second);
    while (pending.length > 0) {
      const right = pending.pop() as Cell;
      const left = pending.pop() as Cell;
      const a = this.find(left);
      const b = this.find(right);
      if (a === b) continue;
      this.unions?.push(left, right, cause);
      const keepsA = this.isArrow(a) === this.isArrow(b) ? links[a] <= links[b] : this.isArrow(a);
      links[keepsA ? a : b] = links[a] + links[b];
      links[keepsA ? b : a] = keepsA ? a : b;
      if (this.isArrow(a) && this.isArrow(b))
        pending.push(this.domain[a], this.domain[b], this.codomain[a], this.codomain[b]);
    }
  }

  /** `deeper` lies at least `by` boxes below `cell`. */
  order(cell: Cell, deeper: Cell, by: number): void {
    this.edges.push(cell, deeper, by);
  }

  atLeast(cell: Cell, depth: number): void {
    if (depth > 0) this.floors.push({ cell, depth });
  }

  pin(cell: Cell, depth: number): void {
    this.atLeast(cell, depth);
    this.pins.push({ cell, depth });
  }

  /** The classes that `roots` reach through arrows, in an order that depends on their shape alone. */
  reachable(roots: readonly Cell[]): Map<Cell, number> {
    const found = new Map<Cell, number>();
    const meet = (cell: Cell): void => {
      const root = this.find(cell);
      if (!found.has(root)) found.set(root, found.size);
    };
    roots.forEach(meet);
    for (const root of found.keys()) {
      if (!this.isArrow(root)) continue;
      meet(this.domain[root]);
      meet(this.codomain[root]);
    }
    return found;
  }
}
