// A run's products as plain values, for a program that wants them without the files.
import type { Feature, FeatureCollection, MultiPolygon } from "geojson";
import { once } from "../base/once.js";
import { formatTime } from "../base/text.js";
import { shapesInDegrees } from "../geo/shapes-in-degrees.js";
import type { RasterProduct, VectorProduct } from "../products/layer.js";
import type { Product } from "../products/product.js";
import { type CellValue, cellValue, type Rows } from "../products/table.js";

/** A row of a table, by column. A missing value is `null`, and a time is ISO 8601 text in UTC. */
export type Row = Record<string, CellValue>;

/** Bands of values on a grid in a CRS, as `writeGeoTiff` takes them. NaN is no data. */
export type Raster = Pick<RasterProduct, "crs" | "grid" | "bands">;

/** These are named so that Turf's functions for polygons take them without a cast. */
type PolygonLayers = Record<"area" | "effective-area" | "study-site" | "swept", FeatureCollection<MultiPolygon>>;

/** What a run would write, each under its file's name without the extension. Each is built when it is first read. */
export interface RunOutputs {
  tables: Record<string, Row[]>;
  /** In degrees of WGS 84. */
  layers: Record<string, FeatureCollection> & PolygonLayers;
  rasters: Record<string, Raster>;
}

export function heldOutputs(products: readonly Product[]): RunOutputs {
  const outputs = { tables: {}, layers: {}, rasters: {} };
  const offer = (among: object, name: string, build: () => unknown): void =>
    void Object.defineProperty(among, name, { enumerable: true, configurable: true, get: once(build) });
  for (const product of products) {
    const { kind } = product;
    if (kind === "table") offer(outputs.tables, product.name, () => rowObjects(product));
    const rows = kind === "file" && product.rows;
    if (rows) offer(outputs.tables, product.name.split(".")[0], () => rowObjects(rows));
    if (kind === "vector") offer(outputs.layers, product.name, () => featureCollection(product));
    if (kind === "raster") offer(outputs.rasters, product.name, () => rasterOf(product));
  }
  return outputs as RunOutputs;
}

function rowObjects({ rowCount, columns }: Rows): Row[] {
  return Array.from({ length: rowCount }, (_, row) =>
    Object.fromEntries(
      columns.map((column) => {
        const value = cellValue(column, row);
        return [column.name, column.type === "time" && typeof value === "number" ? formatTime(value) : value];
      }),
    ),
  );
}

function featureCollection(layer: VectorProduct): FeatureCollection {
  const rows = rowObjects(layer);
  const shapes = shapesInDegrees(
    rows.map((_, row) => layer.geometry(row)),
    layer.crs,
  );
  // As in the file, a feature with nothing to draw has a null geometry, which Turf skips.
  const features = rows.map((properties, row) => ({ type: "Feature", properties, geometry: shapes[row] }) as Feature);
  return { type: "FeatureCollection", features };
}

function rasterOf({ crs, grid, bands }: RasterProduct): Raster {
  return { crs, grid, bands: bands.map(({ name, unit, values }) => ({ name, unit, values })) };
}
