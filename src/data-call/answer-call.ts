import { InputError } from "../base/errors.js";
import { formatTime } from "../base/text.js";
import type { Crs } from "../geo/crs.js";
import { indicesWhere } from "../numerics/arrays.js";
import { extent } from "../numerics/statistics.js";
import { MINUTE } from "../numerics/units.js";
import { firstSquareAt, squareKeys } from "../vms/logbook/c-square-keys.js";
import { shareByLadder } from "../vms/logbook/catch-ladder.js";
import { lineGears } from "../vms/logbook/line-gears.js";
import type { LinkedPings } from "../vms/logbook/link-pings.js";
import { type CallAccounts, gearAccounts, hourAccount, weightAccount } from "./accounts.js";
import { anonymousIds } from "./anonymous-ids.js";
import { type CallDoubt, callDoubts } from "./doubts.js";
import { type CallRule, findCallFishing, type LineSpeeds } from "./fishing-pings.js";
import { type CallTable, type FishingPings, logbookTable, pingTable, startOfYear } from "./tables.js";

export interface CallSettings extends CallRule {
  year: number;
}

export interface CallAnswer extends CallAccounts {
  table1: CallTable;
  table2: CallTable;
  /** The pings, with those that the call leaves out in no trip. */
  linked: LinkedPings;
  fishing: FishingPings;
  /** For each line of the logbook. */
  speeds: LineSpeeds[];
  dropped: Record<"south of 30°N" | "in no trip", number>;
  doubts: CallDoubt[];
}

const SOUTHERN_LIMIT = 30;

/** Both tables of the ICES call, from clean pings that are linked to a clean logbook. The year is applied last. */
export function answerCall(pings: LinkedPings, crs: Crs, settings: CallSettings): CallAnswer {
  const { tripLog: log, time, speed = time.map(() => Number.NaN) } = pings;
  const square = squareKeys(pings, crs);
  const firstNorthern = firstSquareAt(SOUTHERN_LIMIT);
  const isSouth = (row: number): boolean => square[row] < firstNorthern;
  const south = indicesWhere(time.length, isSouth).length;
  const line = south === 0 ? pings.logbookLine : pings.logbookLine.map((own, row) => (isSouth(row) ? -1 : own));
  const linked = { ...pings, logbookLine: line };
  const inNoTrip = indicesWhere(time.length, (row) => line[row] < 0 && !isSouth(row));
  if (south + inNoTrip.length === time.length) throw nothingLinks(linked, south);

  const found = findCallFishing(linked, settings);
  const { minutes } = found;
  const { weight, value, rungs } = shareByLadder(linked, minutes, square);
  const gears = lineGears(log.lines, settings.gears);
  const sweptArea = (row: number): number => {
    const seineArea = gears.seineArea[line[row]];
    return minutes[row] * (Number.isNaN(seineArea) ? gears.width[line[row]] * speed[row] * MINUTE : seineArea);
  };
  const [start, end] = [settings.year, settings.year + 1].map(startOfYear);
  const fishing: FishingPings = {
    rows: indicesWhere(time.length, (row) => minutes[row] > 0 && time[row] >= start && time[row] < end),
    ...{ time, square, line, speed, minutes, weight, value, sweptArea },
    gearWidth: (row) => gears.width[line[row]],
    subsurfaceArea: (row) => sweptArea(row) * gears.subsurfaceShare[line[row]],
  };

  const fished = new Uint8Array(log.trips.length);
  for (let row = 0; row < minutes.length; row++) if (minutes[row] > 0) fished[log.tripOf[line[row]]] = 1;
  const ids = anonymousIds(log, new Set([...pings.vessel.labels, ...log.lines.vessel.labels]));
  const submission = { year: settings.year, log, ids };
  const table1 = pingTable(submission, fishing);
  const table2 = logbookTable(submission, fished);
  if (table1.rowCount + table2.rowCount === 0) {
    const problem = `No ping was fishing in ${settings.year}, and no line with a rectangle was landed in it.`;
    throw new InputError(problem, `Check \`year\`: the pings run from ${datesOf(time)}.`);
  }
  const accounts = {
    weight: weightAccount(submission, fishing, rungs),
    hours: hourAccount(linked, fishing, found.time, inNoTrip, settings.maxInterval),
    gears: gearAccounts(log, fishing, found.speeds),
  };
  const doubts = callDoubts({
    ...accounts,
    log,
    found,
    rungs,
    pingsInNoTrip: inNoTrip.length,
    maxInterval: settings.maxInterval,
  });
  const dropped = { "south of 30°N": south, "in no trip": inNoTrip.length };
  return { ...accounts, table1, table2, linked, fishing, speeds: found.speeds, dropped, doubts };
}

const datesOf = (times: ArrayLike<number>): string =>
  extent(times)
    .map((time) => formatTime(time).slice(0, 10))
    .join(" to ");

function nothingLinks({ vessel, time, tripLog: { lines, trips } }: LinkedPings, south: number): InputError {
  if (south === time.length) {
    return new InputError("Every ping is south of 30°N.", "Check that latitude and longitude are not swapped.");
  }
  const logged = new Set(trips.map((trip) => lines.vessel.labels[trip.vessel]));
  if (!vessel.labels.some((name) => logged.has(name))) {
    return new InputError("No vessel of the pings has a trip in the logbook.", "Write their ids alike in both.");
  }
  return new InputError(
    `No ping is in a trip of the logbook: the pings run from ${datesOf(time)}, and the landings from ${datesOf(trips.map((trip) => trip.landing))}.`,
    "Check that both are of the same year, and the order of day and month.",
  );
}
