import type { LineString, MultiLineString, MultiPoint, MultiPolygon, Point, Polygon } from "geojson";
import type { Crs } from "../geo/crs.js";
import type { Grid } from "../geo/grid.js";
import type { Chart } from "./chart.js";
import type { Rows } from "./table.js";

export type Shape = Point | MultiPoint | LineString | MultiLineString | Polygon | MultiPolygon;

/** How values become colours. The breaks come from the data, the same in QGIS and in the report. */
export interface ColourScale {
  /**
   * Ramps of evenly changing lightness. Viridis and cividis run from dark to light, magma and blues from light to dark,
   * and diverging is centred on zero. Blues suits a surface under coloured points.
   */
  ramp: "viridis" | "magma" | "cividis" | "blues" | "diverging";
  /** `even` suits most values, `skewed` those that span orders of magnitude, and `counts` small whole numbers. */
  breaks?: "even" | "skewed" | "counts";
  /** Values above this get a class of their own in a warning colour, as efficiencies over 1 do. */
  markAbove?: number;
  /** A raster's zeros are left clear, as where there was no effort. */
  clearZero?: boolean;
}

export type VectorStyle =
  /**
   * One colour for all, as #rrggbb. Polygons are outlined, and filled faintly if `filled`. QGIS prints `labelColumn`.
   * A `backdrop` is Towpath's own land: opaque, beneath all else, and no result.
   */
  | { type: "plain"; colour: string; filled?: boolean; labelColumn?: string; backdrop?: boolean }
  /**
   * Coloured by a numeric column. Rows whose boolean column `mutedUnless` is false are small and grey.
   * If the run has a raster named `like`, its classes are used, so that a point can be read against that surface.
   */
  | { type: "graduated"; column: string; scale: ColourScale; mutedUnless?: string; like?: string };

interface MapLayer {
  /** The file's name without its ending. */
  name: string;
  /** In words, without the unit. */
  title: string;
  /** The heading under which the layer is listed: "Estimates", "Effort", "Data". */
  group: string;
  crs: Crs;
  /** Listed, but switched off at first. */
  hidden?: boolean;
}

/** Written as `<name>.geojson` in WGS 84, and into the GeoPackage, the QGIS project and the report's map. */
export interface VectorProduct extends MapLayer, Rows {
  kind: "vector";
  geometryType: "point" | "line" | "polygon";
  /** A row's valid geometry in `crs`. Writers ask for one at a time, so a layer need not fit in memory. */
  geometry: (row: number) => Shape | null;
  style: VectorStyle;
  /** The name of the raster whose contours these are. They are drawn finely, and the report switches both together. */
  contoursOf?: string;
  /** The figures that a click on the feature shows in the report. */
  details?: (row: number) => { title: string; chart: Chart }[];
}

export interface Band {
  /** In words, without the unit. */
  name: string;
  unit?: string;
  /** One per cell of the grid; NaN is no data. */
  values: Float32Array | Float64Array;
  /** A band after the first is listed as a layer of its own, switched off at first. These are its title and colours. */
  title?: string;
  scale?: ColourScale;
}

/** Written as `<name>.tif`, and into the QGIS project and the report's map. `scale` colours the first band. */
export interface RasterProduct extends MapLayer {
  kind: "raster";
  grid: Grid;
  bands: Band[];
  scale: ColourScale;
  /** Also write the first band's contour lines, as the layer `<name>-contours`. */
  contours?: boolean;
}

export type Layer = VectorProduct | RasterProduct;
