import KDBush from "kdbush";
import { checkEqualLengths, checkedColumn, checkedColumns, type NumberRule, type Numbers } from "../base/checks.js";
import type { XY } from "../geo/projection.js";
import { pick } from "../numerics/arrays.js";
import { fitLine } from "../numerics/regression.js";
import { mean, variance } from "../numerics/statistics.js";

/** Positions in metres. With a covariate, the mean is a straight line in it. */
export interface Sites extends XY {
  covariate?: Float64Array;
}

/** A value at each of some positions in metres. */
export interface Observations extends Sites {
  values: Float64Array;
}

export interface ModelledPoints extends Observations {
  /** Set if `values` holds ln(value + logOffset). What is kriged from them is brought back to the values' own scale. */
  logOffset?: number;
}

/** Whether none of the values, before any logarithms were taken, is below zero. */
export function areNeverNegative({ values, logOffset }: ModelledPoints): boolean {
  const least = logOffset === undefined ? 0 : Math.log(logOffset);
  return values.every((value) => value >= least);
}

/** Positions in metres, in plain or typed arrays. */
export interface PlainSites {
  x: Numbers;
  y: Numbers;
  covariate?: Numbers;
}

/** A value at each of some positions in metres, in plain or typed arrays. */
export interface PlainObservations extends PlainSites {
  values: Numbers;
}

export function checkedSites(name: string, sites: PlainSites): Sites {
  const { x, y } = checkedColumns(name, sites, { x: "finite", y: "finite" });
  const covariate = sites.covariate && checkedColumn(`${name}.covariate`, sites.covariate);
  checkEqualLengths({ [`${name}.x`]: x, [`${name}.covariate`]: covariate });
  return { x, y, covariate };
}

export function checkedObservations(points: PlainObservations, rule: NumberRule = "finite"): Observations {
  return { ...checkedSites("points", points), ...checkedColumns("points", points, { x: "finite", values: rule }) };
}

/** Positions closer than this are one place. */
export const SAME_PLACE_METRES = 0.001;

export function pickSites({ x, y, covariate }: Sites, indices: ArrayLike<number>): Sites {
  return { x: pick(x, indices), y: pick(y, indices), covariate: covariate && pick(covariate, indices) };
}

export function pickObservations(points: Observations, indices: ArrayLike<number>): Observations {
  return { ...pickSites(points, indices), values: pick(points.values, indices) };
}

export function indexPoints({ x, y }: XY): KDBush {
  const index = new KDBush(x.length);
  for (let i = 0; i < x.length; i++) index.add(x[i], y[i]);
  return index.finish();
}

/**
 * One point for each place, with the mean of the values there. Kriging cannot take two values at one place.
 *
 * @example
 * averageCoincident({ x: [0, 0, 50], y: [0, 0, 0], values: [2, 4, 9] }).values; // => [3, 9]
 */
export function averageCoincident(given: PlainObservations): Observations {
  const points = checkedObservations(given, "number");
  const { x, y } = points;
  const index = indexPoints(points);
  const values = points.values.slice();
  const merged = new Uint8Array(x.length);
  const kept: number[] = [];
  for (let i = 0; i < x.length; i++) {
    if (merged[i]) continue;
    let count = 1;
    for (const other of index.within(x[i], y[i], SAME_PLACE_METRES)) {
      if (other <= i || merged[other]) continue;
      merged[other] = 1;
      values[i] += (values[other] - values[i]) / ++count;
    }
    kept.push(i);
  }
  return pickObservations({ ...points, values }, kept);
}

/** The least-squares mean of the values: `level` + `slope` × u, where u = `scale` × (covariate − `centre`). */
export interface Trend {
  level: number;
  slope: number;
  centre: number;
  /** It gives u a standard deviation of 1; zero where there is no covariate. */
  scale: number;
}

export function fitTrend(points: Observations): Trend {
  const { covariate, values } = points;
  const spread = covariate ? Math.sqrt(variance(covariate)) : 0;
  if (!covariate || !(spread > 0)) return { level: mean(values), slope: 0, centre: 0, scale: 0 };
  return {
    level: mean(values),
    slope: spread * fitLine(covariate, values).slope,
    centre: mean(covariate),
    scale: 1 / spread,
  };
}

/** The trend's u at each site. */
export function standardCovariate({ x, covariate }: Sites, { centre, scale }: Trend): Float64Array {
  return covariate ? covariate.map((value) => scale * (value - centre)) : new Float64Array(x.length);
}

export function residuals(points: Observations, trend: Trend): Float64Array {
  return standardCovariate(points, trend).map((u, i) => points.values[i] - trend.level - trend.slope * u);
}
