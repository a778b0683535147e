import { NAUTICAL_MILE } from "../numerics/units.js";

/** The stock on an area in square metres, from its mean density in catch per nautical mile of a perfect gear's path. */
export function totalAbundance(meanDensity: number, area: number, gearWidth: number): number {
  return (meanDensity * area) / (NAUTICAL_MILE * gearWidth);
}
