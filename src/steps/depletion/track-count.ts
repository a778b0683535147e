import { InputError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import { extent } from "../../numerics/statistics.js";
import type { NamedSeries } from "./kinds.js";

/** How many tracks a multi-track experiment towed, with a warning where it broke the estimator's assumptions. */
export function trackCount({ tracks, effort, place }: NamedSeries, warn: (message: string) => void): number {
  if (!tracks) {
    const cure = "Add a track column, or name it with --column track=NAME.";
    throw new InputError("A multi-track experiment needs the track of each tow.", cure, { file: place.file });
  }
  const count = new Set(tracks).size;
  for (let start = 0; start < tracks.length; start += count) {
    const run = tracks.subarray(start, start + count);
    if (new Set(run).size === run.length) continue;
    warn(
      `Tows ${start + 1} to ${start + run.length} repeat a track before all ${count} were towed. The estimator assumes that each run tows every track once.`,
    );
    break;
  }
  const [least, most] = extent(effort);
  if (least < most) {
    warn(
      `The effort runs from ${formatNumber(least)} to ${formatNumber(most)}, but the multi-track estimator treats all tows as equal.`,
    );
  }
  return count;
}
