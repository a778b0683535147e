import { InputError } from "../../../base/errors.js";
import { spelledLike } from "../../../base/labels.js";
import { countOf, formatNumber, formatPercent, listOf } from "../../../base/text.js";
import type { XY } from "../../../geo/projection.js";
import { indicesWhere, pick } from "../../../numerics/arrays.js";
import { sum } from "../../../numerics/statistics.js";
import { MINUTE, NAUTICAL_MILE } from "../../../numerics/units.js";
import type { VectorProduct } from "../../../products/layer.js";
import { measureTows, TOW_FAULTS, type TowLog } from "../../../vms-depletion/tows/tow-log.js";
import { option } from "../../option.js";
import { readInput } from "../../read/read-input.js";
import { defineStep } from "../../step.js";
import { PINGS } from "../../vms/kinds.js";
import { densityUnit, TOWS, type Tows, UNNAMED_CATCH_UNIT } from "../kinds.js";
import { wordedSeasonDoubts } from "../season-warnings.js";
import { poorTowTest, refuseRepeatedTows, TOW_ROLES, towEnds, warnOfDurations } from "./tow-columns.js";
import { USUAL_KNOTS, warnOfAssumedSpeed, warnOfOddTows } from "./tow-doubts.js";
import { checkOverlap, warnOfClockOffset, warnOfUntrackedVessels } from "./tow-overlap.js";

/** Walter et al. lost 28% of their tows, so only a larger loss is worth a warning. */
const MAX_QUIET_LOSS = 1 / 3;
/** The bias in efficiency is about as large as the share of empty tows. */
const MAX_QUIET_EMPTY = 0.03;

export default defineStep({
  summary: "Reads an observer's tow log, drops the tows that cannot be used, and gives the rest a catch rate.",
  inputs: { pings: PINGS },
  options: {
    file: option.files({ help: "The observed tows: start and end times and positions, and the catch." }),
    towSpeed: option.quantity("speed", {
      help: "The towing speed, where the log has no speed or distance.",
      default: `${USUAL_KNOTS}kn`,
    }),
    maxDuration: option.quantity("duration", { help: "Longer tows are dropped.", default: "2h" }),
    poorQuality: option.list(option.text({ help: "" }), {
      help: "The values of the quality column that mark a poor tow.",
      optional: true,
    }),
    maxWeightDeviation: option.number({
      help: "With a weight column, drops tows whose weight per unit of catch is this many robust standard deviations from the median, on a log scale.",
      default: "3.5",
      above: 0,
    }),
    catchUnit: option.text({
      help: "What the catch is counted in, for labels: bushels, kg.",
      default: UNNAMED_CATCH_UNIT,
    }),
    method: option.text({ help: "The estimator. Any but cells keeps the tows that caught nothing.", default: "cells" }),
  },
  output: TOWS,
  async run({ pings }, { file, poorQuality, catchUnit, method, ...rules }, context) {
    const table = await readInput(file, TOW_ROLES, context, { of: "tows", oneOf: ["species"], needsZeros: true });
    const { columns, rowCount, placeOf } = table;
    const place = { file: placeOf(0).file };
    const { start, end } = towEnds(table, pings.crs);
    checkOverlap(table, start, pings, context);
    refuseRepeatedTows(table, context.name);
    const span = start.x.map((x, i) => Math.hypot(end.x[i] - x, end.y[i] - start.y[i]));
    const log: TowLog = { ...columns, span, isPoor: poorTowTest(table, poorQuality) };
    warnOfDurations(log, table, context);

    const measured = measureTows(log, { ...rules, keepsEmpty: method.trim().toLowerCase() !== "cells" });
    const { duration, distance, faults } = measured;
    const kept = indicesWhere(rowCount, (row) => faults[row] === undefined);
    const counts = TOW_FAULTS.map((fault) => [fault, faults.filter((found) => found === fault).length] as const).filter(
      ([, count]) => count > 0,
    );
    const losses = listOf(counts.map(([fault, count]) => `${fault} (${formatNumber(count)})`));
    const cure = "Check the columns and their units with towpath inspect, and --max-tow-duration.";
    if (kept.length === 0)
      throw new InputError(`None of the ${countOf(rowCount, "tow")} can be used: ${losses}.`, cure, place);
    if (kept.length < (1 - MAX_QUIET_LOSS) * rowCount) {
      context.warn(
        `Only ${formatNumber(kept.length)} of ${countOf(rowCount, "tow")} can be used. The rest: ${losses}. ${cure}`,
      );
    }
    const empty = faults.filter((fault) => fault === "zero or negative catch").length;
    if (empty > MAX_QUIET_EMPTY * (kept.length + empty)) {
      context.warn(
        `${formatPercent(empty / (kept.length + empty))} of the tows caught nothing. They are left out, which hides part of the fall in catch rates: ` +
          "the efficiency is then too low and the abundance too high, by more than any interval allows.",
      );
    }

    const timed = kept.filter((row) => duration[row] > 0);
    const towSpeed = timed.length > 0 ? sum(pick(distance, timed)) / sum(pick(duration, timed)) : rules.towSpeed;
    const keptPoints = ({ x, y }: XY): XY => ({ x: pick(x, kept), y: pick(y, kept) });
    const each = (value: (row: number) => number): Float64Array => Float64Array.from(kept, value);
    const tows: Tows = {
      crs: pings.crs,
      place,
      ids: Array.from(
        kept,
        (row) => columns.tow?.labels[columns.tow.codes[row]] || `line ${placeOf(row).line ?? row + 1}`,
      ),
      vessel:
        columns.vessel &&
        spelledLike({ labels: columns.vessel.labels, codes: pick(columns.vessel.codes, kept) }, pings.vessel.labels),
      x: each((row) => (start.x[row] + end.x[row]) / 2),
      y: each((row) => (start.y[row] + end.y[row]) / 2),
      start: keptPoints(start),
      end: keptPoints(end),
      startTime: pick(columns.startTime, kept),
      endTime: each((row) => columns.startTime[row] + (duration[row] || distance[row] / towSpeed)),
      distance: pick(distance, kept),
      isDistanceAssumed: pick(measured.isDistanceAssumed, kept),
      catch: pick(columns.catch, kept),
      catchRate: each((row) => (columns.catch[row] * NAUTICAL_MILE) / distance[row]),
      towSpeed,
      catchUnit,
      catchHeader: table.headers.catch,
    };
    warnOfOddTows(tows, context);
    warnOfAssumedSpeed(log, kept, measured, rules.towSpeed, context);
    warnOfUntrackedVessels(tows, pings, context);
    warnOfClockOffset(tows, pings, context);
    return {
      value: tows,
      doubts: wordedSeasonDoubts(pings),
      results: {
        tows: { value: kept.length, label: "Tows used" },
        towSpeed: { value: towSpeed * MINUTE, unit: "m/min" },
      },
      products: [towLayer(tows)],
      rows: [{ ...table.rows, out: kept.length, dropped: { ...table.rows.dropped, ...Object.fromEntries(counts) } }],
      rejected: [...table.rejected, ...faults.flatMap((reason, row) => (reason ? { ...placeOf(row), reason } : []))],
    };
  },
});

function towLayer({
  crs,
  ids,
  x,
  y,
  start,
  end,
  startTime,
  distance,
  catch: caught,
  catchRate,
  catchUnit,
}: Tows): VectorProduct {
  const span = (row: number): number => Math.hypot(end.x[row] - start.x[row], end.y[row] - start.y[row]);
  return {
    kind: "vector",
    name: "tow-midpoints",
    title: "Observed tows",
    group: "Data",
    hidden: true,
    crs,
    geometryType: "point",
    geometry: (row) => ({ type: "Point", coordinates: [x[row], y[row]] }),
    style: { type: "graduated", column: "catchRate", scale: { ramp: "viridis", breaks: "skewed" } },
    rowCount: ids.length,
    columns: [
      { name: "tow", type: "text", values: ids },
      { name: "time", type: "time", values: startTime },
      { name: "distance", type: "number", title: "Distance towed", unit: "m", values: distance },
      { name: "span", type: "number", title: "Start to end", unit: "m", values: span },
      { name: "catch", type: "number", unit: catchUnit, values: caught },
      { name: "catchRate", type: "number", title: "Catch rate", unit: densityUnit(catchUnit), values: catchRate },
    ],
  };
}
