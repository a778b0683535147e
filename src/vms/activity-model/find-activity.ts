import { sum } from "../../numerics/statistics.js";
import { DEFAULT_BOTTOM_TIME, type FishingSpeeds, type SpeedRange } from "../activity.js";
import { type GearSpecs, vesselGears } from "../gear-table.js";
import type { Pings, SpeedSource } from "../pings.js";
import { SPEED_BINS } from "../speed-histogram.js";
import { type ActivityDoubt, activityDoubts, type VesselActivity } from "./doubts.js";
import { behaviourOfGear, type GearBehaviour, LONGEST_STOP } from "./gear-behaviour.js";
import { markMoorings } from "./moorings.js";
import { type SpeedSeries, spansOfGroups, speedSeries } from "./speed-series.js";
import { fitVessel } from "./vessel-model.js";

export interface ActivityOptions {
  speedSource: SpeedSource;
  /** A longer interval, in seconds, is no effort. */
  maxGap: number;
  /** Where to seek the speed of fishing, in place of the gear's usual speeds. A table of gears comes before it. */
  fishingSpeed?: SpeedRange;
  onProgress?: (done: number, total: number) => void;
}

export interface Activity extends Required<FishingSpeeds> {
  /** Each vessel with each of its gears, as `groups` numbers them. */
  vessels: VesselActivity[];
  doubts: ActivityDoubt[];
}

/** A vessel with fewer speeds than this has its states placed with the help of this many from others with its gear. */
const ENOUGH_SPEEDS = 200;
const BORROWED_SPEEDS = 20;

/** Gives each ping its probability of fishing, from a hidden Markov model of each vessel with each of its gears. */
export function findActivity(pings: Pings & { gearSpecs?: GearSpecs }, options: ActivityOptions): Activity {
  const { speedSource, fishingSpeed, onProgress } = options;
  const { codes, pairs } = vesselGears(pings);
  const spans = spansOfGroups(codes, pairs.length);
  const moored = new Uint8Array(codes.length);
  const probability = new Float32Array(codes.length);
  const vessels: VesselActivity[] = new Array(pairs.length);
  const fleets = new Map<string, { known?: GearBehaviour; counts: Float64Array }>();
  const waiting: (() => void)[] = [];

  for (const [group, pair] of pairs.entries()) {
    onProgress?.(group, pairs.length);
    const fleet = fleets.get(pair.gear) ?? { known: behaviourOfGear(pair.gear), counts: new Float64Array(SPEED_BINS) };
    fleets.set(pair.gear, fleet);
    const { known } = fleet;
    const longestStop = known?.longestStop ?? LONGEST_STOP;
    for (const span of spans[group]) markMoorings(pings, span, { speedSource, longestStop }, moored);
    const series = speedSeries(pings, spans[group], options, moored);
    addSpeeds(series, fleet.counts);
    const speeds = pings.gearSpecs?.specs[pings.gearSpecs.codes[spans[group][0]?.from]]?.speeds ?? fishingSpeed;
    const fit = (borrowed: number): void => {
      const fleetSpeeds = sum(fleet.counts);
      const counts = fleet.counts.map((count) => (borrowed * count) / Math.max(BORROWED_SPEEDS, fleetSpeeds));
      addSpeeds(series, counts);
      const model = fitVessel(series, counts, { known, speeds }, probability);
      const { isBlended, isSmoothed, bins } = series;
      vessels[group] = {
        ...pair,
        ...model,
        isGuessed: !known && !speeds,
        isBeyondSpeed: known?.isBeyondSpeed ?? false,
        isBlended,
        isSmoothed,
        speedCount: bins.length,
        fleetSpeedCount: fleetSpeeds,
        // Elsewhere the model has already left out the time between hauls.
        bottomTime: isBlended || model.pattern === "dredged" ? DEFAULT_BOTTOM_TIME : 1,
      };
    };
    if (series.bins.length >= ENOUGH_SPEEDS) fit(0);
    else waiting.push(() => fit(BORROWED_SPEEDS));
  }
  for (const fit of waiting) fit();

  return {
    probability,
    groups: codes,
    ranges: vessels.map((vessel) => vessel.fishingSpeeds),
    bottomTimes: vessels.map((vessel) => vessel.bottomTime),
    vessels,
    doubts: activityDoubts(vessels, speedSource === "derived" && !!pings.speed?.some((speed) => speed > 0)),
  };
}

function addSpeeds({ bins }: SpeedSeries, counts: Float64Array): void {
  for (let i = 0; i < bins.length; i++) counts[bins[i]]++;
}
