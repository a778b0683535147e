import { sum } from "../numerics/statistics.js";
import { KNOT, MINUTE } from "../numerics/units.js";
import type { SpeedRange } from "./activity.js";
import { LONGEST_STOP } from "./activity-model/gear-behaviour.js";
import { markMoorings } from "./activity-model/moorings.js";
import { LONG_INTERVAL, spansOfGroups } from "./activity-model/speed-series.js";
import { vesselGears } from "./gear-table.js";
import { type Pings, type SpeedSource, shareOfIntervalsOver } from "./pings.js";
import { SPEED_BIN, SPEED_BINS, speedHistograms } from "./speed-histogram.js";
import { type FittedSpeeds, fitFishingSpeeds, type ModeLimits } from "./speed-modes.js";

/** The speeds of a gear, or of one vessel with it, and their fit. Where no gear is known, the gear is the fleet. */
export interface SpeedGroup extends FittedSpeeds {
  vessel?: string;
  gear: string;
  counts: Float64Array;
  /** The counts without those of a vessel that lies moored. */
  atSea: Float64Array;
  vessels: number;
  /** For a vessel, the group of all with its gear. */
  pool?: SpeedGroup;
}

export interface MixtureOptions extends ModeLimits {
  mixtureBy: "vessel" | "gear";
  speedSource: SpeedSource;
  /** No doubt names or describes a group with fewer vessels. */
  minVessels?: number;
  onProgress?: (done: number, total: number) => void;
}

export const MODE_LIMITS: ModeLimits = {
  restingSpeed: 0.8 * KNOT,
  minSteamingSpeed: 4.5 * KNOT,
  maxFishingSpeed: 7.5 * KNOT,
  minPings: 50,
};

export interface DoubtedGroups {
  count: number;
  names: string[];
}

export type MixtureDoubt =
  | ({ code: "pooled-speeds" | "no-modes" | "fishing-at-rest" } & DoubtedGroups)
  /** `worst` is the hump that holds the greatest share of its group's pings at sea. */
  | ({ code: "largest-hump-left-out"; worst: { speed: number; share: number } | null } & DoubtedGroups)
  | { code: "blended-mixture"; minutes: number };

export interface SpeedGroups {
  /** Ping i has `ranges[groups[i]]`, which is undefined where no modes were found. */
  groups: Uint32Array;
  ranges: (SpeedRange | undefined)[];
  /** The groups that have speeds, and the groups of all vessels with each gear. */
  used: SpeedGroup[];
  pools: SpeedGroup[];
  doubts: MixtureDoubt[];
}

export const rangeOf = (group: SpeedGroup): SpeedRange | undefined => group.range ?? group.pool?.range;

export function nameOf({ vessel, gear }: SpeedGroup): string {
  if (vessel === undefined) return gear ? `gear ${gear}` : "the fleet";
  return gear ? `vessel ${vessel} (${gear})` : `vessel ${vessel}`;
}

/** Finds the fishing speeds of each vessel or gear from a mixture fitted to its speeds. */
export function fitSpeedGroups(pings: Pings, options: MixtureOptions): SpeedGroups {
  const { mixtureBy, speedSource, minVessels = 1, onProgress } = options;
  const { codes, pairs } = vesselGears(pings);
  const moored = new Uint8Array(codes.length);
  for (const span of spansOfGroups(codes, pairs.length).flat()) {
    markMoorings(pings, span, { speedSource, longestStop: LONGEST_STOP }, moored);
  }
  const histograms = speedHistograms(pings, speedSource, 2 * pairs.length, (row) => 2 * codes[row] + moored[row]);
  const pools = new Map<string, SpeedGroup>();
  const own = pairs.map(({ vessel, gear }, i): SpeedGroup => {
    const atSea = histograms[2 * i];
    const counts = histograms[2 * i + 1].map((count, bin) => count + atSea[bin]);
    const pool = pools.get(gear) ?? emptyPool(gear);
    pools.set(gear, pool);
    for (let bin = 0; bin < SPEED_BINS; bin++) {
      pool.counts[bin] += counts[bin];
      pool.atSea[bin] += atSea[bin];
    }
    pool.vessels += Number(counts.some(Boolean));
    return { vessel, gear, counts, atSea, vessels: 1, pool, components: [] };
  });
  const groups = mixtureBy === "gear" ? own.map(({ pool }) => pool as SpeedGroup) : own;
  const fitted = [...new Set([...pools.values(), ...groups])];
  for (const [done, group] of fitted.entries()) {
    onProgress?.(done, fitted.length);
    Object.assign(group, fitFishingSpeeds(group.counts, options));
  }
  const used = [...new Set(groups)].filter((group) => group.counts.some(Boolean));
  const doubts = groupDoubts(used, minVessels);
  if (speedSource === "derived" && shareOfIntervalsOver(pings, LONG_INTERVAL) > 0.5) {
    doubts.push({ code: "blended-mixture", minutes: LONG_INTERVAL / MINUTE });
  }
  return { groups: codes, ranges: groups.map(rangeOf), used, pools: [...pools.values()], doubts };
}

function emptyPool(gear: string): SpeedGroup {
  return {
    gear,
    counts: new Float64Array(SPEED_BINS),
    atSea: new Float64Array(SPEED_BINS),
    vessels: 0,
    components: [],
  };
}

function groupDoubts(used: SpeedGroup[], minVessels: number): MixtureDoubt[] {
  const having = (test: (group: SpeedGroup) => unknown): DoubtedGroups => {
    const found = used.filter(test);
    return { count: found.length, names: found.every(({ vessels }) => vessels >= minVessels) ? found.map(nameOf) : [] };
  };
  const [worst] = used.flatMap((group) => largestHumpLeftOut(group) ?? []).sort((a, b) => b.share - a.share);
  const missing = having(largestHumpLeftOut);
  const doubts = [
    { code: "pooled-speeds", ...having((group) => !group.range && group.pool?.range) },
    { code: "no-modes", ...having((group) => !rangeOf(group)) },
    { code: "fishing-at-rest", ...having((group) => (group.range ? group : group.pool)?.atRest) },
    { code: "largest-hump-left-out", ...missing, worst: missing.names.length > 0 ? worst : null },
  ] as const;
  return doubts.filter(({ count }) => count > 0);
}

/** The hump below steaming that holds the most pings at sea, if it is outside the range. */
function largestHumpLeftOut(group: SpeedGroup): { speed: number; share: number } | undefined {
  const { range, slowerHumps = [] } = group.range ? group : (group.pool ?? group);
  if (!range) return undefined;
  const [low, high] = range.map((speed) => Math.ceil(speed / SPEED_BIN));
  const [largest] = slowerHumps
    .map(({ from, peak, to }) => ({ peak, pings: sum(group.atSea.subarray(from, to)) }))
    .sort((a, b) => b.pings - a.pings);
  if (!largest?.pings || (largest.peak >= low && largest.peak < high)) return undefined;
  return { speed: largest.peak * SPEED_BIN, share: largest.pings / sum(group.atSea) };
}
