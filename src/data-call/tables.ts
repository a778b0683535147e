import type { LabelColumn } from "../base/labels.js";
import { countAtMost, pick } from "../numerics/arrays.js";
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

const twoDigits = (edge: number | undefined): string => String(edge ?? "XX").padStart(2, "0");
const LENGTH_RANGES = LENGTH_EDGES.map((edge, i) => `VL${twoDigits(edge)}${twoDigits(LENGTH_EDGES[i + 1])}`);
const lengthClass = (metres: number): number => Math.max(0, countAtMost(LENGTH_EDGES, metres) - 1);

/** Each label's place in the alphabet. */
function ranksOf({ labels }: LabelColumn): number[] {
  const ranks = new Map(labels.toSorted().map((label, rank) => [label, rank]));
  return labels.map((label) => ranks.get(label) ?? 0);
}

export const startOfYear = (year: number): number => new Date(0).setUTCFullYear(year) / 1000;

/** Finds the month of a time in the year, from 1 to 12. */
function monthFinder(year: number): (time: number) => number {
  const starts = Array.from({ length: 12 }, (_, month) => new Date(0).setUTCFullYear(year, month) / 1000);
  return (time) => countAtMost(starts, time);
}

/** Numbers each line's country, métier and range of length together, in alphabetical order. */
function segmentsOf({ country, metier, length }: LogbookLines): { segments: Float64Array; segmentCount: number } {
  const [countries, metiers] = [country, metier].map(ranksOf);
  const segments = length.map(
    (metres, line) =>
      (countries[country.codes[line]] * metiers.length + metiers[metier.codes[line]]) * LENGTH_RANGES.length +
      lengthClass(metres),
  );
  return { segments, segmentCount: countries.length * metiers.length * LENGTH_RANGES.length };
}

// A table's columns come from these, so that it holds on to its own values and not to the pings.
const from =
  (values: ArrayLike<number>) =>
  (row: number): number =>
    values[row];
const always = (value: string | number) => (): string | number => value;
const named =
  (labels: string[], codes: Uint32Array) =>
  (row: number): string =>
    labels[codes[row]];

function vesselIds(
  { count, first, last }: ReturnType<Groups["vessels"]>,
  ids: Submission["ids"],
): (row: number) => string {
  return (row) => {
    if (count[row] >= MIN_UNNAMED_VESSELS) return "not_required";
    const one = ids.get(first[row]) ?? "";
    return count[row] === 1 ? one : [one, ids.get(last[row])].sort().join(";");
  };
}

/** The columns with which both tables begin, on either side of the one that gives the place. */
function commonColumns(
  { year, log: { lines }, ids }: Submission,
  groups: Groups,
  { type, lineOf, monthOf }: { type: string; lineOf: (record: number) => number; monthOf: (record: number) => number },
  place: CallTable["columns"],
): CallTable["columns"] {
  const vessels = groups.vessels((record) => lines.vessel.codes[lineOf(record)]);
  const firstLines = groups.first.map(lineOf);
  const metiers = pick(lines.metier.codes, firstLines);
  const level = (part: 0 | 1): string[] => lines.metier.labels.map((metier) => metierParts(metier)[part]);
  return {
    RecordType: always(type),
    CountryCode: named(lines.country.labels, pick(lines.country.codes, firstLines)),
    Year: always(year),
    Month: from(groups.first.map(monthOf)),
    NoDistinctVessels: from(vessels.count),
    AnonymizedVesselID: vesselIds(vessels, ids),
    ...place,
    MetierL4: named(level(0), metiers),
    MetierL5: named(level(1), metiers),
    MetierL6: named(lines.metier.labels, metiers),
    VesselLengthRange: named(
      LENGTH_RANGES,
      firstLines.map((line) => lengthClass(lines.length[line])),
    ),
  };
}

/** Table 1, VE: the fishing pings by month, c-square, métier and range of length. */
export function pingTable(submission: Submission, pings: FishingPings): CallTable {
  const { lines } = submission.log;
  const { line, square, minutes } = pings;
  const { segments, segmentCount } = segmentsOf(lines);
  const monthAt = monthFinder(submission.year);
  const monthOf = (ping: number): number => monthAt(pings.time[ping]);
  const groups = new Groups(
    pings.rows,
    (ping) => (monthOf(ping) * SQUARE_COUNT + square[ping]) * segmentCount + segments[line[ping]],
  );
  const hours = (ping: number): number => (minutes[ping] * MINUTE) / HOUR;
  const squares = [...new Set(pick(square, groups.first))].sort((a, b) => a - b);
  const place = {
    "C-square": named(
      squares.map(squareCode),
      groups.first.map((ping) => countAtMost(squares, square[ping]) - 1),
    ),
  };
  return {
    rowCount: groups.count,
    columns: {
      ...commonColumns(submission, groups, { type: "VE", lineOf: from(line), monthOf }, place),
      HabitatType: always(""),
      DepthRange: always(""),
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
  const { segments, segmentCount } = segmentsOf(lines);
  const monthAt = monthFinder(year);
  const monthOf = (line: number): number => monthAt(landing(line));
  const ranks = ranksOf(lines.rectangle);
  const groups = new Groups(Uint32Array.from(sent), (line) => {
    const where = monthOf(line) * ranks.length + ranks[lines.rectangle.codes[line]];
    return 2 * (where * segmentCount + segments[line]) + fished[tripOf[line]];
  });
  const place = { ICESrectangle: named(lines.rectangle.labels, pick(lines.rectangle.codes, groups.first)) };
  return {
    rowCount: groups.count,
    columns: {
      ...commonColumns(submission, groups, { type: "LE", lineOf: (line) => line, monthOf }, place),
      VMSEnabled: named(
        ["N", "Y"],
        groups.first.map((line) => fished[tripOf[line]]),
      ),
      FishingDays: from(groups.sum(days)),
      kWFishingDays: from(groups.sum((line) => lines.power[line] * days(line))),
      TotWeight: from(groups.sum(from(lines.weight))),
      TotValue: from(groups.sum(from(lines.value))),
    },
  };
}
