import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sqlite, { type Database } from "node-sqlite3-wasm";
import { InputError } from "../../base/errors.js";
import { damaged, readBytes, type StoredFile } from "../files/stored-file.js";
import type { Part } from "../table/part.js";
import type { Feature, FeatureLayer } from "./feature-layer.js";
import { parseGeopackageGeometry } from "./geopackage-geometry.js";

/** The feature and attribute tables of a GeoPackage. */
export async function geopackageLayers(file: StoredFile): Promise<Part<FeatureLayer>[]> {
  if (file.path && statSync(`${file.path}-wal`, { throwIfNoEntry: false })?.size) {
    throw new InputError(
      "It has changes that are not yet saved into it.",
      "Close it in QGIS, or wherever it is open.",
      { file: file.name },
    );
  }
  const bytes = await readBytes(file);
  // These two bytes ask for a write-ahead log, which this build of SQLite lacks and which is known to be empty.
  bytes.fill(1, 18, 20);
  const query = <T>(use: (database: Database) => T): T => withDatabase(bytes, file.name, use);
  const names = query((database) =>
    database.all(
      "SELECT table_name FROM gpkg_contents WHERE data_type IN ('features', 'attributes') AND table_name != 'layer_styles' ORDER BY rowid",
    ),
  );
  return names.map(({ table_name }) => {
    const name = String(table_name);
    return { name, open: () => query((database) => readLayer(database, file.name, name)) };
  });
}

/** Opens a private copy, since SQLite would put a lock beside the file, and the file may be in a zip. */
function withDatabase<T>(bytes: Buffer, file: string, use: (database: Database) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "towpath-"));
  let database: Database | undefined;
  try {
    writeFileSync(join(folder, "copy.gpkg"), bytes);
    database = new sqlite.Database(join(folder, "copy.gpkg"), { readOnly: true });
    return use(database);
  } catch (error) {
    throw error instanceof sqlite.SQLite3Error ? damaged(file, "GeoPackage", error) : error;
  } finally {
    database?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

function readLayer(database: Database, file: string, name: string): FeatureLayer {
  const isSpatial = database.get("SELECT 1 FROM gpkg_contents WHERE table_name = ? AND data_type = 'features'", name);
  const column =
    isSpatial &&
    database.get(
      "SELECT * FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ?",
      name,
    );
  const key = String(column?.column_name).toLowerCase();
  const features = database.all(`SELECT * FROM "${name.replaceAll('"', '""')}"`).map((row): Feature => {
    const cells = Object.entries(row);
    const blob = cells.find(([header]) => header.toLowerCase() === key)?.[1];
    const properties = Object.fromEntries(cells.filter(([header]) => header.toLowerCase() !== key));
    const geometry = blob instanceof Uint8Array ? parseGeopackageGeometry(blob) : null;
    return typeof geometry === "string" ? { geometry: null, properties, problem: geometry } : { geometry, properties };
  });
  const definition = [column?.definition, column?.definition_12_063].find((text) => text && text !== "undefined");
  // The ids 0 and −1 stand for a CRS that is not known.
  const crs =
    definition && Number(column?.srs_id) > 0 && !/^(LOCAL_CS|ENGCRS)/.test(String(definition))
      ? String(definition)
      : undefined;
  return { file, format: "GeoPackage", name, crs, features };
}
