import { checkedNumber } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import type { Kriged } from "./krige.js";
import type { ModelledPoints, Observations } from "./points.js";

const LARGEST_FLOAT32 = 3.4e38;
const MOST_ZEROS = 0.1;

export type LogarithmDoubt = { code: "many-zeros"; share: number };

export function toLogarithms(
  points: Observations,
  logOffset: number,
): { points: ModelledPoints; doubts: LogarithmDoubt[] } {
  checkedNumber("logOffset", logOffset, "non-negative");
  const { values } = points;
  const row = values.findIndex((value) => value + logOffset <= 0);
  if (row >= 0) {
    throw new InputError(
      `points.values[${row}] is ${values[row]}, which has no logarithm.`,
      "Give a larger logOffset.",
    );
  }
  const share = values.filter((value) => value === 0).length / values.length;
  return {
    points: { ...points, values: values.map((value) => Math.log(value + logOffset)), logOffset },
    doubts: share > MOST_ZEROS ? [{ code: "many-zeros", share }] : [],
  };
}

/**
 * From kriged ln(value + offset) back to values. exp of the prediction falls short, because a prediction varies less
 * than what it predicts; half the difference of the two variances removes the bias.
 */
export function fromLogarithms(kriged: Kriged, sill: number, offset: number): Pick<Kriged, "prediction" | "variance"> {
  const shifted = kriged.prediction.map((value, i) => Math.exp(value + (sill - kriged.predictorVariance[i]) / 2));
  const variance = shifted.map((value, i) => value * value * Math.expm1(kriged.variance[i]));
  if (variance.some((value) => !(value < LARGEST_FLOAT32))) {
    throw new InputError(
      "The kriged logarithms are too large or too uncertain to bring back.",
      "Narrow the area, give a model with a nugget and a sill, or krige the values themselves.",
    );
  }
  return { prediction: shifted.map((value) => value - offset), variance };
}
