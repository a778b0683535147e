import { formatNumber, formatPercent } from "../../base/text.js";
import { trackLength } from "../../geo/swept-outline.js";
import { mean, median } from "../../numerics/statistics.js";
import { jitterShare, stepLengths } from "../../patch/track-quality.js";
import { namedTows } from "./experiments.js";
import type { TowTrack, TrackedExperiment } from "./kinds.js";

/** The early Loran-C experiments had positions 30 to 60 m apart; GPS gives 2 to 10 m (Hennen et al. 2012). */
const SPARSE_METRES = 25;
const MAX_JITTER = 0.05;
/** A step is a leap if it is this many times faster than its tow's median, and longer than a few gear widths. */
const LEAP_FACTOR = 4;
/** One step may be this share of a tow with frequent positions before it is a gap. */
const GAP_SHARE = 0.25;

/** What is doubtful about an experiment's positions. */
export function trackWarnings({ tows, gearWidth }: TrackedExperiment): string[] {
  const warnings: string[] = [];
  const spacing = median(tows.flatMap((tow) => [...stepLengths(tow)]));
  if (spacing > SPARSE_METRES) {
    warnings.push(
      `Positions are sparse: ${formatNumber(spacing)} m apart, for a gear ${formatNumber(gearWidth)} m wide. ` +
        "The path between them is taken as straight, so the overlap of the tows is uncertain.",
    );
  } else {
    const isGap = (step: number, tow: TowTrack): boolean =>
      step > Math.max(SPARSE_METRES, GAP_SHARE * trackLength(tow));
    const gappy = tows.filter((tow) =>
      isGap(
        stepLengths(tow).reduce((a, b) => Math.max(a, b)),
        tow,
      ),
    );
    if (gappy.length > 0) {
      warnings.push(
        `${namedTows(gappy)}: positions are sparse, with a gap of over a quarter of the tow, taken as straight.`,
      );
    }
  }
  const jitter = mean(tows.map((tow) => jitterShare(tow, SPARSE_METRES)));
  if (jitter > MAX_JITTER) {
    warnings.push(
      `Positions zigzag, which adds ${formatPercent(jitter)} to the tows' length. If that is noise, ` +
        "the area swept is too large and the density too low: compare a run with --smooth 30s.",
    );
  }
  const leaping = tows.filter((tow) => leaps(tow, gearWidth));
  if (leaping.length > 0) {
    warnings.push(
      `${namedTows(leaping)}: a position leaps faster than the vessel moved. Look at the map, and remove it if it is wrong.`,
    );
  }
  const early = tows.filter(({ time }, i) => i > 0 && time && time[0] < (tows[i - 1].time?.at(-1) ?? -Infinity));
  if (early.length > 0) {
    warnings.push(
      `${namedTows(early)} started before the tow before had ended. Check the times, which set the tows' order.`,
    );
  }
  return warnings;
}

function leaps(tow: TowTrack, gearWidth: number): boolean {
  const { time } = tow;
  if (!time) return false;
  const steps = stepLengths(tow);
  const speeds = steps.map((step, i) => step / (time[i + 1] - time[i]));
  const usual = median(speeds.filter((speed) => speed > 0));
  return speeds.some((speed, i) => speed > LEAP_FACTOR * usual && steps[i] > LEAP_FACTOR * gearWidth);
}
