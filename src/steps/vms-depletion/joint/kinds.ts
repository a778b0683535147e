import type { Crs } from "../../../geo/crs.js";
import type { Grid } from "../../../geo/grid.js";
import type { XY } from "../../../geo/projection.js";
import { kind } from "../../step.js";
import { ABUNDANCE, type Abundance } from "../kinds.js";

export interface JointStock extends Abundance {
  crs: Crs;
  grid: Grid;
  /** The initial density of each cell; NaN outside the area, and everywhere if there is no estimate. */
  density: Float64Array;
  /** The midpoints of the tows that were fitted. */
  towed: XY;
  catchUnit: string;
}

export const JOINT_STOCK = kind<JointStock>("joint estimate", ABUNDANCE);
