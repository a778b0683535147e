import type { Estimate } from "../../base/estimate.js";
import type { XY } from "../../geo/projection.js";
import { mean, sum } from "../../numerics/statistics.js";
import { NAUTICAL_MILE } from "../../numerics/units.js";
import { dot } from "../../numerics/vectors.js";
import type { EffortScale } from "./effort-scale.js";
import { densityVariance, efficiencyEstimate, type FactorError, factorError, stockEstimate } from "./intervals.js";
import type { LogSum, Posterior, Slope } from "./posterior.js";
import { combined, type Rates } from "./rates.js";
import { TERM, type Terms } from "./terms.js";

/** Ground is little fished if swept less than this share as often as a typical sweep's, or mostly out of reach. */
const LITTLE_FISHED = { sweeping: 0.2, edge: 0.6 };
/** The stock on such ground is extrapolated, and this share of it counts as a standard error, rising to all of it where there is no other. */
const EXTRAPOLATION_ERROR = 0.2;
/** The least relative error allowed for not knowing the paths between pings. */
const LEAST_PATH_ERROR = 0.02;
/** The relative standard error allowed for a season's landings as a measure of its removals. */
const REMOVALS_ERROR = 0.025;
/** Vessels without pings are taken to fish where the others do. This share of their part counts as a standard error. */
const UNTRACKED_ERROR = 0.15;

/** Evenly spread points that stand for an area, in square metres. */
export type Places = XY & { area: number };

/** The arrays follow the places. Densities are catch per nautical mile of a perfect gear's path. */
export interface Stock {
  efficiency: Estimate;
  total: Estimate;
  remaining: number;
  density: Float64Array;
  densityVariance: Float64Array;
  /** The share of the initial density that the season took. */
  exploitation: Float64Array;
}

export interface StockInputs {
  posterior: Posterior;
  terms: Terms;
  rates: Rates;
  places: Places;
  scale?: EffortScale;
  /** The fall in ln(catch rate) per sweep, which is above zero. */
  slope: Slope;
  /** The 95% margin in standard errors. */
  multiplier: number;
  sweptAreaError: number;
  gearWidth: number;
}

/** The share of the opening stock that lies on ground which the catches say little of. */
export function extrapolatedShareOf({ opening }: Terms, rates: Rates): number {
  const sweeping = opening[TERM.popularity + 1];
  const isLittleFished = (i: number): boolean =>
    sweeping[i] < Math.log(LITTLE_FISHED.sweeping) || opening[TERM.edge][i] > LITTLE_FISHED.edge;
  return sum(rates.opening.filter((_, i) => isLittleFished(i))) / sum(rates.opening);
}

/**
 * The fall in ln(catch rate) per sweep. Its error allows for the paths between pings: half of what a full scaling of
 * the blurs does to it, since the truth may lie anywhere in that span.
 */
export function slopeOf(posterior: Posterior, { flattening }: Terms): Slope {
  const value = posterior.coefficient(TERM.swept);
  const ofCatches = Math.sqrt(posterior.variance(posterior.gradientOfCoefficient(TERM.swept)));
  const scaling = sum(
    [TERM.wider, TERM.widest].map((term, k) => posterior.coefficient(term) * (flattening[k + 1] - 1)),
  );
  return { value, standardError: Math.hypot(ofCatches, LEAST_PATH_ERROR * value, scaling / 2) };
}

/** Divides the opening catch rates by the efficiency. */
export function stockOf(inputs: StockInputs): Stock {
  const { posterior, terms, rates, places, scale, slope, multiplier, sweptAreaError, gearWidth } = inputs;
  const ofSlope = posterior.covarianceTimes(posterior.gradientOfCoefficient(TERM.swept));
  const slopeVariance = ofSlope[posterior.model.firstCoefficient + TERM.swept];
  const errorOf = ({ gradient }: LogSum, allowance: number): FactorError => {
    const covariance = dot(gradient, ofSlope) / slope.value;
    const error = factorError(posterior.variance(gradient), covariance, slopeVariance / slope.value ** 2);
    return { ...error, ownVariance: error.ownVariance + allowance ** 2 };
  };
  const untrackedError = UNTRACKED_ERROR * (scale?.untrackedShare ?? 0);
  const slopeError = Math.hypot(slope.standardError / slope.value, untrackedError);
  const errors = { slope: slopeError, multiplier };

  const efficiency = slope.value / Math.exp(scale?.logScale.value ?? 0);
  const ofScale = scale ? errorOf(scale.logScale, sweptAreaError) : { perSlope: 0, ownVariance: sweptAreaError ** 2 };
  // Removals take the swept area, and so its error, out of the stock, and bring in their own.
  const stockAllowance = scale ? REMOVALS_ERROR : sweptAreaError;
  const extrapolated = extrapolatedShareOf(terms, rates);
  const extrapolationError = (EXTRAPOLATION_ERROR * extrapolated) / (1 - (1 - EXTRAPOLATION_ERROR) * extrapolated);
  const logRate = scale ? combined([1, rates.openingSum], [1, scale.logRemovals]) : rates.openingSum;
  const ofRate = errorOf(logRate, Math.hypot(stockAllowance, extrapolationError));
  const perRate = Math.exp(scale?.logRemovals.value ?? 0) / slope.value;
  const density = rates.opening.map((rate) => rate * perRate * NAUTICAL_MILE * gearWidth);

  // All places share the errors of the mean vessel, of the removals' scale and of the slope.
  const shared = posterior.errorDraws().map((draw) => {
    const { firstVessel, firstCoefficient } = posterior.model;
    const ofVessels = dot(
      rates.openingSum.gradient.subarray(firstVessel, firstCoefficient),
      draw.subarray(firstVessel),
    );
    const ofScale = scale ? dot(scale.logRemovals.gradient, draw) : 0;
    return ofVessels + ofScale - draw[firstCoefficient + TERM.swept] / slope.value;
  });
  const logVariance = posterior
    .variancesAt(places, terms.opening, shared)
    .map((variance) => variance + stockAllowance ** 2);
  const left = rates.closing.map((rate, i) => Math.min(rate, rates.opening[i]));
  return {
    efficiency: efficiencyEstimate(efficiency, errors, ofScale),
    total: stockEstimate(mean(rates.opening) * perRate * places.area, errors, ofRate),
    remaining: mean(left) * perRate * places.area,
    density,
    densityVariance: density.map((value, i) => densityVariance(value, logVariance[i])),
    exploitation: left.map((rate, i) => 1 - rate / rates.opening[i]),
  };
}
