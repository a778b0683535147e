// The correlation models of src/kriging/model.ts, two distances at a time. Coordinates are in units of the range.
// A site is four numbers: x, y, the covariate and the value.

import { COLUMN } from "./panels";

export const SITE: usize = 32;

const SPHERICAL = 0;
const GAUSSIAN = 1;
/** Past this, exp(−x) is taken as zero, which keeps subnormal numbers out of the solvers. */
const LARGEST_EXPONENT: f64 = 45;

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
  const top = inline.always(correlateTwo(four, others, count, panel));
  const bottom = inline.always(correlateTwo(four + 2 * SITE, others, count, panel + 16));
  return top || bottom;
}

function correlateTwo(two: usize, others: usize, count: i32, panel: usize): bool {
  const x = f64x2(load<f64>(two), load<f64>(two + SITE));
  const y = f64x2(load<f64>(two, 8), load<f64>(two + SITE, 8));
  const one = f64x2.splat(1);
  const share = f64x2.splat(structuredShare);
  const samePlace = f64x2.splat(samePlaceSquared);
  const kind = family;
  let seen = f64x2.splat(0);
  for (const end = others + <usize>count * SITE; others < end; others += SITE, panel += COLUMN) {
    const dx = f64x2.sub(x, v128.load64_splat(others));
    const dy = f64x2.sub(y, v128.load64_splat(others, 8));
    const squared = f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy));
    let shape: v128;
    if (kind === SPHERICAL) {
      // 1 − 1.5 r + 0.5 r³ = (1 − r)² (1 + r / 2)
      const r = f64x2.sqrt(f64x2.pmin(squared, one));
      const gap = f64x2.sub(one, r);
      shape = f64x2.mul(f64x2.mul(gap, gap), f64x2.add(one, f64x2.mul(r, f64x2.splat(0.5))));
    } else {
      const r = kind === GAUSSIAN ? squared : f64x2.sqrt(squared);
      const polynomial = horner(horner(f64x2.splat(squareTerm), r, linearTerm), r, 1);
      shape = f64x2.mul(polynomial, inline.always(decay(r)));
    }
    const correlation = v128.bitselect(one, f64x2.mul(share, shape), f64x2.le(squared, samePlace));
    seen = v128.or(seen, correlation);
    v128.store(panel, correlation);
  }
  return v128.any_true(seen);
}

/** exp(−x) for x ≥ 0, as 2ᵏ exp(t) with |t| ≤ ½ ln 2, where the (6, 6) Padé approximant is exact to rounding. */
function decay(x: v128): v128 {
  const limit = f64x2.splat(LARGEST_EXPONENT);
  const exponent = f64x2.neg(f64x2.pmin(x, limit));
  // Adding 1.5 × 2⁵² rounds to a whole number, and leaves it in the low bits.
  const rounder = f64x2.splat(6755399441055744);
  const rounded = f64x2.add(f64x2.mul(exponent, f64x2.splat(Math.LOG2E)), rounder);
  const t = f64x2.sub(exponent, f64x2.mul(f64x2.sub(rounded, rounder), f64x2.splat(Math.LN2)));
  const squared = f64x2.mul(t, t);
  const even = horner(horner(horner(f64x2.splat(1), squared, 840), squared, 75600), squared, 665280);
  const odd = f64x2.mul(t, horner(horner(f64x2.splat(42), squared, 10080), squared, 332640));
  const scaled = i64x2.add(f64x2.div(f64x2.add(even, odd), f64x2.sub(even, odd)), i64x2.shl(rounded, 52));
  return v128.and(scaled, f64x2.lt(x, limit));
}

function horner(sum: v128, x: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(coefficient));
}
