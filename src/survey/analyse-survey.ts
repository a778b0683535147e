import { InputError } from "../base/errors.js";
import type { Estimate } from "../base/estimate.js";
import type { Crs } from "../geo/crs.js";
import type { LonLat } from "../geo/projection.js";
import type { KrigingFit } from "../kriging/fit-kriging.js";
import type { KrigingOptions } from "../kriging/krige.js";
import { NORMAL_975 } from "../numerics/distributions.js";
import { extent } from "../numerics/statistics.js";
import type { CatchRecord } from "./catches.js";
import type { SurveyDoubt } from "./doubts.js";
import { estimatePeriod, type PeriodEstimate, type RejectedHaul } from "./estimate-period.js";
import { groupBy, type HaulName, haulFinder, isPosition, type LoggedHaul, positionOf } from "./hauls.js";
import { type DensityMap, type KrigedHauls, krigeHauls, mapDensity } from "./krige-hauls.js";
import { matchTracks, type Track } from "./match-tracks.js";
import { choosePeriod, periodFault, splitPeriods } from "./periods.js";
import { type Design, stratumFinder } from "./strata.js";
import { type Total, withEfficiencyError } from "./stratified.js";
import type { SweptAreaRules } from "./swept-area.js";

/** A survey's tables, once one species has been chosen. */
export interface SurveyData {
  /** Distinct, and with the invalid ones. */
  hauls: LoggedHaul[];
  tracks: Track[];
  records: CatchRecord[];
  /** Each haul that has a record of any species. */
  recorded: HaulName[];
  /** Species that were not chosen, but may be misspellings of it. */
  lookalikes: string[];
  /** Undefined if no haul has a position. */
  crs?: Crs;
}

export interface SurveyRules extends SweptAreaRules, Pick<KrigingOptions, "threads" | "progress"> {
  efficiency: Estimate;
  /** The agency's own standard tow, which `towArea` overrules. */
  usualTowArea?: number;
  /** The name of the period to describe. By default, the latest. */
  period?: string;
  cellSize?: number;
  krigeSeries?: boolean;
}

/** A period's totals. Their errors are of sampling alone, since that of the efficiency is the same in every period. */
export interface SeriesEntry extends PeriodEstimate {
  krigedTotal: Total | null;
}

/** What a survey shows. All but `series` and `rejected` describe one period. */
export interface SurveyEstimate extends Pick<PeriodEstimate, "hauls" | "zeroHauls" | "area" | "unsampledArea"> {
  period: string;
  /** Both totals include the error of the efficiency, if it has an interval. */
  stratifiedTotal: Total | null;
  krigedTotal: Total | null;
  strata: (PeriodEstimate["strata"][number] & { krigedTotal: Total | null })[];
  /** In order of time. */
  series: SeriesEntry[];
  crs?: Crs;
  /** In `crs`. */
  map?: DensityMap;
  fit?: KrigingFit;
  rejected: RejectedHaul[];
  doubts: SurveyDoubt[];
}

/** Beyond this, an efficiency is more likely a percentage than the herding of fish by the doors. */
export const MAX_EFFICIENCY = 2;

/** A position for each valid haul and each track, by which to choose the working CRS. Undefined if there is none. */
export function surveyPositions(hauls: readonly LoggedHaul[], tracks: readonly Track[]): LonLat | undefined {
  const positions = [
    ...hauls.flatMap((haul) => (!haul.fault && positionOf(haul)) || []),
    ...tracks.flatMap(({ readings }) => readings.find(isPosition) ?? []),
  ];
  if (positions.length === 0) return undefined;
  return { lon: Float64Array.from(positions, ({ lon }) => lon), lat: Float64Array.from(positions, ({ lat }) => lat) };
}

export async function analyseSurvey(data: SurveyData, design: Design, rules: SurveyRules): Promise<SurveyEstimate> {
  const { crs } = data;
  const { efficiency, threads, progress } = rules;
  const { periods, rejected, doubts } = estimatePeriods(data, design, rules);
  const chosen = choosePeriod(periods, rules.period);
  const kriged = await krigeHauls(chosen.hauls, design, crs, { threads, progress });
  const series: SeriesEntry[] = [];
  for (const period of periods) {
    const isWanted = period !== chosen && rules.krigeSeries && design.outline && period.stratifiedTotal;
    const own = isWanted ? await krigeHauls(period.hauls, design, crs, { threads }) : undefined;
    series.push({ ...period, krigedTotal: (period === chosen ? kriged : own)?.total ?? null });
    progress?.(series.length, periods.length + 1);
  }
  const map = kriged.fit && (await mapDensity(kriged.fit, design.outline, rules.cellSize, { threads }));

  if (periods.length > 1 && rules.period === undefined)
    doubts.unshift({ code: "several-periods", periods: periods.map(({ name }) => name) });
  doubts.push(...chosen.doubts, ...design.doubts, ...kriged.doubts, ...doubtsAboutTotals(chosen, kriged));
  if (kriged.fit && !map) doubts.push({ code: "kriging-failed", reason: "The hauls enclose no ground." });
  if (!design.outline) doubts.push({ code: "no-area", hasStrata: design.strata.length > 0 });
  if (efficiency.value > 1) doubts.push({ code: "efficiency-over-one", efficiency: efficiency.value });
  return {
    period: chosen.name,
    hauls: chosen.hauls,
    zeroHauls: chosen.zeroHauls,
    area: chosen.area,
    unsampledArea: chosen.unsampledArea,
    stratifiedTotal: chosen.stratifiedTotal && withEfficiencyError(chosen.stratifiedTotal, efficiency),
    krigedTotal: kriged.total && withEfficiencyError(kriged.total, efficiency),
    strata: chosen.strata.map((stratum) => ({ ...stratum, krigedTotal: kriged.strata.get(stratum.name) ?? null })),
    ...{ series, crs, map, fit: kriged.fit, rejected, doubts },
  };
}

/** The periods in which some haul counts, in order of time. There is at least one. */
function estimatePeriods(
  data: SurveyData,
  design: Design,
  rules: SurveyRules,
): { periods: PeriodEstimate[]; rejected: RejectedHaul[]; doubts: SurveyDoubt[] } {
  const haulOf = haulFinder(data.hauls);
  const recorded = new Set(data.recorded.map(haulOf));
  const orphans = data.recorded.filter((name) => !haulOf(name));
  requireSomeMatch(data, orphans);
  const { readings, unmatched } = matchTracks(data.hauls, data.tracks);
  const records = groupBy(data.records, haulOf) as Map<LoggedHaul, CatchRecord[]>;
  const faultOfPeriod = periodFault(data.hauls);
  const faultOf = (haul: LoggedHaul): string => haul.fault || faultOfPeriod(haul);
  const logged = splitPeriods(data.hauls.filter((haul) => !faultOf(haul)));
  const inputs = {
    ...{ records, readings, strata: design.strata, stratumOf: stratumFinder(design, data.crs) },
    gearWidth: rules.gearWidth,
    towArea: rules.towArea ?? rules.usualTowArea,
    efficiency: rules.efficiency.value,
  };
  const all = logged.map((period) => estimatePeriod(period, inputs));
  const invalid = data.hauls.filter(faultOf).map((haul) => ({ haul, reason: faultOf(haul) }));
  const rejected = [...invalid, ...all.flatMap((period) => period.rejected)];
  const periods = all.filter(({ hauls }) => hauls.length > 0);
  if (periods.length === 0) throw noHaulCounts(rejected);
  if (design.strata.length > 0 && periods.every(({ area }) => area === 0)) throw noHaulInStrata(periods[0], design);

  const doubts: SurveyDoubt[] = [];
  const names = (some: { name: string }[]): string[] => some.map(({ name }) => name);
  if (data.lookalikes.length > 0) doubts.push({ code: "species-spelt-alike", names: data.lookalikes });
  const [least, most] = extent(periods.map(({ area }) => area));
  if (least < 0.99 * most) doubts.push({ code: "periods-differ-in-area", least, most });
  const bare = logged.filter(({ hauls }) => !hauls.some((haul) => recorded.has(haul)));
  if (bare.length > 0) doubts.push({ code: "periods-without-records", periods: names(bare) });
  const lost = all.filter(({ hauls, area, stratifiedTotal }) => hauls.length === 0 || (area > 0 && !stratifiedTotal));
  if (lost.length > 0 && all.length > 1) doubts.push({ code: "periods-without-totals", periods: names(lost) });
  const undated = data.hauls.filter((haul) => !haul.fault && faultOfPeriod(haul));
  if (undated.length > 0) doubts.push({ code: "hauls-without-period", hauls: undated.map(({ id }) => id) });
  if (orphans.length > 0) doubts.push({ code: "catches-without-haul", hauls: orphans.map(({ id }) => id) });
  if (unmatched.length > 0) doubts.push({ code: "tracks-without-haul", tracks: unmatched });
  const sources = new Set(periods.flatMap(({ hauls }) => hauls.map(({ widthSource }) => widthSource)));
  if (rules.gearWidth && !sources.has("gear-width")) doubts.push({ code: "option-unused", option: "gearWidth" });
  if (rules.towArea && !sources.has("standard-tow")) doubts.push({ code: "option-unused", option: "towArea" });
  return { periods, rejected, doubts };
}

/** Ids that are written differently in the two tables would make every haul a zero. */
function requireSomeMatch({ hauls, recorded }: SurveyData, orphans: HaulName[]): void {
  if (orphans.length === 0 || orphans.length < recorded.length) return;
  throw new InputError(
    `No catch is of a haul in the log. The catches name hauls such as "${orphans[0].id}", and the log such as "${hauls[0].id}".`,
    "Check that the two are of one survey, and name their hauls alike.",
    orphans[0].place,
  );
}

function noHaulCounts(rejected: RejectedHaul[]): InputError {
  const { haul, reason } = rejected[rejected.length - 1];
  const cure = reason.includes("swept area")
    ? "Give the hauls a swept area, a distance, a speed and a duration, or both their ends; or give the area of a standard tow with `towArea`."
    : "Check the columns that say so.";
  return new InputError(`No haul counts. For the haul ${haul.id}, the reason is: ${reason}.`, cure, haul.place);
}

function noHaulInStrata({ hauls: [first] }: PeriodEstimate, { strata, isUnstratified }: Design): InputError {
  const where = Number.isNaN(first.lat)
    ? ""
    : ` The haul ${first.haul} is at ${first.lat.toFixed(2)}°N, ${first.lon.toFixed(2)}°E.`;
  const cure = strata[0].polygons
    ? "Look for a lost minus sign, or for latitude and longitude swapped."
    : `Give each haul a stratum with a name of the table, such as "${strata[0].name}", or the depth that its limits need.`;
  return new InputError(`No haul is in ${isUnstratified ? "the area" : "any stratum"}.${where}`, cure);
}

/** Over the same ground, the two totals come from the same hauls, and should be well within each other's errors. */
function doubtsAboutTotals({ stratifiedTotal, strata }: PeriodEstimate, kriged: KrigedHauls): SurveyDoubt[] {
  if (!stratifiedTotal || kriged.strata.size === 0) return [];
  const sampled = strata.filter(({ hauls }) => hauls > 0);
  const total = sampled.reduce((sum, { name }) => sum + (kriged.strata.get(name)?.value || 0), 0);
  const isApart = Math.abs(total - stratifiedTotal.value) > NORMAL_975 * stratifiedTotal.standardError;
  return isApart ? [{ code: "totals-disagree", ratio: total / stratifiedTotal.value }] : [];
}
