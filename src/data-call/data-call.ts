import { checkEqualLengths, checkedColumn, checkedNumber, checkOptionNames, type Numbers } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { checkedLabels, type LabelColumn, type Labels, spelledLike } from "../base/labels.js";
import { listOf } from "../base/text.js";
import { checkedDegrees } from "../geo/checked-geometry.js";
import {
  checkedQuantity,
  checkedRange,
  checkedTimes,
  type Quantity,
  type Time,
} from "../numerics/checked-quantities.js";
import { DAY } from "../numerics/units.js";
import { cleanedPings, type EffortDoubt, type PlainPings } from "../vms/fishing-effort.js";
import { type GearTable, gearKey } from "../vms/gear-table.js";
import { type LogbookLines, logbookLines } from "../vms/logbook/lines.js";
import { linkPings } from "../vms/logbook/link-pings.js";
import { cleanLogbook } from "../vms/logbook/trip-log.js";
import { nearPorts } from "../vms/ports.js";
import { Sieve } from "../vms/sieve.js";
import type { CallAccounts } from "./accounts.js";
import { answerCall } from "./answer-call.js";
import type { CallDoubt } from "./doubts.js";
import type { CallTable } from "./tables.js";

/** The columns of an EFLALO logbook, a value for each line. A blank is "" or NaN. */
export interface PlainLogbook extends Record<"vessel" | "country" | "trip" | "gear" | "metier" | "rectangle", Labels> {
  /** The line's own id, by which a repeated line is told from a like one. */
  id?: Labels;
  departure: ArrayLike<Time>;
  landing: ArrayLike<Time>;
  /** Any time on the day of the catch, in UTC. */
  day: ArrayLike<Time>;
  /** The vessel's, in metres. */
  length: Numbers;
  /** The engine's, in kW. */
  power?: Numbers;
  /** Metres, although EFLALO has kilometres. */
  gearWidth?: Numbers;
  /** Kilograms and euros, of all species. */
  weight: Numbers;
  value?: Numbers;
}

/** The options of `dataCall`. The defaults are the rules of the call. */
export interface DataCallOptions {
  /** Of the ping in table 1, and of the landing in table 2. */
  year: number;
  /** Pings within `portRadius` of one, "3km" by default, are dropped. */
  ports?: { lon: Numbers; lat: Numbers };
  portRadius?: Quantity;
  /** Each setting comes from the entry for the vessel and gear, the vessel, the gear, or neither. */
  gears?: readonly { vessel?: string; gear?: string; width?: Quantity; minSpeed?: Quantity; maxSpeed?: Quantity }[];
  /** Where `gears` gives none; "1..6kn" by default. Both ends are fishing. */
  defaultSpeeds?: string | readonly [low: Quantity, high: Quantity];
  /** A longer interval counts as this long; "240min" by default. */
  maxInterval?: Quantity;
  /** Drops a ping that comes sooner than this after the last one kept; "5min" by default. */
  thin?: Quantity;
}

/** Both tables, as rows under the call's own headers with null for a blank, and where the catch and the time went. */
export interface DataCall extends CallAccounts {
  table1: Record<string, string | number | null>[];
  table2: Record<string, string | number | null>[];
  /** Why each line that was set aside was, by its index. */
  rejectedLines: Map<number, string>;
  droppedPings: Record<string, number>;
  /** One about the pings may name a vessel. */
  doubts: (CallDoubt | EffortDoubt)[];
}

/**
 * The two tables of the ICES VMS and logbook data call. The pings need their reported speeds, in metres per second.
 *
 * @example
 * const time = ["2023-05-01T01:00", "2023-05-01T02:00"];
 * const pings = { vessel: ["A", "A"], time, lon: [3.96, 3.96], lat: [54.01, 54.03], speed: [2, 2] };
 * const vessel = { vessel: ["A"], country: ["NLD"], length: [20], power: [300] };
 * const trip = { trip: [1], departure: ["2023-05-01"], landing: ["2023-05-02"], day: ["2023-05-01"] };
 * const caught = { gear: ["OTB"], metier: ["OTB_DEF_70-99_0_0"], rectangle: ["37F3"], weight: [80] };
 * const [row] = dataCall(pings, { ...vessel, ...trip, ...caught }, { year: 2023 }).table1;
 * [row["C-square"], row.kWFishingHour, row.TotWeight]; // => ["1500:143:209:2", 600, 80]
 */
export function dataCall(pings: PlainPings, logbook: PlainLogbook, options: DataCallOptions): DataCall {
  const year = checkedNumber("year", options?.year, "count");
  checkOptionNames(options, ["year", "ports", "portRadius", "gears", "defaultSpeeds", "maxInterval", "thin"]);
  const { ports, portRadius = "3km", defaultSpeeds = "1..6kn", maxInterval = "240min", thin = "5min" } = options;
  const settings = {
    year,
    gears: options.gears && checkedGears(options.gears),
    defaultSpeeds: checkedRange("defaultSpeeds", defaultSpeeds, "speed"),
    maxInterval: checkedQuantity("maxInterval", maxInterval, "duration"),
  };
  const ofPings: EffortDoubt[] = [];
  const { kept, crs, dropped } = cleanedPings(pings, { thin }, ofPings);
  if (!kept.speed?.some((speed) => speed >= 0))
    throw new InputError("No ping has a reported speed.", "Give pings.speed.");
  const sieve = new Sieve(kept.time.length);
  if (ports) {
    checkEqualLengths({ "ports.lon": ports.lon, "ports.lat": ports.lat });
    const points = checkedDegrees(["ports.lon", "ports.lat"], ports.lon, ports.lat);
    sieve.apply("near a port", nearPorts(kept, crs, points, checkedQuantity("portRadius", portRadius, "length")));
  }
  if (sieve.kept === 0) throw new InputError("Every ping is near a port.", "Check `ports` and `portRadius`.");
  const atSea = sieve.keep(kept, { inPlace: true });
  const tripLog = cleanLogbook(checkedLines(logbook, atSea.vessel), { forIces: true });
  if (tripLog.trips.length === 0) {
    const faults = listOf([...new Set(tripLog.faults.values())]) || "there is none";
    throw new InputError(`No line of the logbook can be used: ${faults}.`, "Check its columns.");
  }
  const answer = answerCall({ ...atSea, tripLog, logbookLine: linkPings(atSea, tripLog) }, crs, settings);
  return {
    table1: rowsOf(answer.table1),
    table2: rowsOf(answer.table2),
    weight: answer.weight,
    hours: answer.hours,
    gears: answer.gears,
    rejectedLines: tripLog.faults,
    droppedPings: { ...dropped, ...sieve.dropped, ...answer.dropped },
    doubts: [...ofPings, ...answer.doubts],
  };
}

/** No id holds this character, so it can stand for a blank among them. */
const BLANK = "\0";

function checkedLines(logbook: PlainLogbook, pingVessels: LabelColumn): LogbookLines {
  const labels = (name: "vessel" | "country" | "trip" | "gear" | "metier" | "rectangle" | "id"): LabelColumn => {
    const given = logbook?.[name] as Labels;
    const column = checkedLabels(
      `logbook.${name}`,
      given && Array.from(given, (value) => (value === "" || Number.isNaN(value) ? BLANK : value)),
    );
    return { ...column, labels: column.labels.map((label) => (label === BLANK ? "" : label)) };
  };
  const numbers = (name: "length" | "power" | "gearWidth" | "weight" | "value"): Float64Array =>
    checkedColumn(`logbook.${name}`, logbook[name] as Numbers, "number");
  const columns = {
    vessel: spelledLike(labels("vessel"), pingVessels.labels),
    country: labels("country"),
    trip: labels("trip"),
    gear: labels("gear"),
    metier: labels("metier"),
    rectangle: labels("rectangle"),
    id: logbook.id && labels("id"),
    departure: checkedTimes("logbook.departure", logbook.departure),
    landing: checkedTimes("logbook.landing", logbook.landing),
    day: checkedTimes("logbook.day", logbook.day).map((time) => Math.floor(time / DAY)),
    length: numbers("length"),
    weight: numbers("weight"),
    power: logbook.power && numbers("power"),
    gearWidth: logbook.gearWidth && numbers("gearWidth"),
    value: logbook.value && numbers("value"),
  };
  checkEqualLengths(
    Object.fromEntries(Object.keys(columns).map((name) => [`logbook.${name}`, logbook[name as keyof PlainLogbook]])),
  );
  return logbookLines(columns);
}

function checkedGears(entries: NonNullable<DataCallOptions["gears"]>): GearTable {
  const table: GearTable = new Map();
  for (const [index, entry] of entries.entries()) {
    checkOptionNames(entry, ["vessel", "gear", "width", "minSpeed", "maxSpeed"]);
    const { vessel = "", gear = "" } = entry;
    const setting = (name: "width" | "minSpeed" | "maxSpeed"): number | undefined =>
      entry[name] === undefined
        ? undefined
        : checkedQuantity(
            `gears[${index}].${name}`,
            entry[name],
            name === "width" ? "length" : "speed",
            "non-negative",
          );
    if (table.has(gearKey(vessel, gear)))
      throw new InputError(`gears[${index}] has the vessel and gear of an earlier entry.`, "Keep one.");
    table.set(gearKey(vessel, gear), {
      vessel,
      gear,
      width: setting("width"),
      minSpeed: setting("minSpeed"),
      maxSpeed: setting("maxSpeed"),
    });
  }
  return table;
}

function rowsOf({ rowCount, columns }: CallTable): DataCall["table1"] {
  const orNull = (value: string | number): string | number | null =>
    value === "" || Number.isNaN(value) ? null : value;
  return Array.from({ length: rowCount }, (_, row) =>
    Object.fromEntries(Object.entries(columns).map(([header, valueAt]) => [header, orNull(valueAt(row))])),
  );
}
