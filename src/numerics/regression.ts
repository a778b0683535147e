import { studentTwoSidedP } from "./distributions.js";
import { mean } from "./statistics.js";

/** A least-squares line. What the data cannot determine (a slope from one x, an error from two points) is NaN. */
export interface LineFit {
  count: number;
  intercept: number;
  slope: number;
  interceptSe: number;
  slopeSe: number;
  /** Two-sided, for a slope of zero. */
  p: number;
  r2: number;
  residualVariance: number;
  meanX: number;
  /** Σ (x − mean x)². */
  sumSquaresX: number;
}

/** Ordinary least squares of y on x, as R's `lm(y ~ x)`. */
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>): LineFit {
  return fitAbout(x, y, mean(x), mean(y), true);
}

/** Least squares through the origin, as R's `lm(y ~ 0 + x)`: sums of squares, and so r², are about zero. */
export function fitLineThroughOrigin(x: ArrayLike<number>, y: ArrayLike<number>): LineFit {
  return fitAbout(x, y, 0, 0, false);
}

function fitAbout(x: ArrayLike<number>, y: ArrayLike<number>, meanX: number, meanY: number, free: boolean): LineFit {
  const count = x.length;
  let sumSquaresX = 0;
  let sumSquaresY = 0;
  let sumProducts = 0;
  for (let i = 0; i < count; i++) {
    sumSquaresX += (x[i] - meanX) ** 2;
    sumSquaresY += (y[i] - meanY) ** 2;
    sumProducts += (x[i] - meanX) * (y[i] - meanY);
  }
  // Equal values differ from their own mean by rounding, which must not pass for a spread or a trend.
  const isConstant = (squares: number, centre: number): boolean => squares <= count * (1e-13 * centre) ** 2;
  if (isConstant(sumSquaresY, meanY)) sumProducts = 0;
  const slope = isConstant(sumSquaresX, meanX) ? Number.NaN : sumProducts / sumSquaresX;
  let residualSquares = 0;
  for (let i = 0; i < count; i++) residualSquares += (y[i] - meanY - slope * (x[i] - meanX)) ** 2;
  const df = count - (free ? 2 : 1);
  const residualVariance = df > 0 ? residualSquares / df : Number.NaN;
  const slopeSe = Math.sqrt(residualVariance / sumSquaresX);
  return {
    count,
    intercept: meanY - slope * meanX,
    slope,
    interceptSe: free ? Math.sqrt(residualVariance * (1 / count + meanX ** 2 / sumSquaresX)) : 0,
    slopeSe,
    p: studentTwoSidedP(slope === 0 ? 0 : slope / slopeSe, df),
    r2: 1 - residualSquares / sumSquaresY,
    residualVariance,
    meanX,
    sumSquaresX,
  };
}
