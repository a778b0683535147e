import type { Place } from "../base/errors.js";
import type { Crs } from "../geo/crs.js";
import type { Polygons } from "../geo/polygons.js";
import { kind } from "./step.js";

/** Anything that has been projected. A step that reads a second input takes one, to project that input alike. */
export const PROJECTED = kind<{ crs: Crs }>("projected data");

/** Valid polygons in the working CRS. */
export interface Area {
  crs: Crs;
  /** All features merged, so that no ground counts twice. */
  polygons: Polygons;
  features: { name: string; polygons: Polygons }[];
  /** Where it was read from, if from a file. */
  place?: Place;
}

export const AREA = kind<Area>("area", PROJECTED);

/** The output of a step that only gives results and products. */
export const NOTHING = kind<null>("nothing");
