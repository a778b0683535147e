import { InputError } from "../../base/errors.js";
import { trackDesign } from "../../depletion/multi-track.js";
import { worded } from "../wording.js";
import type { NamedSeries } from "./kinds.js";
import { DEPLETION_WARNINGS } from "./warnings.js";

export function requireTracks({ tracks, place }: NamedSeries): void {
  if (tracks) return;
  const cure = "Add a track column, or name it with --column track=NAME.";
  throw new InputError("A multi-track experiment needs the track of each tow.", cure, { file: place.file });
}

/** How many tracks a multi-track experiment towed, with a warning where it broke the estimator's assumptions. */
export function trackCount(series: NamedSeries, warn: (message: string) => void): number {
  requireTracks(series);
  const { count, doubts } = trackDesign(series.tracks, series.effort);
  for (const { message } of worded(doubts, DEPLETION_WARNINGS)) warn(message);
  return count;
}
