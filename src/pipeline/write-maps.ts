import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isBackdrop } from "../cartography/map-contents.js";
import { mapSheet } from "../cartography/map-sheet.js";
import { qgisFiles, vectorStyles } from "../formats/qgis/project.js";
import { BACKGROUND_GEOPACKAGE, RESULTS_GEOPACKAGE } from "../formats/qgis/references.js";
import { writeGeoJson } from "../formats/write/geojson.js";
import { writeGeoPackage } from "../formats/write/geopackage.js";
import { writeGeoTiff } from "../formats/write/geotiff.js";
import type { Layer } from "../products/layer.js";
import type { FinishedRun } from "../products/run-record.js";
import type { TableProduct } from "../products/table.js";

/** Writes a run's layers and its QGIS project. Returns the land that is in view, if any is, for the report. */
export async function writeMaps(
  folder: string,
  layers: Layer[],
  tables: TableProduct[],
  run: FinishedRun,
  onProgress: (done: number, total: number) => void,
): Promise<Layer[]> {
  const rasters = layers.filter((layer) => layer.kind === "raster");
  const vectors = layers.filter((layer) => layer.kind === "vector");
  // A table that a layer repeats, row for row, is stored once.
  const attributes = tables.filter((table) => !table.csvOnly && !vectors.some((layer) => layer.name === table.name));
  const writeVectors = async (): Promise<Layer[]> => {
    for (const [index, layer] of vectors.entries()) {
      onProgress(index, vectors.length + 1);
      writeGeoJson(join(folder, `${layer.name}.geojson`), layer);
    }
    onProgress(vectors.length, vectors.length + 1);
    const sheet = mapSheet(layers);
    const styles = vectorStyles(sheet);
    const background = [...styles.keys()].filter(isBackdrop);
    writeGeoPackage(join(folder, RESULTS_GEOPACKAGE), [...vectors, ...attributes], styles);
    if (background.length > 0) writeGeoPackage(join(folder, BACKGROUND_GEOPACKAGE), background, styles);
    for (const { name, content } of qgisFiles(sheet, run)) writeFileSync(join(folder, name), content);
    return sheet.land ? [sheet.land] : [];
  };
  // Rasters are compressed on other threads meanwhile. All must end before a failure lets the folder be removed.
  const compressing = rasters.map((layer) => writeGeoTiff(join(folder, `${layer.name}.tif`), layer));
  const land = writeVectors();
  for (const outcome of await Promise.allSettled([...compressing, land])) {
    if (outcome.status === "rejected") throw outcome.reason;
  }
  return land;
}
