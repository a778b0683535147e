import { extent } from "../../numerics/statistics.js";
import { dot } from "../../numerics/vectors.js";
import type { CatchRateFit } from "./fit.js";
import { combine, covariancesOf, type Regression } from "./mixed-model.js";
import { TERM } from "./terms.js";

/** The season's tows are cut into this many runs, to see whether errors go together in time, as in bad weather. */
const TIME_BLOCKS = 30;

export interface Slope {
  value: number;
  standardError: number;
}

/** The efficiency, with the larger of the model's standard error and one that is robust to runs of good or bad days. */
export function efficiencyOf({ model, regression, response }: CatchRateFit): Slope {
  const { value, standardError } = slopeOf(regression, TERM.swept);
  const weights = covariancesOf(regression, TERM.swept).map((weight) => weight / regression.noiseVariance);
  const influence = model.unexplained(combine(regression.covariates, weights));
  const { residuals } = model.residuals(response, regression);
  const blocks = new Float64Array(TIME_BLOCKS);
  for (let i = 0; i < residuals.length; i++) {
    blocks[Math.floor((TIME_BLOCKS * i) / residuals.length)] += influence[i] * residuals[i];
  }
  return { value, standardError: Math.max(standardError, Math.sqrt(dot(blocks, blocks))) };
}

/** Refits with a steady change in ln(catch rate) over the season, such as growth or natural deaths would bring. */
export function withSeasonalTrend(
  { model, regression, response }: CatchRateFit,
  time: Float64Array,
): { efficiency: Slope; trend: Slope } {
  const [first, last] = extent(time);
  const season = model.variable(time.map((moment) => (moment - first) / (last - first)));
  const wider = model.regress(response, [...regression.covariates, season]);
  return { efficiency: slopeOf(wider, TERM.swept), trend: slopeOf(wider, regression.covariates.length) };
}

function slopeOf(regression: Regression, term: number): Slope {
  return { value: regression.coefficients[term], standardError: Math.sqrt(covariancesOf(regression, term)[term]) };
}
