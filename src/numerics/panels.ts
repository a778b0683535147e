// Copies between row-major matrices and the layout of the kernels, which assembly/panels.ts describes.

import type { Kernels } from "./kernels.js";

export const BLOCK_BYTES = 128;
/** How many panels are worked together, so that they stay in the cache while the other matrix streams past. */
export const PANELS_IN_CACHE = 8;

export const panelsFor = (rows: number): number => (rows + 3) >> 2;

/** The length of a triangle of this many panels, which is also where the next panel starts. */
export const triangleLength = (panels: number): number => 8 * panels * (panels + 1);

/** Where a row starts in a triangle. Its columns are four apart. */
export const triangleRow = (row: number): number => triangleLength(row >> 2) + (row & 3);

/** Where a row starts among panels that are `width` blocks wide. */
export const panelRow = (row: number, width: number): number => 16 * width * (row >> 2) + (row & 3);

export function packRow(source: Float64Array, from: number, count: number, panels: Float64Array, to: number): void {
  for (let j = 0; j < count; j++) panels[to + 4 * j] = source[from + j];
}

export function unpackRow(panels: Float64Array, from: number, count: number, target: Float64Array, to: number): void {
  for (let j = 0; j < count; j++) target[to + j] = panels[from + 4 * j];
}

/** Copies a lower triangle, and completes its last panel as an identity matrix. */
export function packTriangle(matrix: Float64Array, size: number, triangle: Float64Array): void {
  for (let i = 0; i < size; i++) packRow(matrix, i * size, i + 1, triangle, triangleRow(i));
  for (let i = size; i & 3; i++) triangle[triangleRow(i) + 4 * i] = 1;
}

/** The symmetric matrix X Xᵀ, for the `size` rows of X in panels. A `triangular` X is zero left of its diagonal. */
export function panelProducts(
  { kernels, rows, block }: { kernels: Kernels; rows: Float64Array; block: Float64Array },
  size: number,
  width: number,
  triangular: boolean,
): Float64Array {
  const products = new Float64Array(size * size);
  const [panels, base, blockAt] = [panelsFor(size), rows.byteOffset, block.byteOffset];
  for (let group = 0; group < panels; group += PANELS_IN_CACHE) {
    const groupEnd = Math.min(panels, group + PANELS_IN_CACHE);
    for (let q = 0; q < groupEnd; q++) {
      for (let p = Math.max(group, q); p < groupEnd; p++) {
        const first = triangular ? p : 0;
        const a = base + (p * width + first) * BLOCK_BYTES;
        kernels.multiplyPanels(a, a - (p - q) * width * BLOCK_BYTES, 4 * (width - first), blockAt);
        storeSymmetric(block, 4 * p, 4 * q, products, size);
      }
    }
  }
  return products;
}

function storeSymmetric(block: Float64Array, row: number, column: number, matrix: Float64Array, size: number): void {
  for (let i = row; i < Math.min(size, row + 4); i++) {
    for (let j = column; j <= Math.min(i, column + 3); j++) {
      const value = block[4 * (j - column) + i - row];
      matrix[i * size + j] = value;
      matrix[j * size + i] = value;
    }
  }
}
