import { sum } from "../../numerics/statistics.js";
import { KNOT } from "../../numerics/units.js";
import type { SpeedRange } from "../activity.js";
import { SPEED_BIN } from "../speed-histogram.js";
import { reportingStep } from "../speed-mixture.js";

/** A peak of the smoothed speeds, in metres per second. */
export interface Hump {
  speed: number;
  height: number;
}

/** What a histogram of a vessel's speeds shows, given the speeds at which its gear may be worked. */
export interface SpeedProfile {
  steaming: number;
  /** False if `steaming` had to be assumed. */
  showsSteaming: boolean;
  /** The gear's speeds, as far as they are clear of steaming. */
  range: SpeedRange;
  /** Those in the range, highest first. */
  humps: Hump[];
  /** The share of the speeds up to the top of the range that are near the highest hump. */
  humpShare: number;
  /** The height of the smoothed speeds at the foot of the range. */
  footHeight: number;
  /** The median of the speeds that are well below steaming. */
  slowMedian: number;
  /** The step in which speeds are reported. */
  step: number;
}

/** What a vessel that shows no steaming is taken to steam at, and the least that counts as steaming. */
const USUAL_STEAMING = 8 * KNOT;
const LEAST_STEAMING = 4 * KNOT;
/** A vessel steams for at least this share of its time, if it shows steaming at all. */
const LEAST_STEAMING_SHARE = 0.01;
/** No gear is worked at over the first share of the speed of steaming, and under the second a vessel is not steaming. */
const MOST_OF_STEAMING = 0.75;
export const WELL_BELOW_STEAMING = 0.6;
/** The deviation of the kernel that smooths the speeds, and the half width of a hump. */
const BANDWIDTH = 0.25 * KNOT;
const HUMP_REACH = 0.75 * KNOT;

const binOf = (speed: number): number => Math.max(0, Math.round(speed / SPEED_BIN));
const upTo = (counts: Float64Array, speed: number): Float64Array => counts.subarray(0, binOf(speed) + 1);

export function speedProfile(counts: Float64Array, [low, high]: SpeedRange): SpeedProfile {
  const seen = steamingSpeed(counts, high);
  const steaming = seen ?? Math.max(USUAL_STEAMING, percentile(counts, 0.9) / WELL_BELOW_STEAMING);
  const top = Math.max(low, Math.min(high, MOST_OF_STEAMING * steaming));
  const step = reportingStep(counts) * SPEED_BIN;
  const first = binOf(low) - 1;
  const bandwidth = Math.max(BANDWIDTH, 0.6 * step) / SPEED_BIN;
  const heights = Array.from({ length: binOf(top) - first + 2 }, (_, i) => smoothedAt(counts, first + i, bandwidth));
  const humps = heights
    .map((height, i) => ({ speed: (first + i) * SPEED_BIN, height }))
    .filter(({ height }, i) => height > heights[i - 1] && height >= heights[i + 1])
    .sort((a, b) => b.height - a.height);
  const near = ({ speed }: Hump): number => sum(upTo(counts, speed + HUMP_REACH).subarray(binOf(speed - HUMP_REACH)));
  return {
    steaming,
    showsSteaming: seen !== undefined,
    range: [low, top],
    humps,
    humpShare: humps.length > 0 ? near(humps[0]) / sum(upTo(counts, top + HUMP_REACH)) : 0,
    footHeight: heights[1],
    slowMedian: percentile(upTo(counts, Math.min(top, WELL_BELOW_STEAMING * steaming)), 0.5),
    step,
  };
}

/** The 90th percentile of speed, unless the vessel fishes so much of the time that this is a speed of fishing. */
function steamingSpeed(counts: Float64Array, fastestFishing: number): number | undefined {
  const ninetieth = percentile(counts, 0.9);
  if (ninetieth > Math.max(LEAST_STEAMING, fastestFishing / MOST_OF_STEAMING)) return ninetieth;
  const faster = Math.max(LEAST_STEAMING, ninetieth / MOST_OF_STEAMING);
  if (sum(counts.subarray(binOf(faster))) > LEAST_STEAMING_SHARE * sum(counts)) return percentile(counts, 0.5, faster);
  // It steams slowly, as a small boat does, or not at all.
  const fishesAtTop = percentile(counts, 0.5) > MOST_OF_STEAMING * ninetieth && ninetieth <= fastestFishing;
  return ninetieth < LEAST_STEAMING || fishesAtTop ? undefined : ninetieth;
}

/** The speed that a share of those from `least` up are under. */
function percentile(counts: Float64Array, share: number, least = 0): number {
  let bin = binOf(least);
  let left = share * sum(counts.subarray(bin)) - counts[bin];
  while (left > 0 && bin + 1 < counts.length) left -= counts[++bin];
  return bin * SPEED_BIN;
}

function smoothedAt(counts: Float64Array, bin: number, bandwidth: number): number {
  const reach = Math.ceil(3 * bandwidth);
  let height = 0;
  for (let other = Math.max(0, bin - reach); other <= bin + reach && other < counts.length; other++) {
    height += counts[other] * Math.exp(-0.5 * ((other - bin) / bandwidth) ** 2);
  }
  return height;
}
