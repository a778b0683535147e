import { extent, median } from "../../numerics/statistics.js";
import { DAY } from "../../numerics/units.js";
import { chordLength, type ObservedTows, type Sweeps } from "./data.js";
import { blockOf } from "./open-ground.js";

/** A tow's speed is often assumed, so its ends may be somewhat further apart than its supposed length. */
const MAX_CHORD_PER_DISTANCE = 2;

/** Why each tow cannot be set against the fleet's sweeping; undefined for those that can. */
export function screenTows(sweeps: Sweeps, tows: ObservedTows): (string | undefined)[] {
  const [opening, closing] = extent(sweeps.time);
  const blockSize = Math.max(median(tows.distance), median(sweeps.distance));
  const fished = new Set<number>();
  for (let i = 0; i < sweeps.time.length; i++) fished.add(blockOf(sweeps.endX[i], sweeps.endY[i], blockSize));
  const steps = [0, -blockSize, blockSize];
  return Array.from(tows.time, (time, i) => {
    if (!(tows.catchRate[i] > 0 && Number.isFinite(tows.catchRate[i]))) return "no catch";
    if (!(chordLength(tows, i) <= MAX_CHORD_PER_DISTANCE * tows.distance[i])) {
      return "its ends are over twice as far apart as the distance towed";
    }
    if (!(time >= opening - DAY && time <= closing + DAY)) return "outside the period of the fishing pings";
    const isNearFishing = steps.some((east) =>
      steps.some((north) => fished.has(blockOf(tows.endX[i] + east, tows.endY[i] + north, blockSize))),
    );
    return isNearFishing ? undefined : "no fishing ping near it";
  });
}
