// Finds the pings of each line of a logbook by all that the line says: vessel, ids, times and gear.
import type { LabelColumn } from "../base/labels.js";
import type { XY } from "../geo/projection.js";
import { DAY, HOUR } from "../numerics/units.js";
import {
  type CatchRecord,
  labelKey,
  minutesIn,
  type PingChoice,
  type SharedCatch,
  shareCatch,
  stretchesByLabels,
  visitFishing,
} from "./catch-sharing.js";
import { MONTHS_IN, type Period } from "./grouping.js";
import type { Effort } from "./pings.js";
import type { Stretch } from "./trips.js";

export type CatchBy = "trip" | "day" | "haul";
export type LabelPair = [ofPings: LabelColumn, ofLines: LabelColumn];

/** The lines of a logbook, spelled as the pings are. */
export interface CatchLines {
  by: CatchBy;
  vessel: LabelColumn;
  amounts: Float64Array;
  /** What a ping must share with a line. Without any, a line is matched by its span alone. */
  ids: LabelPair[];
  /** NaN where the line does not say. */
  spanOf(line: number): [from: number, to: number];
  /** What a ping should share with a line, if any ping does. */
  gears?: LabelPair;
  trips?: LabelPair;
  /** Where each line says that it fished, or NaN, and how many metres from there it may mean. */
  places?: XY & { within: Float64Array };
}

export interface CatchDoubt {
  code: "reused-ids" | "other-gear" | "far-lines";
  lines: number;
  firstLine: number;
  catch: number;
  /** Of far lines: the first one's distance from its pings. */
  metres?: number;
}

/** After this pause the same id is another trip or haul. A line's times may miss their pings by the leeway. */
const VISITS = { trip: { pause: 14 * DAY, leeway: 14 * DAY }, haul: { pause: 12 * HOUR, leeway: DAY } };
const ALWAYS = { from: Number.NEGATIVE_INFINITY, to: Number.POSITIVE_INFINITY };

/** `period` is that by which the catch will be tabulated, if any. */
export function matchCatch(effort: Effort, lines: CatchLines, period?: Period): SharedCatch & { doubts: CatchDoubt[] } {
  const { amounts, gears, trips, places } = lines;
  const doubts = new Map<CatchDoubt["code"], CatchDoubt>();
  const doubt = (code: CatchDoubt["code"], line: number, more?: { metres: number }): void => {
    const found = doubts.get(code) ?? { code, lines: 0, firstLine: line, catch: 0, ...more };
    doubts.set(code, { ...found, lines: found.lines + 1, catch: found.catch + amounts[line] });
  };
  const choicesOf = lines.ids.length > 0 ? choicesByIds(effort, lines, doubt) : choicesBySpan(effort, lines);
  const gearTest = sameLabel(gears, (gear) => gear.split("_")[0].toUpperCase());
  const tripTest = sameLabel(trips, (trip) => trip);

  const shared = shareCatch(effort, amounts.length, (line): CatchRecord => {
    let choices = choicesOf(line);
    const narrow = (test: ((row: number) => boolean) | undefined): boolean => {
      if (!test) return true;
      const narrower = choices.map((choice) => ({
        ...choice,
        test: (row: number) => test(row) && (choice.test?.(row) ?? true),
      }));
      const hasFishing = narrower.some((choice) => minutesIn(effort, choice) > 0);
      if (hasFishing) choices = narrower;
      return hasFishing;
    };
    narrow(tripTest(line));
    const widest = (): PingChoice => choices[choices.length - 1];
    if (!narrow(gearTest(line)) && amounts[line] > 0 && namesGear(effort, widest())) doubt("other-gear", line);
    const metres = places && amounts[line] > 0 ? nearestFishing(effort, widest(), places.x[line], places.y[line]) : 0;
    if (places && metres > places.within[line] && Number.isFinite(metres)) doubt("far-lines", line, { metres });
    narrow(period && inOwnPeriod(effort.time, lines, line, MONTHS_IN[period]));
    return { ...widest(), preferred: choices.slice(0, -1), amount: amounts[line] };
  });
  return { ...shared, doubts: [...doubts.values()] };
}

function choicesBySpan(effort: Effort, { vessel, spanOf }: CatchLines): (line: number) => PingChoice[] {
  const tracks = stretchesByLabels([effort.vessel]);
  return (line) => {
    const [from, to] = spanOf(line);
    return [{ stretches: tracks.get(labelKey([vessel], line)) ?? [], from, to }];
  };
}

/**
 * Ids restart, with the year or the trip. So a line's times choose among the visits that bear its ids, and where lines
 * share their ids, each keeps to its own times. A line that is alone takes its whole visit, since times are often rough.
 */
function choicesByIds(
  { vessel, time, ...effort }: Effort,
  lines: CatchLines,
  doubt: (code: "reused-ids", line: number) => void,
): (line: number) => PingChoice[] {
  const { ids, spanOf, amounts } = lines;
  const { pause, leeway } = VISITS[lines.by === "haul" ? "haul" : "trip"];
  const byKey = stretchesByLabels([vessel, ...ids.map(([ofPings]) => ofPings)]);
  const keyColumns = [lines.vessel, ...ids.map(([, ofLines]) => ofLines)];
  const spans = new Map<string, Set<string>>();
  for (let line = 0; line < amounts.length; line++) {
    const key = labelKey(keyColumns, line);
    spans.set(key, (spans.get(key) ?? new Set<string>()).add(String(spanOf(line))));
  }
  const visitsByKey = new Map<string, Stretch[][]>();
  return (line) => {
    const key = labelKey(keyColumns, line);
    const hasIds = keyColumns.every(({ codes, labels }) => labels[codes[line]] !== "");
    const visits = visitsByKey.get(key) ?? visitsOf((hasIds && byKey.get(key)) || [], time, pause);
    visitsByKey.set(key, visits);
    const [from, to] = spanOf(line);
    const known = [from, to].filter(Number.isFinite);
    if (known.length === 0) {
      const fished = visits.filter((stretches) => minutesIn({ vessel, time, ...effort }, { stretches, ...ALWAYS }) > 0);
      if (fished.length > 1 && amounts[line] > 0) doubt("reused-ids", line);
      return [{ stretches: visits.flat(), ...ALWAYS }];
    }
    const misses = visits.map((stretches) =>
      Math.max(
        0,
        time[stretches[0].first] - Math.max(...known),
        Math.min(...known) - time[stretches[stretches.length - 1].last],
      ),
    );
    const least = misses.reduce((a, b) => Math.min(a, b), leeway);
    const stretches = visits.filter((_, i) => misses[i] === least).flat();
    const isShared = Number(spans.get(key)?.size) > 1 && known.length === 2;
    return [...(isShared ? [{ stretches, from, to }] : []), { stretches, ...ALWAYS }];
  };
}

/** Stretches, cut and gathered so that no visit holds a longer pause. */
function visitsOf(stretches: Stretch[], time: Float64Array, pause: number): Stretch[][] {
  const visits: Stretch[][] = [];
  let latest = Number.NEGATIVE_INFINITY;
  for (const { first, last } of stretches) {
    for (let row = first; row <= last; row++) {
      const isNew = time[row] - latest > pause;
      if (isNew) visits.push([]);
      const visit = visits[visits.length - 1];
      if (isNew || row === first) visit.push({ first: row, last: row });
      else visit[visit.length - 1].last = row;
      latest = time[row];
    }
  }
  return visits;
}

/** For each line that has a label, the test of a ping for the same. None where the two files use other codes. */
function sameLabel(
  pair: LabelPair | undefined,
  keyOf: (label: string) => string,
): (line: number) => ((row: number) => boolean) | undefined {
  const [ofPings = [], ofLines = []] = pair?.map(({ labels }) => labels.map(keyOf)) ?? [];
  const known = new Set(ofPings);
  if (!pair || !ofLines.some((key) => key !== "" && known.has(key))) return () => undefined;
  return (line) => {
    const key = ofLines[pair[1].codes[line]];
    return key === "" ? undefined : (row) => ofPings[pair[0].codes[row]] === key;
  };
}

function namesGear(effort: Effort, choice: PingChoice): boolean {
  const { gear } = effort;
  const test = (row: number): boolean => gear?.labels[gear.codes[row]] !== "" && (choice.test?.(row) ?? true);
  return minutesIn(effort, { ...choice, test }) > 0;
}

/** Infinite if there is no fishing, and NaN for a line with no place. */
function nearestFishing(effort: Effort, choice: PingChoice, x: number, y: number): number {
  let least = Number.POSITIVE_INFINITY;
  visitFishing(effort, choice, (row) => {
    least = Math.min(least, Math.hypot(effort.x[row] - x, effort.y[row] - y));
  });
  return least;
}

/**
 * Tables put a ping in the period of its own time, and a year's catch must be the logbook's. So a line keeps off the
 * ping that closes an interval across the end of its period. There is no test where no period ends near it.
 */
function inOwnPeriod(
  time: Float64Array,
  { by, ids, spanOf }: CatchLines,
  line: number,
  months: number,
): ((row: number) => boolean) | undefined {
  const [from, to] = spanOf(line);
  if (ids.length > 0 || !Number.isFinite(from + to)) return undefined;
  const date = new Date(1000 * (by === "day" ? (from + to) / 2 : to - 1));
  const firstMonth = months * Math.floor(date.getUTCMonth() / months);
  const [start, end] = [0, months].map((later) => Date.UTC(date.getUTCFullYear(), firstMonth + later) / 1000);
  const earliest = by === "day" ? start : from;
  return end - to > DAY && from >= earliest ? undefined : (row) => time[row] >= earliest && time[row] < end;
}
