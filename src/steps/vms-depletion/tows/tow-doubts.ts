import { countOf, formatNumber } from "../../../base/text.js";
import { pick } from "../../../numerics/arrays.js";
import { median, sum } from "../../../numerics/statistics.js";
import { DAY, HOUR, KNOT, MINUTE } from "../../../numerics/units.js";
import type { MeasuredTows, TowLog } from "../../../vms-depletion/tows/tow-log.js";
import type { StepContext } from "../../step.js";
import { unitsIn } from "../catch-units.js";
import type { Tows } from "../kinds.js";

/** The towing speed of Walter et al. (2007). */
export const USUAL_KNOTS = 5;
/** No towed gear is fished outside these speeds, so a mean beyond them is a wrong unit. */
const PLAUSIBLE_KNOTS = [0.8, 8];
/** A fleet's tows are longer. Tows of up to 4 h come out under this if their hours are read as minutes. */
const SHORTEST_USUAL_TOW = 4.5 * MINUTE;
const MAX_QUIET_SPEED_GAP = 0.1;

/** Warns of what a wrong unit or a missing column would explain. */
export function warnOfOddTows(
  { towSpeed, startTime, endTime, catchHeader = "" }: Tows,
  { warn, name }: StepContext,
): void {
  const { per = "tow" } = unitsIn(catchHeader);
  if (per !== "tow" || /cpue/i.test(catchHeader)) {
    warn(
      `The column "${catchHeader}" looks like a rate, but it is taken as each tow's whole catch and divided by the distance towed. If it is a rate, density and abundance are wrong.`,
    );
  }
  if (towSpeed < PLAUSIBLE_KNOTS[0] * KNOT || towSpeed > PLAUSIBLE_KNOTS[1] * KNOT) {
    warn(
      `The tows average ${formatNumber(towSpeed / KNOT)} kn, and efficiency is inversely proportional to that. Check the units of their distance, speed and duration.`,
    );
  }
  const typical = median(endTime.map((end, i) => end - startTime[i]));
  if (typical < SHORTEST_USUAL_TOW) {
    warn(
      `The typical tow lasts only ${formatNumber(typical / MINUTE)} min, and density is inversely proportional to that. If the durations are in hours, add --column-unit ${name}.duration=h.`,
    );
  }
  // Local midnight moves by an hour when the clocks change.
  const atOneTimeOfDay = startTime.every((time) => [0, HOUR, DAY - HOUR].includes(Math.abs(time - startTime[0]) % DAY));
  if (atOneTimeOfDay && startTime.length > 1) {
    warn(
      `Every tow starts at the same time of day, so the effort before each may be out by up to a day's fishing. If the log has times, name them with --column ${name}.start-time=DATE+TIME.`,
    );
  }
}

/** Warns where --tow-speed is not used at all, or fills the gaps of a log whose own speeds are different. */
export function warnOfAssumedSpeed(
  log: TowLog,
  kept: Uint32Array,
  { duration, distance }: MeasuredTows,
  assumed: number,
  { warn }: StepContext,
): void {
  const logged = kept.filter((row) => duration[row] > 0 && (log.speed?.[row] || log.distance?.[row]));
  if (logged.length === 0) return;
  const speed = sum(pick(distance, logged)) / sum(pick(duration, logged));
  if (Math.abs(assumed / speed - 1) <= MAX_QUIET_SPEED_GAP) return;
  const [inLog, gaps] = [`${formatNumber(speed / KNOT)} kn`, kept.length - logged.length];
  if (gaps > 0) {
    warn(
      `The log gives no speed for ${countOf(gaps, "tow")}, so ${formatNumber(assumed / KNOT)} kn is assumed, but the others average ${inLog}. Set --tow-speed.`,
    );
  } else if (assumed !== USUAL_KNOTS * KNOT) {
    warn(`--tow-speed has no effect, because the log gives every tow's speed or distance. They average ${inLog}.`);
  }
}
