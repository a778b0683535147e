import { finiteOrNull } from "../base/estimate.js";
import { indicesWhere, pick } from "../numerics/arrays.js";
import { studentQuantile } from "../numerics/distributions.js";
import { minimiseBetween } from "../numerics/line-search.js";
import { fitLine, type LineFit } from "../numerics/regression.js";
import { sum } from "../numerics/statistics.js";
import {
  type CatchSeries,
  checkedSeries,
  cumulativeBefore,
  type DepletionEstimate,
  NO_DECLINE,
  noEstimate,
  whyUnusable,
} from "./series.js";

export interface RegressionOptions {
  /** Ricker's correction: count half of each period's own catch or effort as already spent. */
  ricker?: boolean;
}

/** An estimate with the regression behind it. A line that rises still has its (negative) catchability. */
export interface RegressionEstimate extends DepletionEstimate {
  line: LineFit;
  /** The periods in the regression, and their points. */
  periods: Uint32Array;
  x: Float64Array;
  y: Float64Array;
}

/** Where a falling line puts the abundance. An open end of the interval is infinite. */
interface Abundance {
  abundance: number;
  se: number;
  low: number;
  high: number;
}

/** What tells the two regressions apart. */
interface Model {
  /** The catch or effort spent by each period. */
  spent: Float64Array;
  toY(catchRate: number): number;
  fromY(y: number): number;
  abundanceFrom(line: LineFit): Abundance;
}

/**
 * Leslie and Davis (1939): catch per unit of effort = q (N − cumulative catch). The interval is Fieller's.
 *
 * @example
 * const { abundance, catchability } = leslie({ catches: [100, 50, 25], effort: [1, 1, 1] });
 * abundance; // => 200
 * catchability; // => 0.5
 */
export function leslie(series: CatchSeries, { ricker = false }: RegressionOptions = {}): RegressionEstimate {
  const spent = cumulativeBefore(checkedSeries(series).catches, ricker ? 0.5 : 0);
  return regress(series, { spent, toY: (rate) => rate, fromY: (y) => y, abundanceFrom: leslieAbundance });
}

/**
 * DeLury (1947): ln(catch per unit of effort) = ln(qN) − q × cumulative effort. A catch of zero has no logarithm,
 * so its period is left out of the regression, though its effort still counts.
 *
 * @example
 * delury({ catches: [100, 50, 25], effort: [1, 1, 1] }).catchability; // => 0.693
 */
export function delury(series: CatchSeries, { ricker = false }: RegressionOptions = {}): RegressionEstimate {
  const spent = cumulativeBefore(checkedSeries(series).effort, ricker ? 0.5 : 0);
  return regress(series, { spent, toY: Math.log, fromY: Math.exp, abundanceFrom: deluryAbundance });
}

function regress(series: CatchSeries, { spent, toY, fromY, abundanceFrom }: Model): RegressionEstimate {
  const { catches, effort } = series;
  const everyY = Float64Array.from(catches, (caught, i) => toY(caught / effort[i]));
  const periods = indicesWhere(everyY.length, (i) => Number.isFinite(everyY[i]));
  const x = pick(spent, periods);
  const y = pick(everyY, periods);
  const line = fitLine(x, y);
  const regression = { line, periods, x, y };
  const unusable =
    whyUnusable(series) ?? (line.count < 2 ? "only one period has a catch, and zero has no logarithm" : null);
  if (unusable) return { ...noEstimate(unusable), ...regression };
  // Subtracting from zero keeps a level line's catchability from being −0.
  const catchability = 0 - line.slope;
  const margin = Math.sqrt(allowedSquares(line) / line.sumSquaresX);
  const withoutAbundance: RegressionEstimate = {
    ...noEstimate(NO_DECLINE),
    ...regression,
    catchability: finiteOrNull(catchability),
    catchabilitySe: finiteOrNull(line.slopeSe),
    catchabilityInterval: Number.isFinite(margin + catchability)
      ? [catchability - margin, catchability + margin]
      : null,
  };
  if (!(catchability > 0)) return withoutAbundance;
  const { abundance, se, low, high } = abundanceFrom(line);
  const caught = sum(catches);
  // An interval that lies wholly below the catch rules the model out, and says nothing of the abundance.
  const isPossible = high >= caught * (1 - 1e-9);
  return {
    ...withoutAbundance,
    abundance,
    abundanceSe: finiteOrNull(se),
    abundanceInterval:
      line.count > 2 && isPossible ? [Math.max(low, caught), finiteOrNull(Math.max(high, caught))] : null,
    expected: spent.map((before, i) => effort[i] * fromY(line.intercept + line.slope * before)),
    reason: null,
  };
}

/** How much the residual sum of squares may grow inside a 95% interval for one parameter: t² s². */
function allowedSquares({ count, residualVariance }: LineFit): number {
  return count > 2 ? studentQuantile(0.975, count - 2) ** 2 * residualVariance : Number.NaN;
}

/** Fieller's interval holds each N at which the line's confidence band includes zero: a quadratic in N − mean x. */
function leslieAbundance(line: LineFit): Abundance {
  const { count, intercept, slope, meanX, sumSquaresX, residualVariance } = line;
  const abundance = -intercept / slope;
  const meanY = intercept + slope * meanX;
  const allowed = allowedSquares(line);
  const leading = slope ** 2 - allowed / sumSquaresX;
  const root = Math.sqrt(allowed * (meanY ** 2 / sumSquaresX + leading / count));
  // This form of the low root stays exact as the leading term passes through zero.
  const low = meanX + (meanY ** 2 - allowed / count) / (root - meanY * slope);
  return {
    abundance,
    se: Math.sqrt(residualVariance * (1 / count + (abundance - meanX) ** 2 / sumSquaresX)) / -slope,
    low: Number.isNaN(low) ? 0 : low,
    high: leading > 0 ? meanX + (root - meanY * slope) / leading : Number.POSITIVE_INFINITY,
  };
}

/**
 * The counterpart of Fieller's interval: the least and greatest N among lines whose residual sum of squares is
 * within t² s² of the best. Those lines fill an ellipse in slope and height, and both extremes lie on its edge.
 */
function deluryAbundance(line: LineFit): Abundance {
  const { count, intercept, slope, meanX, sumSquaresX, residualVariance } = line;
  const abundance = Math.exp(intercept) / -slope;
  const meanY = intercept + slope * meanX;
  const allowed = allowedSquares(line);
  const slopeMargin = Math.sqrt(allowed / sumSquaresX);
  const logAbundanceAt = (angle: number): number => {
    const q = -slope + slopeMargin * Math.cos(angle);
    return meanY + Math.sqrt(allowed / count) * Math.sin(angle) + q * meanX - Math.log(q);
  };
  const bounded = slopeMargin < -slope;
  const widest = bounded ? Math.PI : Math.acos(slope / slopeMargin);
  const greatest = (from: number, to: number): number =>
    -minimiseBetween((angle) => -logAbundanceAt(angle), from, to).value;
  return {
    abundance,
    se: abundance * Math.sqrt(residualVariance * (1 / count + (meanX + 1 / slope) ** 2 / sumSquaresX)),
    low: Math.exp(minimiseBetween(logAbundanceAt, -widest, 0).value),
    // The upper edge can have a peak on the steep side and another on the shallow side.
    high: bounded
      ? Math.exp(Math.max(greatest(0, Math.PI / 2), greatest(Math.PI / 2, Math.PI)))
      : Number.POSITIVE_INFINITY,
  };
}
