/** A lag's sums: pairs, distance, squared difference, and root of the absolute difference. */
const LAG: usize = 32;

/** Ones, and 2⁵², which added to a whole number leaves it in the low bits. */
const constants = memory.data<f64>([1, 4503599627370496]);

let xs: usize = 0;
let ys: usize = 0;
let values: usize = 0;
let sums: usize = 0;
let lags = 0;
let lagsPerMetre: f64 = 0;

/**
 * `lagSums` holds two sets of `lagCount` + 1 lags, one for each SIMD lane; the last lag takes the pairs that do not
 * count. The arrays end with one spare point, far from all the others.
 */
export function setPairs(x: usize, y: usize, z: usize, lagSums: usize, lagCount: i32, perMetre: f64): void {
  xs = x;
  ys = y;
  values = z;
  sums = lagSums;
  lags = lagCount;
  lagsPerMetre = perMetre;
}

/** Adds the pairs of one point with those from `start` to `end` that lie within an angle of the unit vector given. */
export function addPairs(point: i32, start: i32, end: i32, east: f64, north: f64, leastCosine: f64): void {
  const x = v128.load64_splat(xs + <usize>point * 8);
  const y = v128.load64_splat(ys + <usize>point * 8);
  const z = v128.load64_splat(values + <usize>point * 8);
  const discard = f64x2.splat(<f64>lags);
  const scale = f64x2.splat(lagsPerMetre);
  const one = v128.load64_splat(constants);
  const shifter = v128.load64_splat(constants, 8);
  const firstSums = sums;
  const secondSums = sums + <usize>(lags + 1) * LAG;
  const otherXs = xs;
  const otherYs = ys;
  const otherValues = values;
  for (let at = <usize>start * 8; at < <usize>end * 8; at += 16) {
    const dx = f64x2.sub(v128.load(otherXs + at), x);
    const dy = f64x2.sub(v128.load(otherYs + at), y);
    const distance = f64x2.sqrt(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)));
    let lag = f64x2.pmin(f64x2.floor(f64x2.mul(distance, scale)), discard);
    if (leastCosine > 0) {
      const along = f64x2.abs(f64x2.add(f64x2.mul(dx, f64x2.splat(east)), f64x2.mul(dy, f64x2.splat(north))));
      lag = v128.bitselect(lag, discard, f64x2.ge(along, f64x2.mul(distance, f64x2.splat(leastCosine))));
    }
    lag = f64x2.add(lag, shifter);
    const difference = f64x2.abs(f64x2.sub(v128.load(otherValues + at), z));
    const square = f64x2.mul(difference, difference);
    const root = f64x2.sqrt(difference);
    const first = firstSums + <usize>i32x4.extract_lane(lag, 0) * LAG;
    const second = secondSums + <usize>i32x4.extract_lane(lag, 2) * LAG;
    v128.store(first, f64x2.add(v128.load(first), v128.shuffle<f64>(one, distance, 0, 2)));
    v128.store(first, f64x2.add(v128.load(first, 16), v128.shuffle<f64>(square, root, 0, 2)), 16);
    v128.store(second, f64x2.add(v128.load(second), v128.shuffle<f64>(one, distance, 1, 3)));
    v128.store(second, f64x2.add(v128.load(second, 16), v128.shuffle<f64>(square, root, 1, 3)), 16);
  }
}
