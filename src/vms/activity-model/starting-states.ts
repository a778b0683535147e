import { median, sum } from "../../numerics/statistics.js";
import { KNOT, MINUTE } from "../../numerics/units.js";
import type { Pattern } from "./gear-behaviour.js";
import { type State, type Timing, within } from "./hidden-states.js";
import { type SpeedProfile, WELL_BELOW_STEAMING } from "./speed-profile.js";
import type { SpeedSeries } from "./speed-series.js";

/** A tow or the hauling of a net lasts an hour or more, but pots are shot again within minutes. */
const TIMING: Record<Pattern, Timing> = {
  towed: { persistence: 30 * MINUTE, correlation: 4 * MINUTE },
  hauled: { persistence: 20 * MINUTE, correlation: 3 * MINUTE },
  slow: { persistence: 20 * MINUTE, correlation: 1.5 * MINUTE },
  dredged: { persistence: 20 * MINUTE, correlation: 2 * MINUTE },
};

export function timingOf(pattern: Pattern, { isSmoothed, elapsed }: SpeedSeries): Timing {
  const { persistence, correlation } = TIMING[pattern];
  // Smoothed speeds share most of their pings with their neighbours.
  return {
    persistence,
    correlation: Math.max(correlation, isSmoothed ? 1.4 * median(elapsed.filter(Number.isFinite)) : 0),
  };
}

/** A second hump in the gear's range is fishing too, for another species or in another tide, if it is this high. */
const SECOND_HUMP = 0.3;
/** A fast boat steams at over this many times the top speed of its gear. */
const FAST_BOAT = 2.4;

/** The least that a fit may reach, where it starts, and the most. */
type Start = readonly [least: number, start: number, most: number];
const times = (unit: number, [least, start, most]: Start): Start => [least * unit, start * unit, most * unit];

function state(activity: State["activity"], share: number, means: Start, deviations: Start): State {
  return {
    activity,
    share,
    mean: means[1],
    deviation: deviations[1],
    means: [means[0], means[2]],
    deviations: [deviations[0], deviations[2]],
  };
}

/** The states of a vessel that works in this pattern, placed by the humps of its own speeds. */
export function startingStates(pattern: Pattern, profile: SpeedProfile, series: SpeedSeries): State[] {
  const isSteady = pattern === "towed" || pattern === "hauled";
  const states = isSteady ? steadyStates(pattern === "towed", profile, series) : slowStates(pattern, profile);
  const total = sum(states.map(({ share }) => share));
  // A narrower curve would fit one of the steps in which speeds are reported.
  const floor = 0.6 * profile.step;
  return states.map((each) => {
    const deviations = [Math.max(floor, each.deviations[0]), Math.max(floor, each.deviations[1])] as const;
    return { ...each, share: each.share / total, deviations, deviation: within(each.deviation, deviations) };
  });
}

/** All slow work is fishing. Steaming is broad enough to take in the shooting of gear. */
function slowStates(pattern: Pattern, { steaming, range, humps, slowMedian }: SpeedProfile): State[] {
  const states = [
    state("fishing", 0.5, [0, slowMedian, range[1]], times(KNOT, [0.4, 1, 1.5])),
    state("steaming", 0.3, times(steaming, [0.7, 1, 1.2]), times(steaming, [0.05, 0.15, 0.3])),
  ];
  // A fast boat shoots its gear and moves between hauls far below its speed of steaming.
  if (steaming > FAST_BOAT * range[1]) {
    states.push(state("moving", 0.1, times(range[1], [1.25, 1.5, 2]), times(range[1], [0.25, 0.35, 0.6])));
  }
  // A scallop dredger that drifts for much of its time also tows far faster than that.
  const least = Math.max(2 * KNOT, slowMedian + KNOT);
  const tow = humps.find(({ speed }) => speed > least && speed < WELL_BELOW_STEAMING * steaming);
  if (pattern === "dredged" && tow && tow.height > SECOND_HUMP * humps[0].height)
    states.push(narrowState(tow.speed, 0.2));
  return states;
}

function narrowState(speed: number, share: number, widest = 0.7): State {
  return state("fishing", share, [speed - KNOT / 2, speed, speed + KNOT / 2], times(KNOT, [0.3, 0.4, widest]));
}

/** A narrow state of fishing, over broad ones for handling the gear and for moving between hauls. */
function steadyStates(isTowed: boolean, profile: SpeedProfile, { isBlended, isSmoothed }: SpeedSeries): State[] {
  const { steaming, range, humps } = profile;
  const [highest, second] = humps;
  const working = highest?.speed ?? (range[0] + range[1]) / 2;
  const gap = Math.max(KNOT, steaming - working);
  const states = [
    state(
      "moving",
      0.1,
      [working + 0.25 * gap, working + 0.5 * gap, working + 0.7 * gap],
      times(gap, [0.25, 0.3, 0.5]),
    ),
    state("steaming", 0.3, times(steaming, [0.8, 1, 1.2]), times(steaming, [0.05, 0.15, 0.2])),
  ];
  if (isBlended) {
    // A straight line over an hour cuts the turns of a tow and takes in its hauling, so only drifting is slower.
    const deviations: Start = [0.3 * KNOT, 0.25 * working + 0.2 * KNOT, 0.3 * working + 0.4 * KNOT];
    states.push(
      state("fishing", 0.5, [0.6 * working, 0.9 * working, working + KNOT / 2], deviations),
      state("handling", 0.05, [0, 0, 0], times(KNOT, isTowed ? [0.3, 0.5, 0.7] : [0.15, 0.15, 0.15])),
    );
  } else {
    states.push(
      narrowState(working, 0.4, isSmoothed ? 1.2 : undefined),
      isTowed
        ? state("handling", 0.15, times(working, [0, 0.25, 0.4]), times(KNOT, [0.6, 1, 1.5]))
        : state("handling", 0.15, times(working, [0, 0.2, 0.3]), times(KNOT, [0.3, 0.6, 1])),
    );
  }
  if (second && second.height > SECOND_HUMP * highest.height && second.speed < WELL_BELOW_STEAMING * steaming) {
    states.push(narrowState(second.speed, 0.1));
  }
  return states;
}
