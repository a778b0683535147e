import { sum } from "../numerics/statistics.js";
import { type CatchRecord, settleCatches } from "./catches.js";
import type { HaulDoubt } from "./doubts.js";
import { groupBy, type LoggedHaul, positionOf } from "./hauls.js";
import { doubtsAboutPeriod, type Period } from "./periods.js";
import type { Stratum, stratumFinder } from "./strata.js";
import { type StratumTotal, stratifiedTotal, stratumTotal, type Total } from "./stratified.js";
import { doubtsAboutSweeps, requireWidths, type Sweep, type SweptAreaRules, sweepHauls } from "./swept-area.js";
import type { Reading } from "./track.js";

/** A haul that counts. */
export interface CountedHaul extends Sweep {
  haul: string;
  /** NaN if it has no position. */
  lon: number;
  lat: number;
  /** Empty if it is in none. */
  stratum: string;
  /** As caught. */
  catch: number;
  /** The catch per m² swept, over the efficiency. */
  density: number;
}

export interface RejectedHaul {
  haul: LoggedHaul;
  reason: string;
}

/** The design-based estimate of one period. Its errors are of sampling alone. */
export interface PeriodEstimate extends Period {
  hauls: CountedHaul[];
  zeroHauls: number;
  strata: (Stratum & StratumTotal)[];
  /** Of the strata that have a haul, in m². */
  area: number;
  unsampledArea: number;
  stratifiedTotal: Total | null;
  rejected: RejectedHaul[];
  doubts: HaulDoubt[];
}

export interface PeriodInputs extends SweptAreaRules {
  records: ReadonlyMap<LoggedHaul, CatchRecord[]>;
  readings: ReadonlyMap<LoggedHaul, Reading[]>;
  strata: Stratum[];
  stratumOf: ReturnType<typeof stratumFinder>;
  efficiency: number;
}

const DOMINANT_SHARE = 0.5;
/** Among fewer hauls than this, it is no surprise that one gives half of the total. */
const MANY_HAULS = 20;

/** From the valid hauls of one period to their densities and the stratified total. */
export function estimatePeriod(period: Period & { hauls: LoggedHaul[] }, inputs: PeriodInputs): PeriodEstimate {
  const { name, year, season } = period;
  const swept = sweepHauls(period.hauls, inputs.readings, inputs).map((sweep) => ({
    ...sweep,
    records: inputs.records.get(sweep.haul) ?? [],
  }));
  const isUsable = ({ haul, records, sweptArea }: (typeof swept)[number]): boolean =>
    sweptArea > 0 || (haul.isLifeless && records.length === 0);
  const usable = swept.filter(isUsable);
  const unswept = swept.filter((sweep) => !isUsable(sweep));
  requireWidths(unswept, name);
  const { catches, doubts: catchDoubts } = settleCatches(usable);
  const unknown = usable.filter((_, i) => Number.isNaN(catches[i]));
  const counted = usable.flatMap((sweep, i) => {
    if (Number.isNaN(catches[i])) return [];
    const position = positionOf(sweep.haul, sweep.path);
    return { ...sweep, ...inputs.stratumOf(sweep.haul, position), position, caught: catches[i] };
  });
  const hauls = counted.map(
    ({
      haul,
      position,
      stratum,
      caught,
      sweptArea,
      distance,
      width,
      distanceSource,
      widthSource,
      path,
    }): CountedHaul => ({
      haul: haul.id,
      ...(position ?? { lon: Number.NaN, lat: Number.NaN }),
      stratum: stratum?.name ?? "",
      ...{ sweptArea, distance, width, distanceSource, widthSource, path },
      catch: caught,
      density: caught === 0 ? 0 : caught / (sweptArea * inputs.efficiency),
    }),
  );

  const members = groupBy(hauls, ({ stratum }) => stratum);
  const strata = inputs.strata.map((stratum) => {
    const densities = (members.get(stratum.name) ?? []).map(({ density }) => density);
    return { ...stratum, ...stratumTotal(stratum.area, densities) };
  });
  const area = sum(strata.map((stratum) => (stratum.hauls > 0 ? stratum.area : 0)));
  const zeroHauls = hauls.filter((haul) => haul.catch === 0).length;
  // If every haul that caught the species had to be left out, those that remain would make a false total of zero.
  const leavesOnlyZeros = unknown.length > 0 && zeroHauls === hauls.length;
  const ids = (some: { haul: LoggedHaul }[]): string[] => some.map(({ haul }) => haul.id);
  const far = counted.filter(({ isFar }) => isFar);
  const doubts = [...doubtsAboutPeriod(period.hauls), ...doubtsAboutSweeps(counted), ...catchDoubts];
  if (unswept.length > 0) doubts.push({ code: "swept-areas-unknown", hauls: ids(unswept) });
  if (unknown.length > 0) doubts.push({ code: "catches-unknown", hauls: ids(unknown), leavesOnlyZeros });
  else if (zeroHauls === hauls.length) doubts.push({ code: "all-zeros" });
  if (far.length > 0) doubts.push({ code: "hauls-far-from-stratum", hauls: ids(far) });
  if (strata.length > 0) doubts.push(...doubtsAboutStrata(strata, hauls));
  return {
    ...{ name, year, season, hauls, zeroHauls, strata, area },
    unsampledArea: sum(strata.map((stratum) => (stratum.hauls > 0 ? 0 : stratum.area))),
    stratifiedTotal: area > 0 && !leavesOnlyZeros ? stratifiedTotal(strata) : null,
    rejected: [
      ...unswept.map(({ haul }) => ({ haul, reason: "its swept area is unknown" })),
      ...unknown.map(({ haul }) => ({ haul, reason: "its catch is unknown" })),
    ],
    doubts,
  };
}

function* doubtsAboutStrata(strata: PeriodEstimate["strata"], hauls: CountedHaul[]): Iterable<HaulDoubt> {
  const outside = hauls.filter(({ stratum }) => stratum === "").map(({ haul }) => haul);
  if (outside.length > 0) yield { code: "hauls-in-no-stratum", hauls: outside };
  const [empty, lonely] = [0, 1].map((count) => strata.filter((stratum) => stratum.hauls === count));
  if (lonely.length > 0) yield { code: "strata-with-one-haul", strata: lonely.map(({ name }) => name) };
  if (empty.length > 0) {
    const share = sum(empty.map(({ area }) => area)) / sum(strata.map(({ area }) => area));
    yield { code: "strata-without-hauls", strata: empty.map(({ name }) => name), share };
  }
  const areaPerHaul = new Map(strata.map(({ name, area, hauls: count }) => [name, area / count]));
  const parts = hauls.map(({ stratum, density }) => density * (areaPerHaul.get(stratum) ?? 0));
  const total = sum(parts);
  const largest = parts.findIndex((part) => part > DOMINANT_SHARE * total);
  if (largest >= 0 && hauls.length >= MANY_HAULS)
    yield { code: "one-haul-dominates", haul: hauls[largest].haul, share: parts[largest] / total };
}
