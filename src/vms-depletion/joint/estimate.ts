import { type Bounds, boundsOf } from "../../geo/grid.js";
import type { XY } from "../../geo/projection.js";
import { indicesWhere } from "../../numerics/arrays.js";
import { studentQuantile } from "../../numerics/distributions.js";
import { median } from "../../numerics/statistics.js";
import { byTime, type ObservedTows, pickRows, type Sweeps } from "./data.js";
import { efficiencyOf, type Slope, withSeasonalTrend } from "./efficiency.js";
import { layField } from "./field.js";
import { fitCatchRates } from "./fit.js";
import type { TimedSegments } from "./lattice.js";
import { openGroundOf } from "./open-ground.js";
import { popularityOf } from "./popularity.js";
import { screenTows } from "./screen.js";
import { type StockEstimate, stockFrom } from "./stock.js";
import { predictOpeningRates } from "./surface.js";
import { footprintOf, replaySweeping, type Sweeping } from "./sweeping.js";
import { BLURS, covariatesOf, TERM } from "./terms.js";
import { pointsAlong, unevennessOf } from "./unevenness.js";

export const MIN_TOWS = 30;
const NODES_PER_TOW = 4;
/**
 * The slope must be this many times its 95% margin. One unfished stock in 40 would pass at 1, and be given a small
 * fraction of its true size; at 1.5 that is about one in 600.
 */
const CLEAR_DECLINE = 1.5;

export interface JointOptions {
  gearWidth: number;
  /** A tow is left out if its ln(catch rate) is this many robust standard deviations from the fit. */
  wildLimit: number;
  /** The relative standard error of the fleet's swept area as a whole, which no catch can reveal. */
  sweptAreaError: number;
}

/** Evenly spread points that stand for an area, in square metres. */
export type Places = XY & { area: number; contains: (x: number, y: number) => boolean };

export interface JointFit {
  /** The rows of the tows that were fitted, in order of time. The next four follow them. */
  rows: Uint32Array;
  timesSwept: Float64Array;
  /** Catch per nautical mile. */
  expected: Float64Array;
  /** What would have been expected had the ground not been fished. */
  expectedUnfished: Float64Array;
  wild: Uint8Array;
  /** The slope as fitted, which may be negative, and its 95% interval. */
  efficiency: Slope & { interval: [number, number] };
  /** The same fit with a steady trend: the change in ln(catch rate) from the first tow to the last. */
  seasonal: { efficiency: Slope; trend: Slope };
  /** Metres. */
  footprint: number;
  fieldSpacing: number;
  fieldRange: number;
  /** Coefficients of variation. */
  towVariation: number;
  vesselVariation: number;
  /** The standard deviation of ln(density) along a tow. */
  unevenness: number;
  vessels: number;
  extrapolatedShare: number;
  /** Undefined unless catch rates clearly fell. */
  stock?: StockEstimate;
}

export interface JointEstimate {
  /** For each tow given, why it could not be used, if it could not. */
  unusable: (string | undefined)[];
  /** Undefined with too few tows, or where nothing tells the times swept from the other terms. */
  fit?: JointFit;
}

/** Efficiency and the initial stock from all tows at once. docs/methods/joint.md gives the model. */
export function estimateJointly(
  allSweeps: Sweeps,
  allTows: ObservedTows,
  places: Places,
  { gearWidth, wildLimit, sweptAreaError }: JointOptions,
): JointEstimate {
  const unusable = screenTows(allSweeps, allTows);
  const usable = indicesWhere(unusable.length, (i) => unusable[i] === undefined);
  if (usable.length < MIN_TOWS) return { unusable };
  const rows = byTime(usable, allTows.time);
  const tows = pickRows(allTows, rows);
  const sweeps = pickRows(allSweeps, byTime(Uint32Array.from(allSweeps.time.keys()), allSweeps.time));

  const [bounds, towLength, footprint] = [boundsOfAll(tows, places), median(tows.distance), footprintOf(sweeps, tows)];
  const open = openGroundOf(places.contains, sweeps, bounds, footprint);
  const replay = (along: TimedSegments, blur: number): Sweeping =>
    replaySweeping(sweeps, along, gearWidth, { bounds, open }, blur * footprint);
  const sweepings = BLURS.map((blur) => replay(tows, blur));
  const { field, towRows } = layField(tows, places, bounds, towLength / NODES_PER_TOW);
  const popularity = popularityOf(field, towRows, sweeps, open, towLength);
  const covariates = covariatesOf(
    sweepings.map(({ before }) => before),
    popularity,
    towRows,
  );
  const points = pointsAlong(tows);
  const fit = fitCatchRates(tows, field, towRows, covariates, wildLimit, (firstFit) =>
    unevennessOf(firstFit, field, towRows, popularity, points, replay(points, 1).before),
  );
  const { value, standardError } = efficiencyOf(fit);
  if (!Number.isFinite(value + standardError)) return { unusable };

  // Where vessels differ, it is their number and not the tows' that limits what is known of the error.
  const freedom = fit.vesselEffects > 0 ? Math.max(4, fit.vesselEffects - 1) : rows.length - covariates.length;
  const reach = studentQuantile(0.975, freedom);
  const fullError = Math.hypot(standardError, sweptAreaError * value);
  const interval: [number, number] = [value - reach * fullError, value + reach * fullError];
  const opening = predictOpeningRates(fit, field, popularity, places);
  const efficiency = { value, standardError, reach, sweptAreaError };
  const sweptAtEnd = places.x.map((x, i) => sweepings[1].atEnd(x, places.y[i]));

  const decline = tows.time.map((_, i) =>
    [TERM.swept, TERM.sharper, TERM.wider].reduce(
      (total: number, term) => total - fit.regression.coefficients[term] * covariates[term][i],
      0,
    ),
  );
  const stock =
    value > CLEAR_DECLINE * reach * standardError
      ? stockFrom(opening, efficiency, sweptAtEnd, places.area, gearWidth)
      : undefined;
  return {
    unusable,
    fit: {
      rows,
      timesSwept: stock ? decline.map((fall) => Math.max(0, fall / value)) : sweepings[1].before,
      expected: fit.fitted.map(Math.exp),
      expectedUnfished: fit.fitted.map((logRate, i) => Math.exp(logRate + decline[i])),
      wild: fit.wild,
      efficiency: { value, standardError: fullError, interval },
      seasonal: withSeasonalTrend(fit, tows.time),
      footprint,
      fieldSpacing: field.lattice.spacing,
      fieldRange: fit.range,
      towVariation: Math.sqrt(fit.regression.noiseVariance),
      vesselVariation: fit.vesselDeviation,
      unevenness: fit.unevenness,
      vessels: new Set(tows.vessel).size,
      extrapolatedShare: opening.extrapolatedShare,
      stock,
    },
  };
}

function boundsOfAll({ startX, startY, endX, endY }: ObservedTows, places: XY): Bounds {
  const each = [{ x: startX, y: startY }, { x: endX, y: endY }, places].map(boundsOf);
  const side = (k: number): number[] => each.map((bounds) => bounds[k]);
  return [Math.min(...side(0)), Math.min(...side(1)), Math.max(...side(2)), Math.max(...side(3))];
}
