import { mean } from "../../../numerics/statistics.js";
import type { Result } from "../../../products/result.js";
import type { JointOutcome } from "../../../vms-depletion/joint/fit-season.js";
import type { JointFit } from "../../../vms-depletion/joint/joint-fit.js";
import type { Season } from "../../../vms-depletion/joint/season.js";
import { densityUnit } from "../kinds.js";

const NONE = { value: null, interval: null };

export function jointResults({ season, fit, stock }: JointOutcome, area: number, unit: string): Record<string, Result> {
  const log = season?.log;
  return {
    efficiency: { ...(stock?.efficiency ?? NONE), label: "Efficiency", headline: true },
    totalAbundance: { ...(stock?.total ?? NONE), unit, label: "Abundance before the season", headline: true },
    remainingAbundance: { value: stock?.remaining ?? null, unit, label: "Abundance after the season" },
    impliedCatch: {
      value: stock ? stock.total.value - stock.remaining : null,
      unit,
      label: "Catch that the fit implies, to compare with landings",
    },
    ...(log && {
      loggedCatch: { value: log.tracked + log.elsewhere + log.untracked, unit, label: "Catch in the logbook" },
    }),
    effortScale: {
      value: fit?.scale ? Math.exp(fit.scale.logScale.value) : null,
      label: "Scale of the effort, from the removals",
    },
    meanInitialDensity: { value: stock ? mean(stock.density) : null, unit: densityUnit(unit) },
    predictionArea: { value: area, unit: "m²" },
    jointFit: {
      value: season && fit ? fitFigures(season, fit) : null,
      unit: {
        footprint: "m",
        fieldSpacing: "m",
        fieldRange: "m",
        towingSpeed: "m/s",
        lowestTowingSpeed: "m/s",
        highestTowingSpeed: "m/s",
      },
    },
  };
}

function fitFigures(
  { records, scales, towing }: Season,
  fit: JointFit,
): Record<string, number | string | boolean | null> {
  const count = (source: string, onlyWild = false): number =>
    records.filter((record, i) => record.source === source && (!onlyWild || fit.wild[i])).length;
  return {
    converged: fit.converged,
    tows: count("tow"),
    wildTows: count("tow", true),
    logbookLines: count("logbook"),
    wildLogbookLines: count("logbook", true),
    vessels: fit.vessels,
    slope: fit.slope.value,
    slopeSe: fit.slope.standardError,
    slopeWithTrend: fit.slope.value + fit.trend.change,
    seasonalTrend: fit.trend.value,
    seasonalTrendSe: fit.trend.standardError,
    recovery: fit.recovery.value,
    recoverySe: fit.recovery.standardError,
    towingFrom: towing.source,
    towingSpeed: towing.meanSpeed,
    lowestTowingSpeed: towing.range?.[0] ?? null,
    highestTowingSpeed: towing.range?.[1] ?? null,
    untrackedShare: fit.scale?.untrackedShare ?? null,
    footprint: scales.blurs[1],
    fieldSpacing: scales.fieldSpacing,
    fieldRange: fit.fieldRange,
    towVariation: fit.noise[0].variation,
    vesselVariation: fit.vesselVariation,
    unevenness: fit.unevenness,
    extrapolatedShare: fit.extrapolatedShare,
  };
}
