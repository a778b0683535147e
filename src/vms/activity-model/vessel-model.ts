import { KNOT } from "../../numerics/units.js";
import type { SpeedRange } from "../activity.js";
import { BRISK_TOWING, driftsBetweenTows } from "./drifting.js";
import { behaviourOfKind, type GearBehaviour, type GearKind, type Pattern, withSpeeds } from "./gear-behaviour.js";
import { fitStates, type State } from "./hidden-states.js";
import { type SpeedProfile, speedProfile } from "./speed-profile.js";
import type { SpeedSeries } from "./speed-series.js";
import { startingStates, timingOf } from "./starting-states.js";

/** What was fitted to one vessel with one gear. Speeds are in metres per second. */
export interface VesselModel {
  kind: GearKind;
  pattern: Pattern;
  states: State[];
  /** Two deviations to each side of its states of fishing. */
  fishingSpeeds: SpeedRange;
  showsSteaming: boolean;
  /** False if the gear is worked at a steady speed, and no such speed stands out. */
  showsFishing: boolean;
}

/** The share of its slower speeds that one hump must hold for a vessel of unknown gear to be taken as towing. */
const TOWING_SHARE = 0.3;
const UNDER_WAY = 1.5 * KNOT;
/** The straight line between hourly pings may be only this share of a winding tow. */
const CHORD_SHARE = 0.6;
/** A hump with a smaller share does not stand out. */
const FAINT_SHARE = 0.2;
/** A hump of hauling is at least this share as high as the slower speeds beside it. */
const HAULING_HEIGHT = 0.25;

/**
 * Fits a vessel's states, and writes each of its pings' probability of fishing. `counts` is the histogram of speeds
 * that places the states, and `speeds` are those at which the user says that the gear is worked.
 */
export function fitVessel(
  series: SpeedSeries,
  counts: Float64Array,
  { known, speeds }: { known?: GearBehaviour; speeds?: SpeedRange },
  probability: Float32Array,
): VesselModel {
  const usual = known ?? guessedGear(counts, series);
  const range = speeds ?? (usual.pattern === "dredged" && driftsBetweenTows(series) ? BRISK_TOWING : undefined);
  const gear = range ? withSpeeds(usual, range) : usual;
  const [low, high] = gear.speeds;
  const profile = speedProfile(counts, [series.isBlended ? CHORD_SHARE * low : low, high]);
  const pattern = gear.pattern === "hauled" && !speeds && !showsHauling(profile) ? "slow" : gear.pattern;
  const { states, probabilities } = fitStates(
    startingStates(pattern, profile, series),
    series,
    timingOf(pattern, series),
  );
  const fishing = states.flatMap(({ activity }, k) => (activity === "fishing" ? k : []));
  for (let i = 0; i < series.bins.length; i++) {
    let total = 0;
    for (const k of fishing) total += probabilities[i * states.length + k];
    for (let row = series.first[i]; row <= series.last[i]; row++) probability[row] = total;
  }
  const ends = (side: number): number[] => fishing.map((k) => states[k].mean + 2 * side * states[k].deviation);
  return {
    kind: gear.name,
    pattern,
    states,
    fishingSpeeds: [Math.max(0, Math.min(...ends(-1))), Math.max(...ends(1))],
    showsSteaming: profile.showsSteaming,
    showsFishing: pattern === "slow" || pattern === "dredged" || profile.humpShare >= FAINT_SHARE,
  };
}

/** Towing, if the vessel's highest hump under way is at a trawl's speed and holds much of its slower time. */
function guessedGear(counts: Float64Array, { isBlended }: SpeedSeries): GearBehaviour {
  const towed = behaviourOfKind("unknown, towed");
  const [least, most] = towed.speeds;
  const { humps, humpShare } = speedProfile(counts, [UNDER_WAY, most]);
  // Blended speeds of pots and dredges reach further up, and of trawls lose little by being taken for theirs.
  const isTowing = humpShare > TOWING_SHARE && humps[0].speed >= (isBlended ? least / CHORD_SHARE : least);
  return isTowing ? towed : behaviourOfKind("unknown, static");
}

/** A net that is hauled as slowly as the vessel drifts makes no hump of its own. */
function showsHauling({ humps: [highest], footHeight }: SpeedProfile): boolean {
  return highest !== undefined && highest.height > HAULING_HEIGHT * footHeight;
}
