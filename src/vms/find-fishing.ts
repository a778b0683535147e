import { checkedChoice, checkedNumber } from "../base/checks.js";
import { checkedQuantity, checkedRange, type Quantity } from "../numerics/checked-quantities.js";
import { KNOT } from "../numerics/units.js";
import { type EffortRule, effortByRule, type SpeedRange } from "./activity.js";
import type { ActivityDoubt } from "./activity-model/doubts.js";
import { findActivity } from "./activity-model/find-activity.js";
import type { Pings, SpeedSource } from "./pings.js";
import { fitSpeedGroups, type MixtureDoubt, MODE_LIMITS } from "./speed-groups.js";

const ACTIVITIES = ["speed", "mixture", "auto"] as const;
const DEFAULT_FISHING_SPEED: SpeedRange = [0, 5.5 * KNOT];

/** How the fishing is told from the rest of a track. */
export interface FishingOptions {
  /**
   * "speed", the default, takes `fishingSpeed` as it is. "mixture" finds a range for each vessel from its speeds. "auto"
   * judges each ping from `pings.gear` and the vessel's track.
   */
  activity?: (typeof ACTIVITIES)[number];
  /**
   * A ping is fishing from the low speed up to, but not at, the high one; "0..5.5kn" by default. With "auto", the speed
   * of fishing is sought in this range, in place of each gear's usual one.
   */
  fishingSpeed?: string | readonly [low: Quantity, high: Quantity];
  /** Whether that speed is the straight line from the previous ping, which is the default, or `pings.speed`. */
  speedSource?: SpeedSource;
  /** A longer interval is no effort; "3h" by default. */
  maxGap?: Quantity;
  /**
   * The share of a fishing interval that the gear is on the bottom; 0.75 by default, but 1 where "auto" has left out the
   * time between hauls.
   */
  bottomTime?: number;
}

export type FishingDoubt = ActivityDoubt | MixtureDoubt;

interface CheckedOptions {
  activity: (typeof ACTIVITIES)[number];
  fishingSpeed?: SpeedRange;
  speedSource: SpeedSource;
  maxGap: number;
  bottomTime?: number;
}

export function checkedFishingOptions(options: FishingOptions): CheckedOptions {
  const { activity = "speed", fishingSpeed, speedSource = "derived", maxGap = "3h", bottomTime } = options;
  if (bottomTime !== undefined)
    checkedNumber("bottomTime", checkedNumber("bottomTime", bottomTime, "share"), "positive");
  return {
    activity: checkedChoice("activity", activity, ACTIVITIES),
    fishingSpeed: fishingSpeed === undefined ? undefined : checkedRange("fishingSpeed", fishingSpeed, "speed"),
    speedSource: checkedChoice("speedSource", speedSource, ["derived", "reported"]),
    maxGap: checkedQuantity("maxGap", maxGap, "duration"),
    bottomTime,
  };
}

/** Each ping's minutes of fishing, by whichever method the options ask for. */
export function findFishing(
  pings: Pings,
  { activity, fishingSpeed, ...asked }: CheckedOptions,
): { minutes: Float64Array; rule: EffortRule; doubts: FishingDoubt[] } {
  if (activity === "auto") {
    const { vessels, doubts, ...speeds } = findActivity(pings, { ...asked, fishingSpeed });
    return { ...effortByRule(pings, { ...asked, speeds }), doubts };
  }
  const fitted =
    activity === "mixture" ? fitSpeedGroups(pings, { ...asked, ...MODE_LIMITS, mixtureBy: "vessel" }) : undefined;
  const ranges = (fitted?.ranges ?? [undefined]).map((range) => range ?? fishingSpeed ?? DEFAULT_FISHING_SPEED);
  const speeds = { ranges, groups: fitted?.groups };
  return { ...effortByRule(pings, { ...asked, speeds }), doubts: fitted?.doubts ?? [] };
}
