import { mean } from "../numerics/statistics.js";
import type { KrigedValues } from "./krige.js";

const MOST_SKEWNESS = 1;

/** Whether values are like catches: never negative, and with zeros or a long tail. */
export function areLikeCatches(values: Float64Array): boolean {
  if (values.some((value) => value < 0)) return false;
  const centre = mean(values);
  const moment = (order: number): number => mean(values.map((value) => (value - centre) ** order));
  return values.includes(0) || moment(3) > MOST_SKEWNESS * moment(2) ** 1.5;
}

/**
 * From kriged square roots, with mean m and variance v, back to values. The mean of a square is m² + v whatever the
 * distribution, so zeros do not bias it as they do logarithms. Its variance, 4 m² v + 2 v², is that for normal roots.
 */
export function fromSquareRoots({ prediction, variance }: KrigedValues, tailFactor = 1): KrigedValues {
  const squares = prediction.map((root) => Math.max(0, root) ** 2);
  return {
    prediction: squares.map((square, i) => square + variance[i]),
    variance: squares.map((square, i) => tailFactor * variance[i] * (4 * square + 2 * variance[i])),
  };
}
