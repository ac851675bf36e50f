/**
 * Weighted edges, as consecutive triples: source, target, weight. Like the other large arrays of the
 * inference they are typed and sized ahead, since growing plain arrays takes most of the time for a large term.
 */
export type Edges = ArrayLike<number>;

export class EdgeList {
  private data: Int32Array;
  private length = 0;

  constructor(capacity = 5) {
    this.data = new Int32Array(3 * capacity);
  }

  add(source: number, target: number, weight: number): void {
    if (this.length === this.data.length) this.data = enlarged(this.data, 2 * this.length + 3);
    this.data[this.length++] = source;
    this.data[this.length++] = target;
    this.data[this.length++] = weight;
  }

  /** A view, which a later `add` does not extend. */
  get triples(): Int32Array {
    return this.data.subarray(0, this.length);
  }
}

export function enlarged<Ints extends Int32Array>(array: Ints, length: number): Ints {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger as Ints;
}
