/**
 * Types as a graph under unification, without an occurs check. A cell is a position in a type. Cells
 * that unify form a class, and each class is one unknown depth: the boxes around the place where
 * the type is seen, plus the `!`s from the type's root down to that position.
 */
import { EdgeList } from '../base/edge-list';
import { enlarged, ints, prefixOf } from '../base/ints';
import { LIMITS } from '../base/limits';
import type { Bangs, Head, Type } from '../term/type';
import { type TypeView, unfold } from '../term/unfold';

/** An index into the cells of one `TypeGraph`. */
export type Cell = number & { readonly index: 'cell' };

type Cells = Int32Array & Record<number, Cell>;

export const NO_CELL = -1 as Cell;

/** In place of the domain of a cell that has a `Constructor`. */
const CONSTRUCTED = -2 as Cell;

const FIRST_CAPACITY = 16;

export interface Pin {
  readonly cell: Cell;
  readonly depth: number;
}

/** A quantified type, or without a head a rigid variable. Two of them unify only if their keys are equal. */
export interface Constructor {
  readonly key: string;
  readonly head?: Head;
  readonly operands: readonly Cell[];
}

const NO_CELLS: readonly Cell[] = [];

export class TypeGraph {
  size = 0;
  hasHeads = false;
  /** The first two cells that would not unify. They are left apart. */
  clash?: readonly [Cell, Cell];
  /** Depths that a signature or a written box fixes. */
  readonly pins: Pin[] = [];

  // By cell.
  /** The sides that it was made with. */
  domain: Cells = ints(FIRST_CAPACITY);
  codomain: Cells = ints(FIRST_CAPACITY);
  /** The node of the term that it was made for. */
  owner = ints(FIRST_CAPACITY);
  /** A lower bound on its depth. */
  floor = ints(FIRST_CAPACITY);
  /** Its parent in the union-find, or at a root minus the size of its class. */
  private links = ints(FIRST_CAPACITY);

  private constructors?: Map<Cell, Constructor>;
  private readonly ordered = new EdgeList();
  private readonly pending: Cell[] = [];

  /** `beforeMerge` receives two cells whose classes are about to merge, and the node that causes it. */
  constructor(private readonly beforeMerge?: (left: Cell, right: Cell, cause: number) => void) {}

  /** `depth(target) ≥ depth(source) + weight`, between cells. Nesting is implied, and not listed. */
  get edges(): Int32Array {
    return this.ordered.triples;
  }

  /** A type variable, or with sides an arrow. */
  add(owner: number, domain: Cell = NO_CELL, codomain: Cell = NO_CELL): Cell {
    const cell = this.size++;
    if (cell === this.links.length) this.grow(2 * this.size);
    this.domain[cell] = domain;
    this.codomain[cell] = codomain;
    this.owner[cell] = owner;
    this.links[cell] = -1;
    return cell as Cell;
  }

  /** Makes a new type variable a quantified type. */
  quantify(cell: Cell, head: Head, operands: readonly Cell[]): Cell {
    this.hasHeads = true;
    return this.construct(cell, { key: head.key, head, operands });
  }

  /** A type variable that equals no other type, but for those that are given the same name. */
  addRigid(owner: number, name = `#${this.size}`): Cell {
    return this.construct(this.add(owner), { key: name, operands: NO_CELLS });
  }

  private construct(cell: Cell, constructor: Constructor): Cell {
    this.domain[cell] = CONSTRUCTED;
    (this.constructors ??= new Map()).set(cell, constructor);
    return cell;
  }

  private grow(length: number): void {
    this.domain = enlarged(this.domain, length);
    this.codomain = enlarged(this.codomain, length);
    this.owner = enlarged(this.owner, length);
    this.floor = enlarged(this.floor, length);
    this.links = enlarged(this.links, length);
  }

  /** The cell that stands for the class. It is unknown only if every cell of the class is. */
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
    return this.domain[cell] >= 0;
  }

  isUnknown(cell: Cell): boolean {
    return this.domain[cell] === NO_CELL;
  }

  constructorOf(cell: Cell): Constructor | undefined {
    return this.domain[cell] === CONSTRUCTED ? this.constructors?.get(cell) : undefined;
  }

  /** The sides or the operands that a cell was made with. */
  partsOf(cell: Cell): readonly Cell[] {
    return this.isArrow(cell)
      ? [this.domain[cell], this.codomain[cell]]
      : (this.constructorOf(cell)?.operands ?? NO_CELLS);
  }

  /** The tree of a class. */
  unfold<B extends Bangs>(
    cell: Cell,
    bangs: TypeView<Cell, B>['bangs'],
    name: (root: Cell) => string,
  ): Type<B> {
    const head = (root: Cell): Head | undefined => this.constructorOf(root)?.head;
    const sides = (root: Cell): Cell[] | undefined =>
      this.sides(root) ?? (head(root) && this.partsOf(root).map((part) => this.find(part)));
    return unfold(this.find(cell), { sides, head, bangs, name });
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
      const areKnown = !this.isUnknown(a) && !this.isUnknown(b);
      const constructor = this.constructorOf(a);
      if (areKnown && constructor?.key !== this.constructorOf(b)?.key) {
        this.clash ??= [left, right];
        continue;
      }
      this.beforeMerge?.(left, right, cause);
      const keepsA = this.isUnknown(a) === this.isUnknown(b) ? links[a] <= links[b] : this.isUnknown(b);
      links[keepsA ? a : b] = links[a] + links[b];
      links[keepsA ? b : a] = keepsA ? a : b;
      if (!areKnown) continue;
      if (constructor)
        constructor.operands.forEach((operand, index) => pending.push(operand, this.partsOf(b)[index]));
      else pending.push(this.domain[a], this.domain[b], this.codomain[a], this.codomain[b]);
    }
  }

  /** `deeper` lies at least `by` boxes below `cell`. */
  deeper(cell: Cell, deeper: Cell, by: number): void {
    this.ordered.add(cell, deeper, by);
  }

  atLeast(cell: Cell, depth: number): void {
    if (depth > this.floor[cell]) this.floor[cell] = Math.min(depth, LIMITS.boxDepth + 1);
  }

  pin(cell: Cell, depth: number): void {
    this.atLeast(cell, depth);
    this.pins.push({ cell, depth });
  }

  /** The classes that `roots` reach through their parts, in an order that depends on their shape alone. */
  reachable(roots: readonly Cell[]): { classes: Cells; indexOf: (cell: Cell) => number } {
    const classes = ints<Cells>(this.size);
    const numbers = ints(this.size); // from 1
    let count = 0;
    const meet = (cell: Cell): void => {
      const root = this.find(cell);
      if (numbers[root] !== 0) return;
      classes[count++] = root;
      numbers[root] = count;
    };
    roots.forEach(meet);
    for (let index = 0; index < count; index++) {
      if (this.isArrow(classes[index])) {
        meet(this.domain[classes[index]]);
        meet(this.codomain[classes[index]]);
      } else this.constructorOf(classes[index])?.operands.forEach(meet);
    }
    return { classes: prefixOf(classes, count), indexOf: (cell) => numbers[this.find(cell)] - 1 };
  }
}
