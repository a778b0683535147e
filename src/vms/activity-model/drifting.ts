import { HOUR, KNOT } from "../../numerics/units.js";
import type { SpeedRange } from "../activity.js";
import { SPEED_BIN } from "../speed-histogram.js";
import type { SpeedSeries } from "./speed-series.js";

/** The speeds of a scallop dredger's tows. A clam dredger tows no faster than it drifts. */
export const BRISK_TOWING: SpeedRange = [2 * KNOT, 5.5 * KNOT];
/** Hauling a dredge takes minutes, so a vessel that is this slow for this long, and for this many speeds, is adrift. */
const DRIFT = { speed: 1.25 * KNOT, seconds: 2.5 * HOUR, speeds: 3 };
/** Towing and drifting must each hold this share of the speeds. */
const LEAST_SHARE = 0.2;

/** Whether a dredger both tows briskly and lies adrift for hours, as it does while its crew shucks the catch. */
export function driftsBetweenTows({ bins, elapsed }: SpeedSeries): boolean {
  const [low, high] = BRISK_TOWING;
  let towing = 0;
  let adrift = 0;
  let spellSpeeds = 0;
  let spellSeconds = 0;
  for (let i = 0; i <= bins.length; i++) {
    const speed = bins[i] * SPEED_BIN;
    if (speed >= low && speed <= high) towing++;
    if (speed < DRIFT.speed && Number.isFinite(elapsed[i])) {
      spellSpeeds++;
      spellSeconds += elapsed[i];
    } else {
      if (spellSpeeds >= DRIFT.speeds && spellSeconds >= DRIFT.seconds) adrift += spellSpeeds;
      spellSpeeds = 0;
      spellSeconds = 0;
    }
  }
  return Math.min(towing, adrift) > LEAST_SHARE * bins.length;
}
