import type { XY } from "../../geo/projection.js";
import { addRow, applyRow } from "../../numerics/sparse-rows.js";
import { quantiles, sum } from "../../numerics/statistics.js";
import { addScaled, dot } from "../../numerics/vectors.js";
import type { Field } from "./field.js";
import type { CatchRateFit } from "./fit.js";
import { covariancesOf, covarianceTimes } from "./mixed-model.js";
import { TERM } from "./terms.js";

/** Ground is taken to be unlike any that was observed if less fished than this share of the tows' grounds. */
const LEAST_OBSERVED = 0.01;

/** How the logarithm of a catch rate is uncertain: it moves with the efficiency's error, and has a part of its own. */
export interface LogError {
  perEfficiency: number;
  ownVariance: number;
}

/** The catch rate that the fleet's mean vessel would have had before any fishing. */
export interface OpeningRates {
  rate: Float64Array;
  errors: LogError[];
  /** Of the mean over all the places. */
  meanError: LogError;
  /** The share of the summed rate that lies on ground less fished than nearly all the observed tows'. */
  extrapolatedShare: number;
}

export function predictOpeningRates(
  { model, regression, effects, localVariance, vesselDeviation }: CatchRateFit,
  field: Field,
  popularity: Float64Array,
  places: XY,
): OpeningRates {
  const { coefficients, covariates, noiseVariance } = regression;
  const [leastPopular] = quantiles(covariates[TERM.popularity].values, [LEAST_OBSERVED]);
  const standIns = covariates.map((covariate) => model.effectsOf(covariate));
  const withEfficiency = covariancesOf(regression, TERM.swept);
  const efficiencyVariance = withEfficiency[TERM.swept];

  // `gradient` is how the prediction moves with the coefficients. Half of any extrapolation counts as error.
  const errorOf = (gradient: Float64Array, ofField: number, beyond: number): LogError => {
    const perEfficiency = dot(gradient, withEfficiency) / efficiencyVariance;
    const ofCoefficients =
      dot(gradient, covarianceTimes(regression, gradient)) - perEfficiency ** 2 * efficiencyVariance;
    return {
      perEfficiency,
      ownVariance: ofField + ofCoefficients + ((coefficients[TERM.popularity] * beyond) / 2) ** 2,
    };
  };

  const unfished = coefficients.map((_, term) => (term === TERM.level ? 1 : 0));
  const rate = new Float64Array(places.x.length);
  const [totalRow, totalGradient] = [new Float64Array(effects.length), new Float64Array(coefficients.length)];
  let [totalBeyond, extrapolated] = [0, 0];
  const errors = Array.from(rate, (_, i) => {
    const row = field.atPoint(places.x[i], places.y[i]);
    unfished[TERM.popularity] = applyRow(row, popularity);
    const ofField = noiseVariance * localVariance(row);
    // The mean of a lognormal, over what is unknown of the field and over vessels.
    rate[i] = Math.exp(dot(unfished, coefficients) + applyRow(row, effects) + (ofField + vesselDeviation ** 2) / 2);
    const gradient = unfished.map((value, k) => value - applyRow(row, standIns[k]));
    const beyond = Math.max(0, leastPopular - unfished[TERM.popularity]);
    addRow(row, rate[i], totalRow);
    addScaled(totalGradient, rate[i], gradient);
    totalBeyond += rate[i] * beyond;
    if (beyond > 0) extrapolated += rate[i];
    return errorOf(gradient, ofField, beyond);
  });

  const total = sum(rate);
  const ofField = (noiseVariance * model.varianceOfSum(totalRow)) / total ** 2;
  const meanGradient = totalGradient.map((value) => value / total);
  const meanError = errorOf(meanGradient, ofField, totalBeyond / total);
  return { rate, errors, meanError, extrapolatedShare: extrapolated / total };
}
