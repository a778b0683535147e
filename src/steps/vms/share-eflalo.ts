import { countOf, formatNumber, formatPercent } from "../../base/text.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import { sum } from "../../numerics/statistics.js";
import { HOUR, MINUTE } from "../../numerics/units.js";
import { squareKeys } from "../../vms/logbook/c-square-keys.js";
import { NO_RUNG, shareByLadder } from "../../vms/logbook/catch-ladder.js";
import type { LinkedPings } from "../../vms/logbook/link-pings.js";
import type { StepContext, StepOutcome } from "../step.js";
import type { FishingEffort } from "./kinds.js";

/** What `share-catch` gives for pings that are linked to an EFLALO logbook. */
export function shareEflalo(effort: FishingEffort & LinkedPings, { warn }: StepContext): StepOutcome<FishingEffort> {
  const { minutes, logbookLine, placeOfLine = () => effort.place } = effort;
  const { lines, faults } = effort.tripLog;
  const { weight, value, rungs } = shareByLadder(effort, minutes, squareKeys(effort, effort.crs));
  const weightOn = (test: (rung: number) => boolean): number =>
    sum(lines.weight.filter((_, line) => test(rungs[line])));
  const unmatched = indicesWhere(rungs.length, (line) => rungs[line] <= 0);
  const total = sum(lines.weight);
  const lost = sum(pick(lines.weight, unmatched));
  const dropped: Record<string, number> = {};
  const rejected = Array.from(unmatched, (line) => {
    const reason =
      faults.get(line) ?? (rungs[line] === NO_RUNG.unplaced ? "matches no fishing ping" : "its trip has no ping");
    dropped[reason] = (dropped[reason] ?? 0) + 1;
    return { ...placeOfLine(line), reason };
  });
  if (unmatched.length > 0) {
    warn(
      `No fishing ping takes the catch of ${countOf(unmatched.length, "line")} of the logbook, so ${formatNumber(lost)} kg ` +
        `(${formatPercent(lost / total || 0)}) is on no map. rejected.csv gives each line's reason.` +
        (unmatched.length === rungs.length ? " Check that vessels and times are written as in the pings." : ""),
    );
  }
  const moved = weightOn((rung) => rung > 3);
  if (moved > 0)
    warn(`${formatNumber(moved)} kg of trips with no fishing ping went to other trips of the same vessels.`);
  const powerAt = (row: number): number => lines.power[logbookLine[row]] ?? Number.NaN;
  const hasPower = lines.power.some((power) => power > 0);
  const hoursWhere = (test: (row: number) => boolean): number =>
    (minutes.reduce((own, fished, row) => own + (test(row) ? fished : 0), 0) * MINUTE) / HOUR;
  const inNoTrip = hoursWhere((row) => logbookLine[row] < 0);
  if (inNoTrip > 0)
    warn(`${formatNumber(inNoTrip)} h of fishing are in no trip of the logbook, which gives them no gear or power.`);
  const powerless = hasPower ? hoursWhere((row) => logbookLine[row] >= 0 && Number.isNaN(powerAt(row))) : 0;
  if (powerless > 0)
    warn(`The engine's power is missing for ${formatNumber(powerless)} h of fishing, which add no kW-hours.`);
  const bare = indicesWhere(minutes.length, (row) => minutes[row] > 0 && weight[row] === 0).length;
  return {
    value: {
      ...effort,
      catch: weight,
      catchUnit: "kg",
      value: lines.value.some(Number.isFinite) ? value : undefined,
      powerAt: hasPower ? powerAt : undefined,
    },
    results: {
      logbookCatch: { value: total, unit: "kg", label: "Catch in the logbook" },
      unmatchedCatch: { value: lost, unit: "kg", label: "Catch that matches no fishing ping" },
      catchByRung: { value: [1, 2, 3, 4, 5, 6].map((wanted) => weightOn((rung) => rung === wanted)), unit: "kg" },
      fishingPingsWithoutCatch: { value: bare },
    },
    rows: [{ of: "logbook lines", in: rungs.length, out: rungs.length - unmatched.length, dropped }],
    rejected,
  };
}
