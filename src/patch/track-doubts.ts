import type { XY } from "../geo/projection.js";
import { trackLength } from "../geo/swept-outline.js";
import { extent, mean, median } from "../numerics/statistics.js";
import { jitterShare, stepLengths } from "./track-quality.js";

/** The early Loran-C experiments had positions 30 to 60 m apart; GPS gives 2 to 10 m (Hennen et al. 2012). */
const SPARSE_METRES = 25;
const MAX_JITTER = 0.05;
/** A step is a leap if it is this many times faster than its tow's median, and longer than a few gear widths. */
const LEAP_FACTOR = 4;
/** One step may be this share of a tow with frequent positions before it is a gap. */
const GAP_SHARE = 0.25;

export interface NamedTrack extends XY {
  id: string;
  time?: Float64Array;
}

export type TrackDoubt =
  | { code: "sparse-positions"; spacing: number; gearWidth: number }
  | { code: "zigzag"; addedLength: number }
  | { code: "gap-in-track" | "leap" | "tows-at-once"; tows: string[] };

/** What is doubtful about the positions of an experiment, whose tows are in the order towed. */
export function trackDoubts(tows: readonly NamedTrack[], gearWidth: number): TrackDoubt[] {
  const doubts: TrackDoubt[] = [];
  const doubtTows = (
    code: "gap-in-track" | "leap" | "tows-at-once",
    test: (tow: NamedTrack, i: number) => boolean,
  ): void => {
    const found = tows.filter(test).map(({ id }) => id);
    if (found.length > 0) doubts.push({ code, tows: found });
  };
  const spacing = median(tows.flatMap((tow) => [...stepLengths(tow)]));
  if (spacing > SPARSE_METRES) doubts.push({ code: "sparse-positions", spacing, gearWidth });
  else
    doubtTows(
      "gap-in-track",
      (tow) => extent(stepLengths(tow))[1] > Math.max(SPARSE_METRES, GAP_SHARE * trackLength(tow)),
    );
  const addedLength = mean(tows.map((tow) => jitterShare(tow, SPARSE_METRES)));
  if (addedLength > MAX_JITTER) doubts.push({ code: "zigzag", addedLength });
  doubtTows("leap", (tow) => leaps(tow, gearWidth));
  doubtTows("tows-at-once", ({ time }, i) => (time?.[0] ?? Infinity) < (tows[i - 1]?.time?.at(-1) ?? -Infinity));
  return doubts;
}

function leaps(tow: NamedTrack, gearWidth: number): boolean {
  const { time } = tow;
  if (!time) return false;
  const steps = stepLengths(tow);
  const speeds = steps.map((step, i) => step / (time[i + 1] - time[i]));
  const usual = median(speeds.filter((speed) => speed > 0));
  return speeds.some((speed, i) => speed > LEAP_FACTOR * usual && steps[i] > LEAP_FACTOR * gearWidth);
}
