import { InputError } from "../base/errors.js";
import type { Kriged } from "./krige.js";

const LARGEST_FLOAT32 = 3.4e38;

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
      "Narrow the area, give a model with a nugget and a sill, or leave out --log.",
    );
  }
  return { prediction: shifted.map((value) => value - offset), variance };
}
