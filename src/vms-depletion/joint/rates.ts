import type { XY } from "../../geo/projection.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import { times } from "../../numerics/sparse-ridge.js";
import { mean, sum } from "../../numerics/statistics.js";
import { addScaled, dot } from "../../numerics/vectors.js";
import type { LogSum, Posterior } from "./posterior.js";
import type { SweptPoints } from "./swept-points.js";
import type { Terms } from "./terms.js";

/** A mean variance is taken over at most so many points. */
const POINTS_FOR_A_MEAN = 3000;

/** Catch per square metre swept, as means over what is unknown of the field. */
export interface Rates {
  /** At each place, for the fleet's mean vessel, before any fishing and after it all. */
  opening: Float64Array;
  closing: Float64Array;
  /** The sum of the opening rates. */
  openingSum: LogSum;
  /** The catch at each point of the fleet's sample. */
  fleetCatch: Float64Array;
  /** The sum of that, with a weight for each point. */
  fleetSum: (weightAt: (point: number) => number) => LogSum;
}

/** `series` gives each catch's; the rates are those of series 0. */
export function predictRates(
  posterior: Posterior,
  terms: Terms,
  sample: SweptPoints,
  places: XY,
  series: Uint8Array,
): Rates {
  const { model, fit } = posterior;
  const { firstVessel, pieces } = model;
  const offset = modeOffset(posterior, series);
  const power = Float64Array.from(sample.vessel, (vessel) => Math.exp(fit.unknowns[firstVessel + vessel]));
  const addVessels = ({ value, gradient }: LogSum, parts: Float64Array): LogSum => {
    const total = sum(parts);
    for (let i = 0; i < parts.length; i++) gradient[firstVessel + sample.vessel[i]] += parts[i] / total;
    return { value, gradient };
  };

  // The fit is a mode. A lognormal's mean lies half its variance above that, of which the level has taken up the part
  // that holds where the catches were made.
  const atCatches = meanFieldVariance(posterior, pieces);
  const meanPower = dot(power, sample.sweptArea) / sum(sample.sweptArea);
  const lift = fieldVariances(posterior, places).map(
    (variance) => meanPower * Math.exp((variance - atCatches) / 2 + offset),
  );
  const ratesAt = (covariates: Float64Array[]): Float64Array =>
    posterior.logRates(places, covariates).map((logRate, i) => lift[i] * Math.exp(logRate));
  const opening = ratesAt(terms.opening);
  const fleetLift = Math.exp((meanFieldVariance(posterior, sample) - atCatches) / 2 + offset);
  const fleetCatch = posterior
    .logRates(sample, terms.ofSample)
    .map((logRate, i) => fleetLift * power[i] * sample.sweptArea[i] * Math.exp(logRate));
  return {
    opening,
    closing: ratesAt(terms.closing),
    openingSum: addVessels(
      posterior.logSum(places, terms.opening, opening),
      power.map((value, i) => value * sample.sweptArea[i]),
    ),
    fleetCatch,
    fleetSum(weightAt): LogSum {
      const parts = fleetCatch.map((value, i) => value * weightAt(i));
      return addVessels(posterior.logSum(sample, terms.ofSample, parts), parts);
    },
  };
}

/** Weights that fall as the mean rises put the fitted catches low, by (power − 1) × the variance of their logarithm. */
function modeOffset(posterior: Posterior, series: Uint8Array): number {
  const { model, fit } = posterior;
  const rows = indicesWhere(series.length, (i) => series[i] === 0);
  const variances = posterior
    .errorDraws()
    .map((draw) => mean(pick(times(model.jacobian, draw), rows).map((error) => error ** 2)));
  return (fit.noise[0].power - 1) * mean(variances);
}

/** The variance at each point of the field's error, less the error that it shares with the catches as a whole. */
function fieldVariances(posterior: Posterior, points: XY): Float64Array {
  const atCatches = thinned(posterior.model.pieces);
  const shared = posterior.errorDraws().map((draw) => -mean(posterior.logRates(atCatches, [], draw)));
  return posterior.variancesAt(points, [], shared);
}

function meanFieldVariance(posterior: Posterior, points: XY): number {
  return mean(fieldVariances(posterior, thinned(points)));
}

function thinned({ x, y }: XY): XY {
  const stride = Math.ceil(x.length / POINTS_FOR_A_MEAN);
  const rows = indicesWhere(x.length, (i) => i % stride === 0);
  return { x: pick(x, rows), y: pick(y, rows) };
}

/** The weighted sum of some logarithms. */
export function combined(...parts: [weight: number, LogSum][]): LogSum {
  const gradient = new Float64Array(parts[0][1].gradient.length);
  for (const [weight, part] of parts) addScaled(gradient, weight, part.gradient);
  return { value: sum(parts.map(([weight, { value }]) => weight * value)), gradient };
}
