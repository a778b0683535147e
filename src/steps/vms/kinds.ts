import type { Place } from "../../base/errors.js";
import type { Crs } from "../../geo/crs.js";
import type { Bounds, Grid } from "../../geo/grid.js";
import type { FishingSpeeds } from "../../vms/activity.js";
import type { PublishedCells } from "../../vms/confidentiality.js";
import type { Fishing } from "../../vms/fishing.js";
import type { GearSpecs, GearTable } from "../../vms/gear-table.js";
import type { LinkedPings } from "../../vms/logbook/link-pings.js";
import type { Pings, SpeedSource } from "../../vms/pings.js";
import type { Trip } from "../../vms/trips.js";
import { PROJECTED } from "../kinds.js";
import { kind } from "../step.js";

/** Pings in the working CRS, sorted by vessel and time. */
export interface FleetPings extends Pings, Partial<Pick<LinkedPings, "tripLog" | "logbookLine">> {
  crs: Crs;
  /** The first file that they came from. */
  place: Place;
  speedSource: SpeedSource;
  /** No output may describe fewer vessels. It travels with the pings, so that no step can be left untold. */
  minVessels: number;
  /** West, south, east and north in degrees, for as long as no ping has been dropped since it was measured. */
  extent?: Bounds;
  /** What a table of gears says of each ping's vessel and gear. */
  gearSpecs?: GearSpecs;
  gearTable?: GearTable;
  /** Where a line of `tripLog` is in its file. */
  placeOfLine?: (line: number) => Place;
}

export const PINGS = kind<FleetPings>("pings", PROJECTED);

/** All pings, each with its `minutes` of fishing (0 where it was not fishing), and the rule that decided. */
export interface FishingEffort extends FleetPings, Fishing {
  /** As the logbook's header gives it. */
  catchUnit?: string;
}

export const FISHING_EFFORT = kind<FishingEffort>("fishing effort", PINGS);

/** Fishing speeds for groups of pings. A group without a range takes the one that `find-fishing` is given. */
export interface GroupSpeeds extends Omit<FishingSpeeds, "ranges"> {
  ranges: (FishingSpeeds["ranges"][number] | undefined)[];
}

export const FISHING_SPEEDS = kind<GroupSpeeds>("fishing speeds");

/** Minutes of fishing per cell, NaN where there were none or they are withheld (`isPartial`). Null if no cell has any. */
export type EffortGrid = { crs: Crs; grid: Grid; minutes: Float64Array; isPartial: boolean } | null;

export const EFFORT_GRID = kind<EffortGrid>("effort grid");

/** What a table of cells shows, with the side of its cells if they are metric. Null if it withholds nothing. */
export const PUBLISHED_CELLS = kind<(PublishedCells & { cellSize?: number }) | null>("published cells");

export const TRIPS = kind<{ effort: FishingEffort; trips: Trip[]; fishingPings: number }>("trips");
