import { formatTime } from "../../base/text.js";
import { partsOf, shapesInDegrees } from "../../geo/shapes-in-degrees.js";
import type { Shape, VectorProduct } from "../../products/layer.js";
import { type Column, cellValue } from "../../products/table.js";
import { writeTextFile } from "./text-file.js";

const VERTICES_PER_BATCH = 20_000;

/** Rows, each with a geometry in a CRS. */
export type Features = Pick<VectorProduct, "crs" | "rowCount" | "columns" | "geometry">;

/** Streams a layer to an RFC 7946 file, one feature a line. */
export function writeGeoJson(path: string, layer: Features): void {
  writeTextFile(path, geoJsonLines(layer));
}

function* geoJsonLines(layer: Features): Generator<string> {
  const keys = layer.columns.map((column, i) => `${i > 0 ? "," : ""}${JSON.stringify(column.name)}:`);
  yield '{"type":"FeatureCollection","features":[';
  for (let row = 0; row < layer.rowCount; ) {
    for (const shape of shapesInDegrees(batchFrom(layer, row), layer.crs)) {
      let properties = "";
      for (let i = 0; i < keys.length; i++) properties += keys[i] + jsonValue(layer.columns[i], row);
      yield `${row > 0 ? "," : ""}\n{"type":"Feature","properties":{${properties}},"geometry":${JSON.stringify(shape)}}`;
      row++;
    }
  }
  yield "\n]}\n";
}

function batchFrom({ rowCount, geometry }: Features, firstRow: number): (Shape | null)[] {
  const batch: (Shape | null)[] = [];
  for (let vertices = 0; firstRow + batch.length < rowCount && vertices < VERTICES_PER_BATCH; vertices++) {
    const shape = geometry(firstRow + batch.length);
    batch.push(shape);
    for (const paths of shape ? partsOf(shape) : []) for (const path of paths) vertices += path.length;
  }
  return batch;
}

function jsonValue(column: Column, row: number): string {
  const value = cellValue(column, row);
  if (typeof value !== "number") return JSON.stringify(value);
  if (column.type === "time") return `"${formatTime(value)}"`;
  // GDAL types a field by its spelling, so a real number keeps its point.
  return column.type === "number" && Number.isSafeInteger(value) ? `${value}.0` : String(value);
}
