// A panel is four rows of a matrix, stored column by column, so that a column is two SIMD vectors.
// A triangle is the panels of a lower-triangular matrix end to end, each cut off after its diagonal block.

export const COLUMN: usize = 32;
export const BLOCK: usize = 4 * COLUMN;

const product = memory.data(128, 16);

export function trianglePanel(triangle: usize, panel: i32): usize {
  return triangle + <usize>((panel * (panel + 1)) >> 1) * BLOCK;
}

/** The 4 × 4 block a bᵀ over some columns. Its eight sums stay in registers; nearly all the time is spent here. */
export function multiplyPanels(a: usize, b: usize, columns: i32, block: usize): void {
  let top0 = f64x2.splat(0);
  let top1 = top0;
  let top2 = top0;
  let top3 = top0;
  let bottom0 = top0;
  let bottom1 = top0;
  let bottom2 = top0;
  let bottom3 = top0;
  for (const end = a + <usize>columns * COLUMN; a < end; a += COLUMN, b += COLUMN) {
    const top = v128.load(a);
    const bottom = v128.load(a, 16);
    let factor = v128.load64_splat(b);
    top0 = f64x2.add(top0, f64x2.mul(top, factor));
    bottom0 = f64x2.add(bottom0, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(b, 8);
    top1 = f64x2.add(top1, f64x2.mul(top, factor));
    bottom1 = f64x2.add(bottom1, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(b, 16);
    top2 = f64x2.add(top2, f64x2.mul(top, factor));
    bottom2 = f64x2.add(bottom2, f64x2.mul(bottom, factor));
    factor = v128.load64_splat(b, 24);
    top3 = f64x2.add(top3, f64x2.mul(top, factor));
    bottom3 = f64x2.add(bottom3, f64x2.mul(bottom, factor));
  }
  v128.store(block, top0);
  v128.store(block, bottom0, 16);
  v128.store(block, top1, 32);
  v128.store(block, bottom1, 48);
  v128.store(block, top2, 64);
  v128.store(block, bottom2, 80);
  v128.store(block, top3, 96);
  v128.store(block, bottom3, 112);
}

/**
 * One step of forward substitution, L x = b, for the four right-hand sides that are the rows of `sides`: solves
 * block number `panel`. Earlier blocks are solved already, or are zero before block `first`.
 */
export function solveBlock(factor: usize, panel: i32, sides: usize, first: i32): void {
  const rows = trianglePanel(factor, panel);
  const skipped = <usize>first * BLOCK;
  inline.always(multiplyPanels(sides + skipped, rows + skipped, 4 * (panel - first), product));
  const diagonal = rows + <usize>panel * BLOCK;
  const block = sides + <usize>panel * BLOCK;
  inline.always(solveTwoSides(diagonal, block, product));
  inline.always(solveTwoSides(diagonal, block + 16, product + 16));
}

function solveTwoSides(diagonal: usize, block: usize, known: usize): void {
  let x0 = f64x2.sub(v128.load(block), v128.load(known));
  let x1 = f64x2.sub(v128.load(block, 32), v128.load(known, 32));
  let x2 = f64x2.sub(v128.load(block, 64), v128.load(known, 64));
  let x3 = f64x2.sub(v128.load(block, 96), v128.load(known, 96));
  x0 = f64x2.mul(x0, v128.load64_splat(diagonal));
  x1 = f64x2.sub(x1, f64x2.mul(x0, v128.load64_splat(diagonal, 8)));
  x2 = f64x2.sub(x2, f64x2.mul(x0, v128.load64_splat(diagonal, 16)));
  x3 = f64x2.sub(x3, f64x2.mul(x0, v128.load64_splat(diagonal, 24)));
  x1 = f64x2.mul(x1, v128.load64_splat(diagonal, 40));
  x2 = f64x2.sub(x2, f64x2.mul(x1, v128.load64_splat(diagonal, 48)));
  x3 = f64x2.sub(x3, f64x2.mul(x1, v128.load64_splat(diagonal, 56)));
  x2 = f64x2.mul(x2, v128.load64_splat(diagonal, 80));
  x3 = f64x2.sub(x3, f64x2.mul(x2, v128.load64_splat(diagonal, 88)));
  x3 = f64x2.mul(x3, v128.load64_splat(diagonal, 120));
  v128.store(block, x0);
  v128.store(block, x1, 32);
  v128.store(block, x2, 64);
  v128.store(block, x3, 96);
}

/**
 * Finishes a panel of a Cholesky factor, once `solveBlock` has solved its other blocks, and returns its least pivot.
 * The diagonal holds reciprocals, so that substitution never divides.
 */
export function factorDiagonal(factor: usize, panel: i32): f64 {
  const rows = trianglePanel(factor, panel);
  inline.always(multiplyPanels(rows, rows, 4 * panel, product));
  const block = rows + <usize>panel * BLOCK;
  const pivot0 = remainder(block, 0);
  const scale0 = 1 / sqrt(pivot0);
  const l10 = remainder(block, 8) * scale0;
  const l20 = remainder(block, 16) * scale0;
  const l30 = remainder(block, 24) * scale0;
  const pivot1 = remainder(block, 40) - l10 * l10;
  const scale1 = 1 / sqrt(pivot1);
  const l21 = (remainder(block, 48) - l20 * l10) * scale1;
  const l31 = (remainder(block, 56) - l30 * l10) * scale1;
  const pivot2 = remainder(block, 80) - l20 * l20 - l21 * l21;
  const scale2 = 1 / sqrt(pivot2);
  const l32 = (remainder(block, 88) - l30 * l20 - l31 * l21) * scale2;
  const pivot3 = remainder(block, 120) - l30 * l30 - l31 * l31 - l32 * l32;
  store<f64>(block, scale0);
  store<f64>(block, l10, 8);
  store<f64>(block, l20, 16);
  store<f64>(block, l30, 24);
  store<f64>(block, scale1, 40);
  store<f64>(block, l21, 48);
  store<f64>(block, l31, 56);
  store<f64>(block, scale2, 80);
  store<f64>(block, l32, 88);
  store<f64>(block, 1 / sqrt(pivot3), 120);
  return min(min(pivot0, pivot1), min(pivot2, pivot3));
}

function remainder(block: usize, offset: usize): f64 {
  return load<f64>(block + offset) - load<f64>(product + offset);
}
