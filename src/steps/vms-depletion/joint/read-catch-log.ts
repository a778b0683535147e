import { InputError } from "../../../base/errors.js";
import { indicesWhere, pick } from "../../../numerics/arrays.js";
import { option } from "../../option.js";
import { defineStep, optional } from "../../step.js";
import { PINGS } from "../../vms/kinds.js";
import { catchUnitOf, readLogbook, SPECIES_OPTION } from "../../vms/logbook.js";
import { towsPerLogbookUnit } from "../catch-units.js";
import { TOWS, UNNAMED_CATCH_UNIT } from "../kinds.js";
import { wordedSeasonDoubts } from "../season-warnings.js";
import { LOGBOOK } from "./kinds.js";

export default defineStep({
  summary: "Reads a logbook as catches in spans of time, in the unit of the observed tows if there are any.",
  inputs: { pings: PINGS, tows: optional(TOWS) },
  options: {
    file: option.files({ help: "The fleet's catch by trip, day or haul, or an EFLALO file." }),
    catchBy: option.choice(["trip", "day", "haul"], {
      help: "What a line stands for. By default its columns tell.",
      optional: true,
    }),
    species: SPECIES_OPTION,
    method: option.text({ help: "The estimator. Any but cells fits the logbook.", default: "joint" }),
    catchUnit: option.text({ help: "What the catch is counted in, for labels.", default: UNNAMED_CATCH_UNIT }),
    unitWeight: option.quantity("mass", {
      help: "The weight of one unit of the tows' catch, which turns a logbook's weights into that unit.",
      optional: true,
    }),
  },
  output: LOGBOOK,
  async run({ pings, tows }, { file, catchBy, species, method, catchUnit, unitWeight }, context) {
    const logbook = await readLogbook(file, catchBy, pings, context, { species, timesOnly: true });
    if (method.trim().toLowerCase() === "cells") {
      context.warn("The cell method takes no catches from --logbook. To fit them, add --method joint.");
    }
    const { input, spanOf } = logbook;
    const { columns, rowCount, placeOf } = input;
    const stated = catchUnitOf(logbook);
    const factor = tows ? towsPerLogbookUnit(stated, tows, unitWeight, { file: placeOf(0).file }) : 1;
    const spans = Array.from({ length: rowCount }, (_, line) => spanOf(line));
    const faults = spans.map(([start, end], line) => {
      if (!(columns.catch[line] >= 0)) return "negative or no catch";
      return end > start && Number.isFinite(end - start) ? undefined : "no span of time";
    });
    const kept = indicesWhere(rowCount, (line) => faults[line] === undefined);
    const rejected = faults.flatMap((reason, line) => (reason ? { ...placeOf(line), reason } : []));
    if (kept.length === 0) {
      const cure =
        "Each line needs a catch, and a date or else a start and a later end. Check the columns with towpath inspect.";
      throw new InputError(`No line of the logbook can be used: ${faults[0]}.`, cure, placeOf(0));
    }
    const dropped = { ...input.rows.dropped };
    for (const { reason } of rejected) dropped[reason] = (dropped[reason] ?? 0) + 1;
    if (rejected.length > 0) {
      context.warn(
        `The logbook has ${rejected.length} of ${rowCount} lines with no usable catch or span of time, so the removals are too low. See rejected.csv.`,
      );
    }
    return {
      value: {
        crs: pings.crs,
        placeOf: (line) => placeOf(kept[line]),
        vessel: { labels: columns.vessel.labels, codes: pick(columns.vessel.codes, kept) },
        startTime: Float64Array.from(kept, (line) => spans[line][0]),
        endTime: Float64Array.from(kept, (line) => spans[line][1]),
        catch: pick(columns.catch, kept).map((caught) => caught * factor),
        catchUnit: catchUnit === UNNAMED_CATCH_UNIT ? (stated ?? catchUnit) : catchUnit,
        catchHeader: input.headers.catch,
      },
      rows: [{ ...input.rows, out: kept.length, dropped }],
      rejected: [...input.rejected, ...rejected],
      doubts: tows ? [] : wordedSeasonDoubts(pings),
    };
  },
});
