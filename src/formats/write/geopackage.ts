import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import sqlite, { type Database, type SQLiteValue } from "node-sqlite3-wasm";
import { messageOf } from "../../base/errors.js";
import { type Crs, parseCrs } from "../../geo/crs.js";
import type { Bounds } from "../../geo/grid.js";
import { partsOf } from "../../geo/shapes-in-degrees.js";
import type { VectorProduct } from "../../products/layer.js";
import { type Column, cellValue, type TableProduct } from "../../products/table.js";
import { GeometryEncoder } from "./geopackage-geometry.js";
import { quoted, SpatialIndex } from "./geopackage-index.js";
import { GEOPACKAGE_SCHEMA, STYLES_SCHEMA } from "./geopackage-schema.js";

const SQL_TYPES = { text: "TEXT", number: "DOUBLE", integer: "INTEGER", boolean: "BOOLEAN", time: "DATETIME" };
const GEOMETRY_TYPES = { point: "POINT", line: "MULTILINESTRING", polygon: "MULTIPOLYGON" };
/** Above every EPSG code. */
const FIRST_CUSTOM_SRS = 100_000;
/** On Windows this build of SQLite has 260 bytes for a path, with the endings of the files that it puts beside it. */
const MAX_PATH_BYTES = 240;

type Contents = readonly (VectorProduct | TableProduct)[];
type Styles = ReadonlyMap<VectorProduct, LayerStyle>;

/** How QGIS opens a layer. */
export interface LayerStyle {
  qml: string;
  /** Stated in place of the layer's true extent. The standard allows it: the box is only for a default view. */
  extent?: Bounds;
  /** Then a spatial index would be of no use. */
  isAlwaysDrawnWhole?: boolean;
}

/** Writes layers, each in its own CRS, and plain tables into one new GeoPackage. */
export function writeGeoPackage(path: string, products: Contents, styles: Styles = new Map()): void {
  if (Buffer.byteLength(resolve(path)) <= MAX_PATH_BYTES) return void writeDatabase(path, products, styles);
  const folder = mkdtempSync(join(tmpdir(), "towpath-"));
  try {
    writeDatabase(join(folder, "new.gpkg"), products, styles);
    copyFileSync(join(folder, "new.gpkg"), path);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function writeDatabase(path: string, products: Contents, styles: Styles): void {
  // SQLite would create it for its owner's eyes alone.
  writeFileSync(path, "");
  const database = new sqlite.Database(path);
  try {
    // A half-written file is thrown away whole, so it needs no journal.
    database.exec(
      `PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN; ${GEOPACKAGE_SCHEMA}`,
    );
    const srsIds = new Map<string, number>();
    const srsIdOf = ({ name, epsg, wkt }: Crs): number => {
      const id = epsg ?? srsIds.get(wkt) ?? FIRST_CUSTOM_SRS + srsIds.size;
      srsIds.set(wkt, id);
      database.run("INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)", [
        name,
        id,
        epsg ? "EPSG" : "NONE",
        id,
        wkt,
      ]);
      return id;
    };
    srsIdOf(parseCrs("EPSG:4326"));
    for (const product of products) {
      if (product.kind === "vector") addLayer(database, product, srsIdOf(product.crs), styles.get(product));
      else addTable(database, product);
    }
    addStyles(
      database,
      [...styles].filter(([layer]) => products.includes(layer)),
    );
    database.exec("COMMIT");
  } catch (error) {
    // SQLite has words of its own for a full disk.
    throw /disk (is full|I\/O error)/.test(messageOf(error))
      ? Object.assign(new Error(messageOf(error)), { code: "ENOSPC" })
      : error;
  } finally {
    database.close();
  }
}

function addTable(database: Database, table: TableProduct): void {
  insertRows(database, table);
  database.run(
    "INSERT INTO gpkg_contents (table_name, data_type, identifier, description) VALUES (?1, 'attributes', ?1, ?2)",
    [table.name, table.title],
  );
}

function addStyles(database: Database, styles: [VectorProduct, LayerStyle][]): void {
  if (styles.length > 0) database.exec(STYLES_SCHEMA);
  for (const [{ name }, { qml }] of styles) {
    database.run("INSERT INTO layer_styles (f_table_name, styleName, styleQML) VALUES (?, 'Towpath', ?)", [name, qml]);
  }
}

function addLayer(database: Database, layer: VectorProduct, srsId: number, style?: LayerStyle): void {
  const multi = layer.geometryType !== "point" || hasMultiPoints(layer);
  const type = layer.geometryType === "point" && multi ? "MULTIPOINT" : GEOMETRY_TYPES[layer.geometryType];
  const encoder = new GeometryEncoder(layer.geometryType, multi, srsId);
  const index = new SpatialIndex(layer.rowCount);
  const blobOf = (row: number): Uint8Array | null => {
    const shape = layer.geometry(row);
    const parts = shape ? partsOf(shape) : [];
    if (parts.length === 0) return null;
    const blob = encoder.encode(parts);
    index.add(row + 1, encoder.bounds);
    return blob;
  };
  insertRows(database, layer, { type, blobOf });
  if (!style?.isAlwaysDrawnWhole) index.write(database, layer.name);
  database.run(
    `INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id, min_x, min_y, max_x, max_y)
     VALUES (?1, 'features', ?1, ?2, ?3, ?4, ?5, ?6, ?7)`,
    [
      layer.name,
      layer.title,
      srsId,
      ...(style?.extent ?? encoder.extent).map((side) => (Number.isFinite(side) ? side : null)),
    ],
  );
  database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)", [layer.name, type, srsId]);
}

function hasMultiPoints({ rowCount, geometry }: VectorProduct): boolean {
  for (let row = 0; row < rowCount; row++) if (geometry(row)?.type === "MultiPoint") return true;
  return false;
}

function insertRows(
  database: Database,
  { name, columns, rowCount }: VectorProduct | TableProduct,
  geometry?: { type: string; blobOf(row: number): Uint8Array | null },
): void {
  const fields = [...(geometry ? [`geom ${geometry.type}`] : []), ...fieldDefinitions(columns)];
  database.exec(
    `CREATE TABLE ${quoted(name)} (${["fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL", ...fields].join(", ")})`,
  );
  const insert = database.prepare(`INSERT INTO ${quoted(name)} VALUES (NULL${", ?".repeat(fields.length)})`);
  try {
    const values: SQLiteValue[] = [];
    for (let row = 0; row < rowCount; row++) {
      let field = 0;
      if (geometry) values[field++] = geometry.blobOf(row);
      for (const column of columns) values[field++] = sqlValue(column, row);
      insert.run(values);
    }
  } finally {
    insert.finalize();
  }
}

/** SQLite's names ignore case, and a user's own columns may be called anything. */
function fieldDefinitions(columns: Column[]): string[] {
  const taken = new Set(["fid", "geom"]);
  return columns.map((column) => {
    let name = column.name.replaceAll("\0", "") || "field";
    while (taken.has(name.toLowerCase())) name += "_";
    taken.add(name.toLowerCase());
    return `${quoted(name)} ${SQL_TYPES[column.type]}`;
  });
}

function sqlValue(column: Column, row: number): SQLiteValue {
  const value = cellValue(column, row);
  if (typeof value === "boolean") return Number(value);
  return column.type === "time" && value !== null ? new Date(Math.round(Number(value) * 1000)).toISOString() : value;
}
