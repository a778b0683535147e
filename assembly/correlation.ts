// The correlation models of src/kriging/model.ts, two distances at a time. Coordinates are in units of the range.
// A site is four numbers: x, y, the covariate and the value.

import { COLUMN } from "./panels";

export const SITE: usize = 32;

const SPHERICAL = 0;
const GAUSSIAN = 1;

// Loading a constant is faster than building a vector of it, which the engine would do on every turn of a loop.
const constants = memory.data<f64>([
  1,
  0.5,
  45,
  6755399441055744,
  Math.LOG2E,
  Math.LN2,
  840,
  75600,
  665280,
  42,
  10080,
  332640,
]);
const ONE = 0;
const HALF = 8;
/** Past this, exp(−x) is taken as zero, which keeps subnormal numbers out of the solvers. */
const LARGEST_EXPONENT = 16;
/** Adding 1.5 × 2⁵² rounds to a whole number, and leaves it in the low bits. */
const ROUNDER = 24;
const LOG2_E = 32;
const LN_2 = 40;
const EVEN_TERMS = 48;
const ODD_TERMS = 72;

let family = SPHERICAL;
let linearTerm: f64 = 0;
let squareTerm: f64 = 0;
let structuredShare: f64 = 1;
let samePlaceSquared: f64 = 0;

/** Any other family is (1 + linear r + square r²) exp(−r). Sites within `samePlace` share their nugget too. */
export function setModel(kind: i32, linear: f64, square: f64, share: f64, samePlace: f64): void {
  family = kind;
  linearTerm = linear;
  squareTerm = square;
  structuredShare = share;
  samePlaceSquared = samePlace * abs(samePlace);
}

/** Fills a panel with the correlations of four sites, its rows, with `count` others. False if all are zero. */
export function correlate(four: usize, others: usize, count: i32, panel: usize): bool {
  const topX = f64x2(load<f64>(four), load<f64>(four + SITE));
  const topY = f64x2(load<f64>(four, 8), load<f64>(four + SITE, 8));
  const bottomX = f64x2(load<f64>(four + 2 * SITE), load<f64>(four + 3 * SITE));
  const bottomY = f64x2(load<f64>(four + 2 * SITE, 8), load<f64>(four + 3 * SITE, 8));
  const end = panel + <usize>count * COLUMN;
  let closest = f64x2.splat(f64.POSITIVE_INFINITY);
  for (let at = panel; at < end; at += COLUMN, others += SITE) {
    const x = v128.load64_splat(others);
    const y = v128.load64_splat(others, 8);
    const top = sumOfSquares(f64x2.sub(topX, x), f64x2.sub(topY, y));
    const bottom = sumOfSquares(f64x2.sub(bottomX, x), f64x2.sub(bottomY, y));
    closest = f64x2.pmin(closest, f64x2.pmin(top, bottom));
    v128.store(at, top);
    v128.store(at, bottom, 16);
  }
  const least = min(f64x2.extract_lane(closest, 0), f64x2.extract_lane(closest, 1));
  if (family === SPHERICAL && least >= 1) {
    memory.fill(panel, 0, end - panel);
    return false;
  }
  if (family === SPHERICAL) spherical(panel, end);
  else decaying(panel, end);
  return true;
}

/** Turns squared distances into 1 − 1.5 r + 0.5 r³, which is (1 − r)² (1 + r / 2). */
function spherical(at: usize, end: usize): void {
  const one = constant(ONE);
  const share = f64x2.splat(structuredShare);
  const halfShare = f64x2.mul(share, constant(HALF));
  const samePlace = f64x2.splat(samePlaceSquared);
  for (; at < end; at += 16) {
    const squared = v128.load(at);
    const r = f64x2.sqrt(f64x2.pmin(squared, one));
    const gap = f64x2.sub(one, r);
    const correlation = f64x2.mul(f64x2.mul(gap, gap), horner(halfShare, r, share));
    v128.store(at, v128.bitselect(one, correlation, f64x2.le(squared, samePlace)));
  }
}

function decaying(at: usize, end: usize): void {
  const share = f64x2.splat(structuredShare);
  const linear = f64x2.splat(structuredShare * linearTerm);
  const square = f64x2.splat(structuredShare * squareTerm);
  const samePlace = f64x2.splat(samePlaceSquared);
  const isGaussian = family === GAUSSIAN;
  for (; at < end; at += 16) {
    const squared = v128.load(at);
    const r = isGaussian ? squared : f64x2.sqrt(squared);
    const correlation = f64x2.mul(horner(horner(square, r, linear), r, share), inline.always(decay(r)));
    v128.store(at, v128.bitselect(constant(ONE), correlation, f64x2.le(squared, samePlace)));
  }
}

/** exp(−x) for x ≥ 0, as 2ᵏ exp(t) with |t| ≤ ½ ln 2, where the (6, 6) Padé approximant is exact to rounding. */
function decay(x: v128): v128 {
  const limit = constant(LARGEST_EXPONENT);
  const held = f64x2.pmin(x, limit);
  const rounded = f64x2.sub(constant(ROUNDER), f64x2.mul(held, constant(LOG2_E)));
  const t = f64x2.sub(f64x2.mul(f64x2.sub(constant(ROUNDER), rounded), constant(LN_2)), held);
  const square = f64x2.mul(t, t);
  const even = inline.always(quadraticIn(square, f64x2.add(square, constant(EVEN_TERMS)), EVEN_TERMS));
  const odd = f64x2.mul(t, inline.always(quadraticIn(square, constant(ODD_TERMS), ODD_TERMS)));
  const scaled = i64x2.add(f64x2.div(f64x2.add(even, odd), f64x2.sub(even, odd)), i64x2.shl(rounded, 52));
  return v128.and(scaled, f64x2.lt(x, limit));
}

/** leading x² + b x + c, where b and c are the two constants that follow `terms`. */
function quadraticIn(x: v128, leading: v128, terms: usize): v128 {
  return horner(horner(leading, x, constant(terms + 8)), x, constant(terms + 16));
}

function constant(offset: usize): v128 {
  return v128.load64_splat(constants + offset);
}

function horner(sum: v128, x: v128, coefficient: v128): v128 {
  return f64x2.add(f64x2.mul(sum, x), coefficient);
}

function sumOfSquares(a: v128, b: v128): v128 {
  return f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b));
}
