/** The indices below `count` that pass a test, in order. */
export function indicesWhere(count: number, test: (index: number) => boolean): Uint32Array {
  const indices = new Uint32Array(count);
  let found = 0;
  for (let i = 0; i < count; i++) if (test(i)) indices[found++] = i;
  return indices.subarray(0, found);
}

/** The values at the given indices, as a new array of the same type. */
export function pick<T extends Float64Array | Float32Array | Uint32Array | Int32Array | Uint8Array>(
  values: T,
  indices: ArrayLike<number>,
): T {
  const picked = new (values.constructor as new (length: number) => T)(indices.length);
  for (let i = 0; i < indices.length; i++) picked[i] = values[indices[i]];
  return picked;
}

/** How many values of an ascending array are at most `limit`. */
export function countAtMost(sorted: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `count` evenly spaced values from `first` to `last`. */
export function evenlySpaced(first: number, last: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => first + (count > 1 ? ((last - first) * i) / (count - 1) : 0));
}
