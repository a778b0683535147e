import { checkedChoice, checkedNumber } from "../base/checks.js";
import { boundsOf } from "../geo/grid.js";
import type { XY } from "../geo/projection.js";
import { countAtMost, indicesWhere } from "../numerics/arrays.js";
import { scratchSpace } from "../numerics/kernels.js";
import { randomStream } from "../numerics/random.js";
import { radians } from "./model.js";
import {
  checkedObservations,
  fitTrend,
  type Observations,
  type PlainObservations,
  pickObservations,
  residuals,
} from "./points.js";

export const ESTIMATORS = ["robust", "classical"] as const;

/** The pairs whose bearing is within `tolerance` of `direction`, both in degrees; clockwise from grid north. */
export interface Sector {
  direction: number;
  tolerance: number;
}

export interface VariogramOptions {
  /** Cressie and Hawkins's (1980), the default, or Matheron's. */
  estimator?: (typeof ESTIMATORS)[number];
  /** The greatest distance of a pair, in metres; by default a third of the points' diagonal. */
  cutoff?: number;
  /** How many classes of equal width, each with its upper edge; 15 by default. */
  lags?: number;
  /** Pairs grow with the square of the points, so more than this are sampled, the same way on every run. */
  maxPoints?: number;
  sector?: Sector;
}

/** One entry for each lag that holds a pair. */
export interface SampleVariogram {
  pairs: number[];
  /** The mean distance of the pairs. */
  distance: number[];
  semivariance: number[];
  sector?: Sector;
}

export const DEFAULT_LAGS = 15;
export const DEFAULT_MAX_POINTS = 40_000;
const FAR_AWAY = 1e100;

export function defaultCutoff(points: XY): number {
  const [west, south, east, north] = boundsOf(points);
  return Math.hypot(east - west, north - south) / 3;
}

/**
 * The sample variogram of the values, or of their least-squares residuals if there is a covariate.
 *
 * @example
 * const points = { x: [0, 100, 200], y: [0, 0, 0], values: [1, 3, 7] };
 * const { distance, semivariance } = sampleVariogram(points, { estimator: "classical", cutoff: 200, lags: 2 });
 * distance; // => [100, 200]
 * semivariance; // => [5, 18]
 */
export function sampleVariogram(given: PlainObservations, options: VariogramOptions = {}): SampleVariogram {
  const points = checkedObservations(given);
  const {
    estimator = "robust",
    cutoff = defaultCutoff(points),
    lags = DEFAULT_LAGS,
    maxPoints = DEFAULT_MAX_POINTS,
    sector,
  } = options;
  checkedChoice("estimator", estimator, ESTIMATORS);
  checkedNumber("lags", lags, "count");
  if (options.cutoff !== undefined) checkedNumber("cutoff", cutoff, "positive");
  if (maxPoints !== Number.POSITIVE_INFINITY) checkedNumber("maxPoints", maxPoints, "positive");
  const detrended = points.covariate ? { ...points, values: residuals(points, fitTrend(points)) } : points;
  const sums = sumPairs(thinned(detrended, maxPoints), cutoff, lags, sector);
  const variogram: SampleVariogram = { pairs: [], distance: [], semivariance: [], ...(sector && { sector }) };
  for (let lag = 0; lag < lags; lag++) {
    const [pairs, distances, squares, roots] = [0, 1, 2, 3].map(
      (k) => sums[4 * lag + k] + sums[4 * (lags + 1 + lag) + k],
    );
    if (pairs === 0) continue;
    variogram.pairs.push(pairs);
    variogram.distance.push(distances / pairs);
    variogram.semivariance.push(
      0.5 * (estimator === "robust" ? (roots / pairs) ** 4 / (0.457 + 0.494 / pairs) : squares / pairs),
    );
  }
  return variogram;
}

/** A variogram for each of `count` equal sectors, the first centred on north. */
export function directionalVariograms(
  points: Observations,
  count: number,
  options?: VariogramOptions,
): SampleVariogram[] {
  return Array.from({ length: count }, (_, i) =>
    sampleVariogram(points, { ...options, sector: { direction: (180 * i) / count, tolerance: 90 / count } }),
  );
}

function thinned(points: Observations, most: number): Observations {
  const count = points.x.length;
  if (count <= most) return points;
  const random = randomStream(0, "variogram");
  let wanted = most;
  const taken = (i: number): boolean => random() * (count - i) < wanted && wanted-- > 0;
  return pickObservations(points, indicesWhere(count, taken));
}

function sumPairs(points: Observations, cutoff: number, lags: number, sector?: Sector): Float64Array {
  const count = points.x.length;
  const { kernels, x, y, z, sums } = scratchSpace({ x: count + 1, y: count + 1, z: count + 1, sums: 8 * (lags + 1) });
  // In order from west to east, a point's partners end at the first that is a cutoff further east.
  const order = Array.from(points.x.keys()).sort((a, b) => points.x[a] - points.x[b]);
  for (let i = 0; i < count; i++) {
    x[i] = points.x[order[i]];
    y[i] = points.y[order[i]];
    z[i] = points.values[order[i]];
  }
  x[count] = FAR_AWAY;
  // Lags a hair wider keep a pair that is exactly on an edge, as gridded points are, in the lag below it.
  const furthest = cutoff * (1 + 1e-12);
  kernels.setPairs(x.byteOffset, y.byteOffset, z.byteOffset, sums.byteOffset, lags, lags / furthest);
  const bearing = radians(sector?.direction ?? 0);
  const [east, north] = [Math.sin(bearing), Math.cos(bearing)];
  const leastCosine = sector ? Math.cos(radians(sector.tolerance)) - 1e-12 : 0;
  for (let i = 0; i < count; i++) kernels.addPairs(i, i + 1, countAtMost(x, x[i] + furthest), east, north, leastCosine);
  return sums;
}
