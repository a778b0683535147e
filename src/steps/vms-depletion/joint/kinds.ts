import type { Place } from "../../../base/errors.js";
import type { Crs } from "../../../geo/crs.js";
import type { Grid } from "../../../geo/grid.js";
import type { XY } from "../../../geo/projection.js";
import type { CatchLog } from "../../../vms-depletion/joint/catches.js";
import { kind } from "../../step.js";
import { ABUNDANCE, type Abundance, CATCH_UNITS } from "../kinds.js";

export interface Logbook extends CatchLog {
  crs: Crs;
  placeOf: (line: number) => Place;
  catchUnit: string;
  catchHeader?: string;
}

export const LOGBOOK = kind<Logbook>("logbook", CATCH_UNITS);

export interface JointStock extends Abundance {
  crs: Crs;
  grid: Grid;
  /** The initial density of each cell; NaN outside the area, and everywhere if there is no estimate. */
  density: Float64Array;
  /** The middles of the catches that were fitted. */
  towed: XY;
  catchUnit: string;
}

export const JOINT_STOCK = kind<JointStock>("joint estimate", ABUNDANCE);
