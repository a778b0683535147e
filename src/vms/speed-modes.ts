import { sum } from "../numerics/statistics.js";
import type { SpeedRange } from "./activity.js";
import { SPEED_BIN } from "./speed-histogram.js";
import { type Component, fitSpeedMixture, mixtureDensity, observedDensity } from "./speed-mixture.js";

/** What the humps of a mixture may mean. Speeds are in metres per second. */
export interface ModeLimits {
  /** A slower hump is a vessel at rest. */
  restingSpeed: number;
  /** No slower hump is steaming. */
  minSteamingSpeed: number;
  /** No faster hump is fishing. */
  maxFishingSpeed: number;
  /** Fewer pings are not fitted. */
  minPings: number;
}

export interface FittedSpeeds {
  components: Component[];
  /** Absent where the speeds show no hump of fishing apart from one of steaming. */
  range?: SpeedRange;
  /** The only hump below steaming is at rest, as for a seiner, and has been taken as fishing. */
  atRest?: boolean;
  /** Every hump that is slow enough to be fishing. */
  slowerHumps?: Hump[];
}

/** A hump of the density, in bins: from the trough before it up to the trough after it. */
export interface Hump {
  from: number;
  peak: number;
  to: number;
}

/** Two humps are one unless the density between them falls below this share of the lower peak. */
const TROUGH_DEPTH = 0.8;
/** A slower moving hump is fishing too, as hauling pots is, if it has this share or no trough as deep as this. */
const HAULING_SHARE = 0.15;
const CLEAR_DEPTH = 0.5;
/** The floor beside a hump is below this share of its peak, and each bin of it is over LEVEL of the one before. */
const FLOOR_HEIGHT = 0.05;
const LEVEL = 0.9;
/** A hump with less of the moving pings is taken as part of a neighbour. */
const MIN_HUMP_SHARE = 0.02;
/** The hump of fishing holds at least this share of the moving pings. */
const MIN_FISHING_SHARE = 0.1;

/**
 * The fishing range in a histogram of speeds. The fastest hump of the fitted mixture is steaming. Fishing is the
 * largest moving hump below it, with any after it that are too slow for steaming, and ends at its foot on each side.
 */
export function fitFishingSpeeds(counts: Float64Array, limits: ModeLimits): FittedSpeeds {
  if (sum(counts) < limits.minPings) return { components: [] };
  const components = fitSpeedMixture(counts);
  const moving = sum(counts.subarray(Math.ceil(limits.restingSpeed / SPEED_BIN)));
  const share = ({ from, to }: Hump): number => sum(counts.subarray(from, to)) / moving;
  const speed = ({ peak }: Hump): number => peak * SPEED_BIN;
  const density = counts.map((_, bin) => mixtureDensity(components, bin));
  const humps = distinctHumps(density, observedDensity(counts), share);
  if (humps.length < 2 || speed(humps[humps.length - 1]) < limits.minSteamingSpeed) return { components };

  const slower = humps.slice(0, -1).filter((hump) => speed(hump) <= limits.maxFishingSpeed);
  const [towing] = slower
    .filter((hump) => speed(hump) >= limits.restingSpeed && share(hump) >= MIN_FISHING_SHARE)
    .sort((a, b) => share(b) - share(a));
  const main = towing ?? slower.find((hump) => speed(hump) < limits.restingSpeed && share(hump) >= MIN_FISHING_SHARE);
  if (!main) return { components };
  const tooSlowToSteam = (hump: Hump): boolean => hump.peak > main.peak && speed(hump) < limits.minSteamingSpeed;
  const last = (towing && slower.findLast(tooSlowToSteam)) ?? main;
  const before = slower[slower.indexOf(main) - 1];
  const isShoulder = ({ peak, to }: Hump): boolean =>
    density[peak] > FLOOR_HEIGHT * density[main.peak] && density[to] > CLEAR_DEPTH * density[peak];
  const joins =
    before && speed(before) >= limits.restingSpeed && (share(before) >= HAULING_SHARE || isShoulder(before));
  const first = joins ? before : main;
  const [low, high] = [footOf(density, first.peak, first.from), footOf(density, last.peak, last.to)];
  const edge = (bin: number): number => Math.max(0, bin - 0.5) * SPEED_BIN;
  return { components, range: [edge(low), edge(high)], atRest: !towing, slowerHumps: slower };
}

/** Where a hump's side ends: at the trough, or sooner where it has fallen to a low and level floor. */
function footOf(density: Float64Array, peak: number, trough: number): number {
  const step = Math.sign(trough - peak);
  let bin = peak;
  while (
    bin !== trough &&
    !(density[bin] < FLOOR_HEIGHT * density[peak] && density[bin + step] > LEVEL * density[bin])
  ) {
    bin += step;
  }
  return bin;
}

/** The humps of a density, with those that are small or barely apart merged across their higher trough. */
function distinctHumps(
  density: Float64Array,
  observed: (bin: number) => number,
  share: (hump: Hump) => number,
): Hump[] {
  const humps: Hump[] = [{ from: 0, peak: 0, to: density.length }];
  for (let bin = 1; bin < density.length; bin++) {
    const hump = humps[humps.length - 1];
    if (!(density[bin] > density[bin - 1])) continue;
    if (hump.peak < bin - 1) {
      hump.to = bin - 1;
      humps.push({ from: bin - 1, peak: bin, to: density.length });
    } else hump.peak = bin;
  }
  for (;;) {
    const pairs = humps.slice(1).map((after, i) => {
      const before = humps[i];
      const depthIn = (at: (bin: number) => number): number =>
        at(after.from) / Math.min(at(before.peak), at(after.peak));
      // Normal curves ripple where they fit something flat, so the pings must show the trough too.
      const depth = Math.max(
        depthIn((bin) => density[bin]),
        depthIn(observed),
      );
      return { i, depth, merges: depth > TROUGH_DEPTH || Math.min(share(before), share(after)) < MIN_HUMP_SHARE };
    });
    const [pair] = pairs.filter(({ merges }) => merges).sort((a, b) => b.depth - a.depth);
    if (!pair) return humps;
    const [before, after] = humps.slice(pair.i);
    const peak = density[before.peak] >= density[after.peak] ? before.peak : after.peak;
    humps.splice(pair.i, 2, { from: before.from, peak, to: after.to });
  }
}
