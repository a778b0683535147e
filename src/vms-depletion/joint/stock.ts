import { mean } from "../../numerics/statistics.js";
import { totalAbundance } from "../abundance.js";
import type { Slope } from "./efficiency.js";
import type { LogError, OpeningRates } from "./surface.js";

/** The arrays follow the places. Densities are catch per nautical mile of a perfect gear's path. */
export interface StockEstimate {
  total: number;
  interval: [number, number];
  density: Float64Array;
  densityVariance: Float64Array;
  /** The share of the initial density that the season took. */
  exploitation: Float64Array;
}

/** Divides the opening catch rates by the efficiency. `reach` is the 95% margin in standard errors. */
export function stockFrom(
  { rate, errors, meanError }: OpeningRates,
  { value, standardError, reach, sweptAreaError }: Slope & { reach: number; sweptAreaError: number },
  sweptAtEnd: Float64Array,
  area: number,
  gearWidth: number,
): StockEstimate {
  // How far ln(density) is out when every error is so many standard errors, the efficiency's with the sign given.
  // 1 ÷ efficiency is not linearised, so a poorly known efficiency leaves the stock a long upper tail.
  const spread = ({ perEfficiency, ownVariance }: LogError, multiple: number): number => {
    const ofEfficiency = perEfficiency * multiple * standardError - Math.log1p((multiple * standardError) / value);
    return Math.sqrt(ofEfficiency ** 2 + multiple ** 2 * (ownVariance + sweptAreaError ** 2));
  };
  const density = rate.map((opening) => opening / value);
  const total = totalAbundance(mean(density), area, gearWidth);
  return {
    total,
    interval: [total / Math.exp(spread(meanError, reach)), total * Math.exp(spread(meanError, -reach))],
    density,
    densityVariance: density.map((at, i) => at ** 2 * Math.expm1(spread(errors[i], 1) ** 2)),
    exploitation: sweptAtEnd.map((times) => -Math.expm1(-value * times)),
  };
}
