import { extent, median } from "../../numerics/statistics.js";
import { DAY, HOUR } from "../../numerics/units.js";
import { sweepLookup } from "../../vms/sweep-lookup.js";
import type { Sweeps } from "../../vms/sweeps.js";
import { rowFinder } from "../track-rows.js";
import type { CatchLog, CatchRecord, VesselCodes } from "./catches.js";
import type { PingedPaths } from "./pinged-paths.js";
import { isWithin, type Scales } from "./scales.js";
import type { SweptPoints } from "./swept-points.js";
import type { PieceSink } from "./tow-paths.js";
import { FILTERED_OUT, OUTSIDE_PERIOD, type TowPlacer } from "./tow-records.js";

/** A logbook whose usual line is no longer than this has a line for each haul, with the gear down throughout. */
const LONGEST_HAUL = 8 * HOUR;
/** A line is fitted only if at least this share of its sweeping lies on the modelled ground. */
const LEAST_SHARE_NEAR = 0.9;
/**
 * With no more pings than this, a line is laid along the paths between them. The pings alone would be so small a
 * sample of its ground that rich and poor ground would seem more alike than they are.
 */
const FEW_PINGS = 60;

export const NO_PINGS = "no pings at its time";
export const OTHER_FISHERY = "its vessel never lands the stock with that gear";
const NO_TOWING = "no towing in its pings";
const ELSEWHERE = "fished far from the area";

/** A logbook set against the pings. */
export interface MatchedLog {
  records: CatchRecord[];
  /** For each line, why it is not fitted, if it is not. */
  unfitted: (string | undefined)[];
  /** The lines are hauls, whose durations measure the swept area apart from the pings. */
  isByHaul: boolean;
  /** 1 for the points of the fleet's sample whose catch is part of `tracked`. */
  covered: Uint8Array;
  /** 1 for those whose catch is part of `elsewhere`. */
  coveredElsewhere: Uint8Array;
  /** The season's catch: by vessels that pinged on the modelled ground, that pinged elsewhere, and that sent no pings. */
  tracked: number;
  elsewhere: number;
  untracked: number;
  untrackedVessels: string[];
}

interface Matching {
  scales: Scales;
  vessels: VesselCodes;
  place: TowPlacer;
  paths: PingedPaths;
  isOther?: (line: number) => boolean;
}

interface Line {
  rows: number[];
  vessel: number;
  startTime: number;
  endTime: number;
  caught: number;
}

export function matchLog(
  log: CatchLog,
  sweeps: Sweeps,
  sample: SweptPoints,
  { scales, vessels, place, paths, isOther }: Matching,
): MatchedLog {
  const { pings, rule } = sweeps;
  const pingsDuring = rowFinder(pings.vessel.codes, pings.time);
  const sampleDuring = rowFinder(sample.vessel, sample.time);
  const fleet = sweepLookup(sweeps);
  const [opening, closing] = extent(sample.time);
  const nameOf = (row: number): string => log.vessel.labels[log.vessel.codes[row]];
  const unfitted = Array.from(log.startTime, (startTime, row): string | undefined => {
    const endTime = log.endTime[row];
    if (!fleet.keeps(nameOf(row), (startTime + endTime) / 2)) return FILTERED_OUT;
    if (isOther?.(row)) return OTHER_FISHERY;
    return endTime < opening - DAY || startTime > closing + DAY ? OUTSIDE_PERIOD : undefined;
  });
  const isByHaul = median(log.endTime.map((end, row) => end - log.startTime[row])) <= LONGEST_HAUL;
  const matched: MatchedLog = {
    records: [],
    unfitted,
    isByHaul,
    covered: new Uint8Array(sample.time.length),
    coveredElsewhere: new Uint8Array(sample.time.length),
    tracked: 0,
    elsewhere: 0,
    untracked: 0,
    untrackedVessels: [],
  };

  const layOf = ({ vessel, startTime, endTime }: Line): CatchRecord["lay"] | string => {
    const margin = isByHaul ? rule.maxGap : 0;
    const [from, before] = pingsDuring(vessel, startTime - margin, endTime + margin);
    if (from === before) return NO_PINGS;
    if (!isByHaul) {
      const atSample = layAtSample(sample, sampleDuring(vessel, startTime, endTime), scales);
      if (typeof atSample === "string" || before - from > FEW_PINGS) return atSample;
      const after = pings.vessel.codes[before] === vessel ? before + 1 : before;
      return (sink) => paths.layTowing([from, after], [startTime, endTime], sink);
    }
    const rows = Array.from({ length: before - from }, (_, k) => from + k);
    const lay = place({
      vessel,
      startTime,
      endTime,
      rows: rows.filter((row) => pings.time[row] > startTime && pings.time[row] < endTime),
    });
    return typeof lay === "string" ? ELSEWHERE : lay;
  };
  for (const line of mergedLines(log, unfitted, vessels)) {
    const { rows, vessel, startTime, endTime, caught } = line;
    const lay = layOf(line);
    if (typeof lay === "string") for (const row of rows) unfitted[row] = lay;
    else matched.records.push({ source: "logbook", row: rows[0], vessel, startTime, endTime, caught, lay });
    matched[lay === NO_PINGS ? "untracked" : lay === ELSEWHERE ? "elsewhere" : "tracked"] += caught;
    if (lay === NO_PINGS && caught > 0 && matched.untrackedVessels.at(-1) !== nameOf(rows[0])) {
      matched.untrackedVessels.push(nameOf(rows[0]));
    }
    // Hauls leave out the time between them, so each answers for the pings around it too.
    const margin = isByHaul ? rule.maxGap : 0;
    const span = sampleDuring(vessel, startTime - margin, endTime + margin);
    (lay === ELSEWHERE ? matched.coveredElsewhere : matched.covered).fill(1, ...span);
  }
  return matched;
}

/** The usable lines by vessel and time. Those of one vessel that overlap, as for two rectangles in a day, become one. */
function mergedLines(log: CatchLog, unfitted: (string | undefined)[], vessels: VesselCodes): Line[] {
  const lines = unfitted.flatMap((reason, row): Line[] => {
    if (reason !== undefined) return [];
    const times = { startTime: log.startTime[row], endTime: log.endTime[row] };
    return [{ rows: [row], vessel: vessels.of(log.vessel, row), ...times, caught: log.catch[row] }];
  });
  lines.sort((a, b) => a.vessel - b.vessel || a.startTime - b.startTime);
  const merged: Line[] = [];
  for (const line of lines) {
    const last = merged.at(-1);
    if (last?.vessel !== line.vessel || line.startTime >= last.endTime) {
      merged.push(line);
      continue;
    }
    last.rows.push(...line.rows);
    last.endTime = Math.max(last.endTime, line.endTime);
    last.caught += line.caught;
  }
  return merged;
}

/** A day or a trip is a catch like a tow, from the points of its vessel's sweeping. */
function layAtSample(
  { x, y, time, sweptArea }: SweptPoints,
  [from, before]: [number, number],
  { bounds }: Scales,
): CatchRecord["lay"] | string {
  let all = 0;
  let near = 0;
  for (let i = from; i < before; i++) {
    all += sweptArea[i];
    if (isWithin(bounds, x[i], y[i])) near += sweptArea[i];
  }
  if (all === 0) return NO_TOWING;
  if (near < LEAST_SHARE_NEAR * all) return ELSEWHERE;
  return (sink: PieceSink) => {
    for (let i = from; i < before; i++)
      if (isWithin(bounds, x[i], y[i])) sink(x[i], y[i], time[i], (sweptArea[i] * all) / near);
  };
}
