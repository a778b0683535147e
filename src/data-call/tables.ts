import { countAtMost } from "../numerics/arrays.js";
import { HOUR, KNOT, MINUTE } from "../numerics/units.js";
import { SQUARE_COUNT, squareCode } from "../vms/logbook/c-square-keys.js";
import { type LogbookLines, labelAt, metierParts } from "../vms/logbook/lines.js";
import type { TripLog } from "../vms/logbook/trip-log.js";
import { Groups } from "./groups.js";

/** A table of the call, by its headers and in their order. NaN and "" are missing. */
export interface CallTable {
  rowCount: number;
  columns: Record<string, (row: number) => string | number>;
}

/** The fishing pings of the year, with all that table 1 sums. The functions take a ping's row. */
export interface FishingPings {
  rows: Uint32Array;
  time: Float64Array;
  square: Int32Array;
  line: Int32Array;
  /** Metres per second. */
  speed: Float64Array;
  minutes: Float64Array;
  weight: Float64Array;
  value: Float64Array;
  /** Metres. */
  gearWidth(row: number): number;
  /** Square metres, and the part of them that is swept below the surface of the seabed. */
  sweptArea(row: number): number;
  subsurfaceArea(row: number): number;
}

export interface Submission {
  year: number;
  log: TripLog;
  /** By the code of the logbook's vessel. */
  ids: Map<number, string>;
}

const KILOMETRE = 1000;
const LENGTH_EDGES = [0, 6, 8, 10, 12, 15, 18, 24, 40];
/** Rows with this many vessels name none of them. */
const MIN_UNNAMED_VESSELS = 3;

export function lengthRange(metres: number): string {
  const index = LENGTH_EDGES.findLastIndex((edge) => metres >= edge);
  const twoDigits = (edge: number | undefined): string => String(edge ?? "XX").padStart(2, "0");
  return `VL${twoDigits(LENGTH_EDGES[index])}${twoDigits(LENGTH_EDGES[index + 1])}`;
}

export const startOfYear = (year: number): number => new Date(0).setUTCFullYear(year) / 1000;

/** Finds the month of a time in the year, from 1 to 12. */
function monthFinder(year: number): (time: number) => number {
  const starts = Array.from({ length: 12 }, (_, month) => new Date(0).setUTCFullYear(year, month) / 1000);
  return (time) => countAtMost(starts, time);
}

/** Numbers each line's country, métier and range of length together, in alphabetical order. */
function segmentsOf({ country, metier, length }: LogbookLines): Uint32Array {
  const ranges = new Map([...new Set(length)].map((metres) => [metres, lengthRange(metres)]));
  const names = Array.from(
    length,
    (metres, line) => `${labelAt(country, line)}\n${labelAt(metier, line)}\n${ranges.get(metres)}`,
  );
  const numbers = new Map([...new Set(names)].sort().map((name, number) => [name, number]));
  return Uint32Array.from(names, (name) => numbers.get(name) ?? 0);
}

const from =
  (values: ArrayLike<number>) =>
  (row: number): number =>
    values[row];

/** The columns with which both tables begin, on either side of the one that gives the place. */
function commonColumns(
  { year, log: { lines }, ids }: Submission,
  groups: Groups,
  { type, lineOf, monthOf }: { type: string; lineOf: (record: number) => number; monthOf: (record: number) => number },
  place: CallTable["columns"],
): CallTable["columns"] {
  const vessels = groups.vessels((record) => lines.vessel.codes[lineOf(record)]);
  const line = (row: number): number => lineOf(groups.first[row]);
  const parts = lines.metier.labels.map(metierParts);
  return {
    RecordType: () => type,
    CountryCode: (row) => labelAt(lines.country, line(row)),
    Year: () => year,
    Month: (row) => monthOf(groups.first[row]),
    NoDistinctVessels: from(vessels.count),
    AnonymizedVesselID(row): string {
      if (vessels.count[row] >= MIN_UNNAMED_VESSELS) return "not_required";
      const [first = "", last = ""] = [vessels.first, vessels.last].map((end) => ids.get(end[row]));
      return first === last ? first : [first, last].sort().join(";");
    },
    ...place,
    MetierL4: (row) => parts[lines.metier.codes[line(row)]][0],
    MetierL5: (row) => parts[lines.metier.codes[line(row)]][1],
    MetierL6: (row) => labelAt(lines.metier, line(row)),
    VesselLengthRange: (row) => lengthRange(lines.length[line(row)]),
  };
}

/** Table 1, VE: the fishing pings by month, c-square, métier and range of length. */
export function pingTable(submission: Submission, pings: FishingPings): CallTable {
  const { lines } = submission.log;
  const { line, square, minutes } = pings;
  const segments = segmentsOf(lines);
  const monthAt = monthFinder(submission.year);
  const monthOf = (ping: number): number => monthAt(pings.time[ping]);
  const groups = new Groups(
    pings.rows,
    (ping) => (monthOf(ping) * SQUARE_COUNT + square[ping]) * segments.length + segments[line[ping]],
  );
  const hours = (ping: number): number => (minutes[ping] * MINUTE) / HOUR;
  const place = { "C-square": (row: number) => squareCode(square[groups.first[row]]) };
  return {
    rowCount: groups.count,
    columns: {
      ...commonColumns(submission, groups, { type: "VE", lineOf: from(line), monthOf }, place),
      HabitatType: () => "",
      DepthRange: () => "",
      NumberOfRecords: from(groups.sum(() => 1)),
      AverageFishingSpeed: from(groups.mean((ping) => pings.speed[ping] / KNOT)),
      FishingHour: from(groups.sum(hours)),
      AverageInterval: from(groups.mean(from(minutes))),
      AverageVesselLength: from(groups.mean((ping) => lines.length[line[ping]])),
      AveragekW: from(groups.mean((ping) => lines.power[line[ping]])),
      kWFishingHour: from(groups.sum((ping) => lines.power[line[ping]] * hours(ping))),
      SweptArea: from(groups.sum((ping) => pings.sweptArea(ping) / KILOMETRE ** 2)),
      TotWeight: from(groups.sum(from(pings.weight))),
      TotValue: from(groups.sum(from(pings.value))),
      AverageGearWidth: from(groups.mean((ping) => pings.gearWidth(ping) / KILOMETRE)),
    },
  };
}

/** Table 2, LE: the lines with a rectangle, by the month of landing. `fished` marks the trips with a fishing ping. */
export function logbookTable(submission: Submission, fished: Uint8Array): CallTable {
  const { year, log } = submission;
  const { lines, trips, tripOf } = log;
  const kept = trips.flatMap((trip) => trip.lines);
  const dayKey = (line: number): number => lines.day[line] * lines.vessel.labels.length + lines.vessel.codes[line];
  const linesOnDay = new Map<number, number>();
  for (const line of kept) linesOnDay.set(dayKey(line), (linesOnDay.get(dayKey(line)) ?? 0) + 1);
  const days = (line: number): number => 1 / (linesOnDay.get(dayKey(line)) ?? 1);

  const landing = (line: number): number => trips[tripOf[line]].landing;
  const [start, end] = [year, year + 1].map(startOfYear);
  const sent = kept.filter(
    (line) => labelAt(lines.rectangle, line) !== "" && landing(line) >= start && landing(line) < end,
  );
  const segments = segmentsOf(lines);
  const monthAt = monthFinder(year);
  const monthOf = (line: number): number => monthAt(landing(line));
  const rectangles = lines.rectangle.labels.toSorted();
  const ranks = lines.rectangle.labels.map((label) => rectangles.indexOf(label));
  const groups = new Groups(Uint32Array.from(sent), (line) => {
    const where = monthOf(line) * ranks.length + ranks[lines.rectangle.codes[line]];
    return 2 * (where * segments.length + segments[line]) + fished[tripOf[line]];
  });
  const place = { ICESrectangle: (row: number) => labelAt(lines.rectangle, groups.first[row]) };
  return {
    rowCount: groups.count,
    columns: {
      ...commonColumns(submission, groups, { type: "LE", lineOf: (line) => line, monthOf }, place),
      VMSEnabled: (row) => (fished[tripOf[groups.first[row]]] ? "Y" : "N"),
      FishingDays: from(groups.sum(days)),
      kWFishingDays: from(groups.sum((line) => lines.power[line] * days(line))),
      TotWeight: from(groups.sum(from(lines.weight))),
      TotValue: from(groups.sum(from(lines.value))),
    },
  };
}
