import type { Place } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import type { Crs } from "../../geo/crs.js";
import type { XY } from "../../geo/projection.js";
import type { CellEstimate } from "../../vms-depletion/cells/estimate.js";
import { PROJECTED } from "../kinds.js";
import { kind } from "../step.js";

/** The usable tows of an observer's log, in file order. `x` and `y` are their midpoints. */
export interface Tows extends XY {
  crs: Crs;
  place: Place;
  ids: string[];
  vessel?: LabelColumn;
  /** The same as the midpoints where the log has one position a tow. */
  start: XY;
  end: XY;
  startTime: Float64Array;
  /** Worked out from the distance where the log has no end time or duration. */
  endTime: Float64Array;
  /** Metres towed. */
  distance: Float64Array;
  /** 1 where the log gave neither a distance nor a speed. */
  isDistanceAssumed?: Uint8Array;
  catch: Float64Array;
  /** Catch per nautical mile. */
  catchRate: Float64Array;
  /** The mean of these tows in metres per second, which the whole fleet is taken to keep. */
  towSpeed: number;
  /** What the catch is counted in: "bushels". */
  catchUnit: string;
  /** The header of the log's catch column, which may name its unit. */
  catchHeader?: string;
}

/** What the fleet's catches are counted in, so that a survey can be brought into the same unit. */
export const CATCH_UNITS = kind<Pick<Tows, "crs" | "catchUnit" | "catchHeader">>("catch units", PROJECTED);

export const TOWS = kind<Tows>("tows", CATCH_UNITS);

export interface Cells {
  crs: Crs;
  /** Without those whose density is extrapolated. */
  accepted: CellEstimate[];
  radius: number;
  nodeSpacing: number;
  gearWidth: number;
  catchUnit: string;
}

export const CELLS = kind<Cells>("depletion cells", PROJECTED);

/** The stock before the season, in units of catch. Null where it cannot be estimated. */
export interface Abundance {
  total: number | null;
  interval: [low: number | null, high: number | null] | null;
}

export const ABUNDANCE = kind<Abundance>("abundance");

export const UNNAMED_CATCH_UNIT = "catch units";

export function densityUnit(catchUnit: string): string {
  return `${catchUnit}/nmi`;
}
