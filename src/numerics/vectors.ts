export function dot(a: Float64Array, b: Float64Array): number {
  return dotAt(a, 0, b, 0, a.length);
}

/** The same for parts of two arrays. With four running sums, the processor need not wait for each addition. */
export function dotAt(a: Float64Array, atA: number, b: Float64Array, atB: number, length: number): number {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let k = 0;
  for (; k + 3 < length; k += 4) {
    s0 += a[atA + k] * b[atB + k];
    s1 += a[atA + k + 1] * b[atB + k + 1];
    s2 += a[atA + k + 2] * b[atB + k + 2];
    s3 += a[atA + k + 3] * b[atB + k + 3];
  }
  for (; k < length; k++) s0 += a[atA + k] * b[atB + k];
  return s0 + s1 + s2 + s3;
}

/** Adds `factor` × `addend` to `target`. */
export function addScaled(target: Float64Array, factor: number, addend: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * addend[i];
}
