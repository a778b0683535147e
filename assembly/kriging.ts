// Kriging of four targets at a time, for a sill of 1. With R the correlations among the neighbours, write ⟨a, b⟩ for
// aᵀ R⁻¹ b. Every result follows from these products among the neighbours' ones (1), covariates (x) and values (z)
// and their correlations with the target (c). docs/methods/kriging.md gives the equations.

import { correlate, SITE } from "./correlation";
import { BLOCK, COLUMN, factorDiagonal, multiplyPanels, solveBlock, trianglePanel } from "./panels";

/** A covariate that varies less than this among the neighbours cannot give a slope. */
const LEAST_SPREAD: f64 = 1e-9;

const four = memory.data(128, 16);
const trendProducts = memory.data(128, 16);
const targetProducts = memory.data(128, 16);
const quadratic = memory.data(32, 16);
const block = memory.data(128, 16);

let targets: usize = 0;
export let order: usize = 0;
let neighbours: usize = 0;
let triangle: usize = 0;
let data: usize = 0;
let correlations: usize = 0;
let factored: usize = 0;
let leastPivot: f64 = 1;

/**
 * `targetSites` are overwritten with the prediction, its error variance and its own variance; `targetOrder` indexes
 * them. `dataPanel` has the rows 1, x and z, and it and `matrix` hold what `factorFrom` or `krigeByInverse` describe.
 * `factoredPoints` lists the points that are in the factor.
 */
export function setBuffers(
  targetSites: usize,
  targetOrder: usize,
  neighbourSites: usize,
  matrix: usize,
  dataPanel: usize,
  scratchPanel: usize,
  factoredPoints: usize,
): void {
  targets = targetSites;
  order = targetOrder;
  neighbours = neighbourSites;
  triangle = matrix;
  data = dataPanel;
  correlations = scratchPanel;
  factored = factoredPoints;
}

/** The least pivot of any factor so far; NaN if one failed. */
export function worstPivot(): f64 {
  return leastPivot;
}

/** Kriges targets from the listed points. The first rows of a factor depend only on the first points, so they are kept. */
export function krigeFromList(points: usize, list: usize, count: i32, start: i32, end: i32): void {
  const size = <usize>count;
  let same: usize = 0;
  while (same < size && load<i32>(list + 4 * same) === load<i32>(factored + 4 * same)) same++;
  if (same < size) {
    for (let i = same & ~3; i < size; i++) {
      const index = load<i32>(list + 4 * i);
      const point = points + <usize>index * SITE;
      store<i32>(factored + 4 * i, index);
      v128.store(neighbours + i * SITE, v128.load(point));
      store<f64>(data + i * COLUMN, 1);
      v128.store(data + i * COLUMN, v128.load(point, 16), 8);
    }
    factorFrom(<i32>same >> 2, (count + 3) >> 2);
  }
  krigeByFactor(start, end, (count + 3) >> 2);
}

/** Extends the Cholesky factor L of R, and L⁻¹ times the data panel, from panel `first`. */
function factorFrom(first: i32, panels: i32): void {
  for (let panel = first; panel < panels; panel++) {
    const rows = trianglePanel(triangle, panel);
    correlate(neighbours + <usize>panel * 4 * SITE, neighbours, 4 * panel + 4, rows);
    for (let earlier = 0; earlier < panel; earlier++) solveBlock(triangle, earlier, rows, 0);
    leastPivot = min(leastPivot, factorDiagonal(triangle, panel));
    solveBlock(triangle, panel, data, 0);
  }
  multiplyPanels(data, data, 4 * panels, trendProducts);
}

/** Kriges the targets from `start` to `end` of the order with the factor. */
function krigeByFactor(start: i32, end: i32, panels: i32): void {
  for (; start < end; start += 4) {
    let top = f64x2.splat(0);
    let bottom = top;
    const columns = correlateTargets(start, end, panels);
    for (let panel = 0; 4 * panel < columns; panel++) solveBlock(triangle, panel, correlations, 0);
    for (let at = correlations; at < correlations + <usize>columns * COLUMN; at += COLUMN) {
      top = f64x2.add(top, f64x2.mul(v128.load(at), v128.load(at)));
      bottom = f64x2.add(bottom, f64x2.mul(v128.load(at, 16), v128.load(at, 16)));
    }
    v128.store(quadratic, top);
    v128.store(quadratic, bottom, 16);
    finish(start, end, columns, trendProducts);
  }
}

/**
 * Kriges up to four targets from the neighbours' part of a global R⁻¹, as a triangle with its off-diagonal terms
 * doubled. The data panel holds R⁻¹ times the data, and `products` the block of products among 1, x and z.
 */
export function krigeByInverse(start: i32, end: i32, panels: i32, products: usize): void {
  let top = f64x2.splat(0);
  let bottom = top;
  const columns = correlateTargets(start, end, panels);
  for (let panel = 0; 4 * panel < columns; panel++) {
    multiplyPanels(correlations, trianglePanel(triangle, panel), 4 * panel + 4, block);
    const own = correlations + <usize>panel * BLOCK;
    for (let at: usize = 0; at < BLOCK; at += COLUMN) {
      top = f64x2.add(top, f64x2.mul(v128.load(own + at), v128.load(block + at)));
      bottom = f64x2.add(bottom, f64x2.mul(v128.load(own + at, 16), v128.load(block + at, 16)));
    }
  }
  v128.store(quadratic, top);
  v128.store(quadratic, bottom, 16);
  finish(start, end, columns, products);
}

export function targetAt(position: i32): usize {
  return targets + <usize>load<i32>(order + <usize>position * 4) * SITE;
}

/** Returns how many columns need work: none, where the targets are out of every neighbour's range. */
function correlateTargets(start: i32, end: i32, panels: i32): i32 {
  for (let row = 0; row < 4; row++) {
    v128.store(four + <usize>row * SITE, v128.load(targetAt(min(start + row, end - 1))));
  }
  return correlate(four, neighbours, 4 * panels, correlations) ? 4 * panels : 0;
}

function finish(start: i32, end: i32, columns: i32, products: usize): void {
  multiplyPanels(correlations, data, columns, targetProducts);
  const meanVariance = 1 / load<f64>(products);
  const meanX = load<f64>(products, 8) * meanVariance;
  const meanZ = load<f64>(products, 16) * meanVariance;
  const spread = load<f64>(products, 40) - meanX * load<f64>(products, 8);
  const slopeVariance = spread > LEAST_SPREAD * load<f64>(products, 40) ? 1 / spread : 0;
  const slope = (load<f64>(products, 48) - meanX * load<f64>(products, 16)) * slopeVariance;
  for (let row = 0; row < min(4, end - start); row++) {
    const target = targetAt(start + row);
    const own = targetProducts + <usize>row * 8;
    const cc = load<f64>(quadratic + <usize>row * 8);
    const c1 = load<f64>(own);
    const cx = load<f64>(own, 32) - meanX * c1;
    const x = load<f64>(target, 16) - meanX;
    store<f64>(target, load<f64>(own, 64) + (1 - c1) * meanZ + (x - cx) * slope);
    store<f64>(target, 1 - cc + (1 - c1) * (1 - c1) * meanVariance + (x - cx) * (x - cx) * slopeVariance, 8);
    store<f64>(target, cc + (1 - c1 * c1) * meanVariance + (x * x - cx * cx) * slopeVariance, 16);
  }
}
