import type { Look } from "../../cartography/looks.js";
import type { Crs } from "../../geo/crs.js";
import type { Bounds, Grid } from "../../geo/grid.js";
import type { ColourClass } from "../../products/colour-classes.js";
import type { Drawing } from "../charts/drawing.js";

/** What the report hands to its script. All coordinates are metres in `crs`. */
export interface MapData {
  crs: Crs;
  opening: Bounds;
  /** In the order of the list beside the map. */
  layers: LayerData[];
}

export type LayerData = RasterData | VectorData;

interface CommonData {
  name: string;
  title: string;
  /** Layers of greater depth are drawn first. */
  depth: number;
  /** Absent from an empty layer. */
  bounds?: Bounds;
  /** Deflated, then base 64: a raster's Float32 values, or a vector layer's features as JSON. */
  packed: string;
}

export interface RasterData extends CommonData {
  kind: "raster";
  band: number;
  grid: Grid;
  classes: ColourClass[];
  /** What a value is divided by to be in the unit of the title. */
  unitSize: number;
}

export interface VectorData extends CommonData {
  kind: "vector";
  geometryType: "point" | "line" | "polygon";
  /** The metres in one unit of a feature's coordinates. */
  quantum: number;
  headings: string[];
  contoursOf?: string;
  /** Its features have charts, so one of them is selected at first, as an example. */
  hasDetails: boolean;
}

export interface FeatureData {
  /** Points, lines or rings, each as x, y, x, y …: a first position, then the step to each next one. */
  paths: number[][];
  look: Look;
  colour: string;
  /** One for each heading. */
  fields: string[];
  details?: { title: string; drawing: Drawing }[];
}
