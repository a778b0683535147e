import { mean, sum } from "../../../numerics/statistics.js";
import type { Result } from "../../../products/result.js";
import type { JointFit } from "../../../vms-depletion/joint/estimate.js";
import { densityUnit } from "../kinds.js";

/** `left` is the density after the season, place by place. */
export function jointResults(
  fit: JointFit | undefined,
  left: Float64Array,
  area: number,
  unit: string,
): Record<string, Result> {
  const stock = fit?.stock;
  const remaining = stock ? (stock.total * sum(left)) / sum(stock.density) : null;
  return {
    efficiency: {
      value: stock ? fit.efficiency.value : null,
      interval: stock ? fit.efficiency.interval : null,
      label: "Efficiency",
      headline: true,
    },
    totalAbundance: {
      value: stock?.total ?? null,
      interval: stock?.interval ?? null,
      unit,
      label: "Abundance before the season",
      headline: true,
    },
    remainingAbundance: { value: remaining, unit, label: "Abundance after the season" },
    impliedCatch: {
      value: stock && remaining !== null ? stock.total - remaining : null,
      unit,
      label: "Catch that the fit implies, to compare with landings",
    },
    meanInitialDensity: { value: stock ? mean(stock.density) : null, unit: densityUnit(unit) },
    predictionArea: { value: area, unit: "m²" },
    jointFit: {
      value: fit
        ? {
            tows: fit.rows.length,
            wildTows: sum(fit.wild),
            vessels: fit.vessels,
            slope: fit.efficiency.value,
            slopeSe: fit.efficiency.standardError,
            slopeWithTrend: fit.seasonal.efficiency.value,
            seasonalTrend: fit.seasonal.trend.value,
            seasonalTrendSe: fit.seasonal.trend.standardError,
            footprint: fit.footprint,
            fieldSpacing: fit.fieldSpacing,
            fieldRange: fit.fieldRange,
            towVariation: fit.towVariation,
            vesselVariation: fit.vesselVariation,
            unevenness: fit.unevenness,
            extrapolatedShare: fit.extrapolatedShare,
          }
        : null,
      unit: { footprint: "m", fieldSpacing: "m", fieldRange: "m" },
    },
  };
}
