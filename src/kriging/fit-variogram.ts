import { checkedColumns } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { countOf } from "../base/text.js";
import { evenlySpaced } from "../numerics/arrays.js";
import { minimiseBetween } from "../numerics/line-search.js";
import { minimise } from "../numerics/nelder-mead.js";
import { extent, mean } from "../numerics/statistics.js";
import {
  type Anisotropy,
  checkModel,
  ellipseAt,
  isSmooth,
  radians,
  riseOf,
  type Shape,
  type VariogramModel,
} from "./model.js";
import type { SampleVariogram, Sector } from "./sample-variogram.js";

/** A model, and how well it fits a sample variogram. */
export interface VariogramFit extends VariogramModel {
  /** Cressie's Σ N (sample γ ÷ model γ − 1)². */
  objective: number;
}

/** The model to fit, with any parameters that are to be held fixed. */
export type FitOptions = Shape & Partial<VariogramModel>;

/** The longest range that is tried, in multiples of the last lag: enough to pass for a straight line. */
const LONGEST_RANGE = 10_000;
/** The least nugget of a smooth model, as a share of its partial sill. With much less, the system is singular. */
const LEAST_SMOOTH_NUGGET = 1e-8;

/** ln(nugget ÷ partial sill). */
const LOG_RATIOS = [-30, -20, -17, -14, -11, -9, -7, -5.5, -4, -3, -2, -1, 0, 1, 2.5, 5, 10];

/**
 * The global minimum of Cressie's weighted sum. The sill has a closed form given the rest, so only the range and the
 * nugget's share are searched, each over its whole span. An anisotropic model needs directional variograms.
 *
 * @example
 * const sample = { pairs: [50, 50, 50, 50], distance: [100, 200, 400, 500], semivariance: [3.9375, 6.5, 9, 9] };
 * const { nugget, partialSill, range } = fitVariogram(sample, { model: "spherical" });
 * [nugget, partialSill, range]; // => [1.0, 8.0, 400]
 */
export function fitVariogram(sample: SampleVariogram | SampleVariogram[], options: FitOptions): VariogramFit {
  checkModel(options);
  const lags = pooledLags([sample].flat(), options.anisotropy);
  const free = [options.nugget, options.partialSill, options.range].filter((value) => value === undefined).length;
  if (free > 0) requireEvidence(lags, free);
  const rise = riseOf(options);
  const atRange = (range: number): Sills =>
    fitSills(
      lags,
      lags.distance.map((h) => rise(h / range)),
      options,
    );
  const [nearest, furthest] = extent(lags.distance);
  const range =
    options.range ?? Math.exp(lowestOver((at) => atRange(Math.exp(at)).objective, logRanges(nearest, furthest)));
  const { model, smoothness = 1.5, anisotropy } = options;
  const fit = {
    model,
    ...atRange(range),
    range,
    ...(model === "matern" && { smoothness }),
    ...(anisotropy && { anisotropy }),
  };
  if (free < 3) return fit;
  // A model that is level over all the lags could split its sill in any way. Only pure nugget claims no structure.
  const level = fitSills(
    lags,
    lags.distance.map(() => 1),
    { model: "spherical", nugget: 0 },
  );
  return fit.objective < level.objective * (1 - 1e-6)
    ? fit
    : { ...fit, nugget: level.partialSill, partialSill: 0, range: nearest, objective: level.objective };
}

/** Fits the major axis and the axis ratio too, unless they are given, to variograms in three directions or more. */
export function fitAnisotropicVariogram(
  samples: SampleVariogram[],
  options: FitOptions,
  fixed: Partial<Anisotropy> = {},
): VariogramFit {
  const fitAt = (at: readonly number[]): VariogramFit =>
    fitVariogram(samples, { ...options, anisotropy: ellipseAt(at, fixed, leastAxisRatio(samples.length)) });
  const starts = Array.from({ length: 8 }, (_, i) => [
    0.7 * Math.cos(radians(45 * i)),
    0.7 * Math.sin(radians(45 * i)),
  ]);
  const objectives = starts.map((start) => fitAt(start).objective);
  const start = starts[objectives.indexOf(Math.min(...objectives))];
  return fitAt(minimise((at) => fitAt(at).objective, start, { step: 0.3, tolerance: 1e-7, maxIterations: 200 }).point);
}

/** Sectors are wide, so all ellipses that are thinner than this give them nearly the same variograms. */
export function leastAxisRatio(directions: number): number {
  return Math.sin(radians(90 / directions)) / 2;
}

/** How much further a pair in a sector is for the model than on the ground, on average. */
export function sectorStretch(sector: Sector | undefined, anisotropy: Anisotropy | undefined): number {
  if (!anisotropy) return 1;
  const { direction, tolerance } = sector ?? { direction: 0, tolerance: 90 };
  const angles = evenlySpaced(-0.95, 0.95, 20).map((at) => radians(direction + at * tolerance - anisotropy.majorAxis));
  return mean(angles.map((angle) => Math.hypot(Math.cos(angle), Math.sin(angle) / anisotropy.axisRatio)));
}

type Lags = Record<"pairs" | "distance" | "semivariance", Float64Array>;
type Sills = Pick<VariogramFit, "nugget" | "partialSill" | "objective">;

function pooledLags(samples: SampleVariogram[], anisotropy: Anisotropy | undefined): Lags {
  for (const sample of samples) {
    checkedColumns("sample", sample, { pairs: "non-negative", distance: "non-negative", semivariance: "non-negative" });
  }
  const stretched = ({ distance, sector }: SampleVariogram): number[] => {
    const stretch = sectorStretch(sector, anisotropy);
    return distance.map((h) => h * stretch);
  };
  return {
    pairs: Float64Array.from(samples.flatMap(({ pairs }) => pairs)),
    distance: Float64Array.from(samples.flatMap(stretched)),
    semivariance: Float64Array.from(samples.flatMap(({ semivariance }) => semivariance)),
  };
}

function requireEvidence({ semivariance }: Lags, free: number): void {
  if (semivariance.length < free) {
    throw new InputError(
      `The variogram has pairs in ${countOf(semivariance.length, "lag")}, too few to fit ${countOf(free, "parameter")}.`,
      "Raise `cutoff` or `lags`, or fix the nugget, partial sill and range.",
    );
  }
  if (semivariance.every((value) => value === 0)) {
    throw new InputError(
      "The values do not differ between any two points within the cutoff, so no variogram can be fitted.",
      "Check that the right column is read.",
    );
  }
}

/** Close together among the lags, where the spherical model has a local minimum between many pairs of them. */
function logRanges(nearest: number, furthest: number): number[] {
  const [low, high] = [Math.log(nearest / 8), Math.log(1.5 * furthest)];
  return [
    ...evenlySpaced(low, high, Math.ceil((high - low) / 0.08)),
    ...evenlySpaced(high + 0.25, Math.log(LONGEST_RANGE * furthest), 14),
  ];
}

/** The best nugget and partial sill, given how far the model has risen at each lag. */
function fitSills({ pairs, semivariance }: Lags, rises: Float64Array, fixed: FitOptions): Sills {
  const scaled = (nugget: number, partialSill: number, rescale: boolean): Sills => {
    let [count, first, second] = [0, 0, 0];
    for (let j = 0; j < rises.length; j++) {
      const ratio = semivariance[j] / (nugget + partialSill * rises[j]);
      count += pairs[j];
      first += pairs[j] * ratio;
      second += pairs[j] * ratio * ratio;
    }
    const scale = rescale ? second / first : 1;
    const objective = Math.max(0, second / scale ** 2 - (2 * first) / scale + count);
    return { nugget: nugget * scale, partialSill: partialSill * scale, objective };
  };
  const { nugget, partialSill } = fixed;
  if (nugget !== undefined && partialSill !== undefined) return scaled(nugget, partialSill, false);
  if (nugget === 0) return scaled(0, 1, true);
  const atRatio = (ratio: number): Sills => {
    if (nugget !== undefined) return scaled(nugget, nugget / ratio, false);
    return partialSill === 0
      ? scaled(1, 0, true)
      : scaled(ratio * (partialSill ?? 1), partialSill ?? 1, partialSill === undefined);
  };
  const least = isSmooth(fixed) ? LEAST_SMOOTH_NUGGET : 0;
  const logRatio = lowestOver((at) => atRatio(least + Math.exp(at)).objective, LOG_RATIOS);
  return atRatio(least + (logRatio < LOG_RATIOS[1] && nugget === undefined ? 0 : Math.exp(logRatio)));
}

/** Where f is least: every dip among the trial points, which ascend, is followed to its bottom. */
function lowestOver(f: (x: number) => number, trials: readonly number[]): number {
  const values = trials.map(f);
  const last = trials.length - 1;
  let best = { x: trials[0], value: values[0] };
  for (let i = 0; i <= last; i++) {
    const [before, after] = [Math.max(0, i - 1), Math.min(last, i + 1)];
    if (values[i] < best.value) best = { x: trials[i], value: values[i] };
    const depth = Math.max(values[before], values[after]) - values[i];
    if (values[i] > Math.min(values[before], values[after]) || !(depth > 1e-7 * values[i])) continue;
    const bottom = minimiseBetween(f, trials[before], trials[after], 1e-6);
    if (bottom.value < best.value) best = bottom;
  }
  return best.x;
}
