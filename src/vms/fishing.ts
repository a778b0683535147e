import { MINUTE } from "../numerics/units.js";
import type { EffortPoints } from "./effort-points.js";
import { type Effort, type SpeedSource, speedAt } from "./pings.js";
import type { Legs } from "./tracks.js";

/** Effort, with whatever later steps have learned about it. */
export interface Fishing extends Effort {
  speedSource: SpeedSource;
  /** 0 for a ping that a filter left out. It has no effort, but the next ping's interval still begins at it. */
  selected?: Uint8Array;
  /** The path from each ping's predecessor to it; straight lines if absent. */
  legs?: Legs;
  /** Whether a ping's effort lies along its leg, instead of at the ping. */
  spread?: boolean;
  /** Narrows each chunk of effort points to those that count. Unlike a filter of pings, it can cut a leg. */
  only?: (points: EffortPoints) => EffortPoints;
  /** The gear's width at a fishing ping, in metres. */
  widthAt?: (row: number) => number;
  /** Each ping's share of the logbook's catch. */
  catch?: Float64Array;
}

/** Gear width × speed × time on the bottom, in square metres. A derived speed is measured along the leg. */
export function sweptAreaAt(fishing: Fishing, row: number): number {
  const { widthAt, legs, speed, speedSource, time, minutes } = fishing;
  if (widthAt === undefined) return Number.NaN;
  const reported = speedSource === "reported" && speed !== undefined && speed[row] >= 0;
  const metresPerSecond =
    legs === undefined || reported
      ? speedAt(fishing, row, speedSource)
      : legs.length(row) / (time[row] - time[row - 1]);
  return widthAt(row) * metresPerSecond * minutes[row] * MINUTE;
}
