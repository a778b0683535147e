import { InputError, type Place } from "../../base/errors.js";
import { answerCall } from "../../data-call/answer-call.js";
import type { CallTable } from "../../data-call/tables.js";
import type { Result } from "../../products/result.js";
import type { TableProduct } from "../../products/table.js";
import { isLinked } from "../../vms/logbook/link-pings.js";
import type { TripLog } from "../../vms/logbook/trip-log.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep, optional } from "../step.js";
import { PINGS } from "../vms/kinds.js";
import { worded } from "../wording.js";
import { accountProducts, speedFigures } from "./call-evidence.js";
import { squareLayers } from "./call-map.js";
import { CALL_WARNINGS, type RunDoubt } from "./call-warnings.js";
import { GEAR_TABLE } from "./read-gears.js";

export default defineStep({
  summary: "Finds the fishing in each logged trip, shares out its catch, and writes both tables of the ICES data call.",
  inputs: { pings: PINGS, gears: optional(GEAR_TABLE) },
  options: {
    year: option.integer({
      help: "The year to report: of the ping in table 1, and of the landing in table 2.",
      min: 1600,
      max: 2499,
    }),
    defaultSpeeds: option.range("speed", {
      help: "The fishing speeds, both ends included, where the table of gears gives none.",
      min: 0,
      default: "1..6kn",
    }),
    maxInterval: option.quantity("duration", {
      help: "A longer interval between pings counts as this long.",
      default: "240min",
    }),
  },
  output: NOTHING,
  run({ pings, gears }, options) {
    const { placeOfLine } = pings;
    if (!isLinked(pings) || !placeOfLine) {
      throw new InputError("The pings are linked to no logbook.", "Take them from a join-logbook step with for-ices.");
    }
    refuseSeparators(pings.tripLog, placeOfLine);
    const answer = answerCall(pings, pings.crs, { ...options, gears });
    const { table1, table2, weight, hours, dropped } = answer;
    const { lines, faults } = pings.tripLog;
    const kg = (value: number | number[], label?: string): Result => ({ value, unit: "kg", label });
    const ofRun: RunDoubt[] = [
      ...(pings.marks ? [] : [{ code: "no-ports", hours: hours.table1 } as const]),
      { code: "codes-not-checked" },
    ];
    const faultCounts: Record<string, number> = {};
    for (const fault of faults.values()) faultCounts[fault] = (faultCounts[fault] ?? 0) + 1;
    const pingCount = pings.time.length;
    return {
      value: null,
      results: {
        year: { value: options.year },
        table1Rows: { value: table1.rowCount, label: "Rows of table 1", headline: true },
        table2Rows: { value: table2.rowCount, label: "Rows of table 2", headline: true },
        fishingHours: { value: hours.table1, unit: "h", label: "Fishing in table 1", headline: true },
        logbookWeight: kg(weight.logbook, "Catch in the logbook"),
        table1Weight: kg(weight.table1, "Catch in table 1"),
        table2Weight: kg(weight.table2, "Catch in table 2"),
        rejectedWeight: kg(weight.rejected, "Catch on lines set aside"),
        noVmsWeight: kg(weight.noVms, "Catch of trips with no ping"),
        unplacedWeight: kg(weight.unplaced, "Catch that no ping took"),
        otherYearWeight: kg(weight.otherYear, "Catch on pings of other years"),
        weightByRung: kg(weight.byRung),
        hours: { value: { ...hours }, unit: Object.fromEntries(Object.keys(hours).map((key) => [key, "h"])) },
      },
      products: [
        submitted("table1", "Table 1, VE: fishing pings", table1),
        submitted("table2", "Table 2, LE: logbook lines", table2),
        ...accountProducts(answer),
        ...speedFigures(answer),
        ...squareLayers(answer, pings.crs),
      ],
      rows: [
        { of: "logbook lines", in: lines.day.length, out: lines.day.length - faults.size, dropped: faultCounts },
        {
          of: "pings",
          in: pingCount,
          out: Object.values(dropped).reduce((left, count) => left - count, pingCount),
          dropped,
        },
      ],
      rejected: [...faults].sort(([a], [b]) => a - b).map(([line, reason]) => ({ ...placeOfLine(line), reason })),
      doubts: worded([...answer.doubts, ...ofRun], CALL_WARNINGS),
      secrets: [...pings.vessel.labels, ...lines.vessel.labels],
    };
  },
});

/** The tables have no quotes, so a code that needs them cannot be sent. */
function refuseSeparators({ lines, tripOf }: TripLog, placeOf: (line: number) => Place): void {
  for (const { labels, codes } of [lines.country, lines.metier]) {
    const isUnfit = labels.map((label) => /[,;"\r\n]|^[=+@-]|.{100}/.test(label));
    const line = codes.findIndex((code, row) => isUnfit[code] && tripOf[row] >= 0);
    if (line < 0) continue;
    const problem = `${JSON.stringify(labels[codes[line]])} cannot be an ICES code, which is short, begins with a letter, and holds no comma, semicolon or quote.`;
    throw new InputError(problem, "Correct it.", placeOf(line));
  }
}

function submitted(name: string, title: string, { rowCount, columns }: CallTable): TableProduct {
  return {
    kind: "table",
    name,
    title,
    csvOnly: true,
    plain: true,
    rowCount,
    columns: Object.entries(columns).map(([header, values]) => ({
      name: header,
      type: rowCount > 0 && typeof values(0) === "number" ? "number" : "text",
      values,
    })),
  };
}
