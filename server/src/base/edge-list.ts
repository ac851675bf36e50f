import { enlarged, ints, prefixOf } from './ints';

/** Weighted edges, as consecutive triples: source, target, weight. */
export type Edges = ArrayLike<number>;

export class EdgeList {
  private data: Int32Array;
  private length = 0;

  constructor(capacity = 5) {
    this.data = ints(3 * capacity);
  }

  add(source: number, target: number, weight: number): void {
    if (this.length === this.data.length) this.data = enlarged(this.data, 2 * this.length + 3);
    this.data[this.length++] = source;
    this.data[this.length++] = target;
    this.data[this.length++] = weight;
  }

  get count(): number {
    return this.length / 3;
  }

  /** A later `add` does not extend this. */
  get triples(): Int32Array {
    return prefixOf(this.data, this.length);
  }
}
