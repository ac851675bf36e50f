/** The arrays of the inference are typed and sized ahead, since growing plain arrays takes most of the time for a large term. */

const SLAB_INTS = 8192;
/** The engine keeps an array of up to this length on its own heap, which is cheap. */
const ON_HEAP = 16;

let slab = new ArrayBuffer(0);
let used = SLAB_INTS;

/**
 * Zeros. Middling arrays are cut from a shared slab, since a buffer each would cost more than inferring a
 * small term. One that is kept for long should be a `slice()` of its own, or it keeps its slab alive.
 */
export function ints<Ints extends Int32Array = Int32Array>(length: number): Ints {
  if (length <= ON_HEAP || length > SLAB_INTS / 8) return new Int32Array(length) as Ints;
  if (used + length > SLAB_INTS) [slab, used] = [new ArrayBuffer(4 * SLAB_INTS), 0];
  used += length;
  return new Int32Array(slab, 4 * (used - length), length) as Ints;
}

export function enlarged<Ints extends Int32Array>(array: Ints, length: number): Ints {
  const larger = ints<Ints>(length);
  larger.set(array);
  return larger;
}

/** A view would first move a small array off the heap, so that is copied instead. */
export function prefixOf<Ints extends Int32Array>(array: Ints, length: number): Ints {
  return (array.length <= ON_HEAP ? array.slice(0, length) : array.subarray(0, length)) as Ints;
}
