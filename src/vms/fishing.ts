import type { Crs } from "../geo/crs.js";
import type { XY } from "../geo/projection.js";
import type { EffortRule } from "./activity.js";
import type { Effort, SpeedSource } from "./pings.js";
import type { Legs } from "./tracks.js";

/** Effort while it is being worked out, with whatever has been learned of it so far. `sweepsOf` settles it. */
export interface Fishing extends Effort {
  crs: Crs;
  speedSource: SpeedSource;
  /** What decided the minutes. */
  rule: EffortRule;
  /** 0 for a ping that a filter left out. It has no effort, but the next ping's interval still begins at it. */
  selected?: Uint8Array;
  /** The times that the filters keep. */
  period?: [from: number, before: number];
  /** The share of the period's fishing that a filter left out for being another vessel's. */
  otherVesselsShare?: number;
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
  /** Its share of the landed value, and its engine's power in kW. NaN is not known. */
  value?: Float64Array;
  powerAt?: (row: number) => number;
  /** The square metres a minute of a gear whose area does not follow from a width, and NaN for any other. */
  seineAreaAt?: (row: number) => number;
  /** The share of the swept area in which the gear goes below the surface of the seabed. */
  subsurfaceShareAt?: (row: number) => number;
}

/** Places where effort lies. Point i carries `shares[i]` of the effort of the ping `rows[i]`. */
export interface EffortPoints extends XY {
  rows: Uint32Array;
  shares: Float64Array;
}
