import type { Place } from "../../base/errors.js";
import type { Crs } from "../../geo/crs.js";
import type { Grid } from "../../geo/grid.js";
import type { XY } from "../../geo/projection.js";
import type { KrigingFit } from "../../kriging/fit-kriging.js";
import type { ModelledPoints } from "../../kriging/points.js";
import type { PointVariogram } from "../../kriging/variogram.js";
import { PROJECTED } from "../kinds.js";
import { kind } from "../step.js";

/** A quantity that can be looked up anywhere, such as the depth in a raster. */
export interface Surface {
  title: string;
  place: Place;
  /** Its values at positions in a CRS; NaN where it has none. */
  valuesAt(positions: XY, crs: Crs): Promise<Float64Array>;
}

export const RASTER = kind<Surface>("raster");

/** Finite values at points in the working CRS. */
export interface PointValues extends ModelledPoints {
  crs: Crs;
  /** What the values are, in words and without the unit: "Initial density". */
  title: string;
  unit?: string;
  /** Where they were read from, if from a file. */
  place?: Place;
  /** In metres: a map of these values needs no smaller cells, as when the points are a lattice. */
  finestCellSize?: number;
  /** Where `covariate` came from, and so where to find it for other places. */
  covariateSource?: Surface;
}

export const POINT_VALUES = kind<PointValues>("point values", PROJECTED);

export interface Variogram extends PointVariogram {
  crs: Crs;
  points: PointValues;
}

export const VARIOGRAM = kind<Variogram>("sample variogram", PROJECTED);

export interface FittedVariogram extends KrigingFit {
  crs: Crs;
  points: PointValues;
}

export const VARIOGRAM_FIT = kind<FittedVariogram>("variogram model", PROJECTED);

export interface KrigedSurface {
  crs: Crs;
  grid: Grid;
  /** One per cell; NaN outside the area. */
  prediction: Float64Array;
  variance: Float64Array;
  /** The area of the polygons in m², less any share of their cells that a raster masks. */
  area: number;
  /** The mean of the predictions. */
  mean: number;
}

export const KRIGED_SURFACE = kind<KrigedSurface>("kriged surface", PROJECTED);
