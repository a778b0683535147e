import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeCsv } from "../formats/write/csv.js";
import { jsonText } from "../formats/write/json.js";
import type { Layer } from "../products/layer.js";
import type { Product } from "../products/product.js";
import type { RejectedRow } from "../products/result.js";
import type { FinishedRun } from "../products/run-record.js";
import { rowsOf, type TableProduct } from "../products/table.js";
import { resultsFile } from "./results-file.js";

export interface WriteOptions {
  rejected: Iterable<RejectedRow>[];
  report: boolean;
  onProgress(done: number, total: number): void;
}

/** Writes every file of a run into an empty folder, and lists them in the run's record. */
export async function writeRun(folder: string, finished: FinishedRun, options: WriteOptions): Promise<void> {
  const write = (name: string, content: string | Uint8Array): void => writeFileSync(join(folder, name), content);
  const run = { ...finished, products: await withContours(finished.products) };
  const tables = run.products.filter((product) => product.kind === "table");
  const layers = run.products.filter((product) => product.kind === "vector" || product.kind === "raster");

  for (const product of run.products) if (product.kind === "file") write(product.name, product.content());
  for (const table of [...tables, ...rejectedTable(options.rejected)])
    writeCsv(join(folder, `${table.name}.csv`), table);
  if (layers.length > 0) await writeMaps(folder, layers, tables, options);
  if (layers.length > 0) {
    const { qgisFiles } = await import("../formats/qgis/project.js");
    for (const { name, content } of qgisFiles(layers, run.description)) write(name, content);
  }

  const last = ["results.json", "run.json", ...(options.report ? ["report.html"] : [])];
  run.record.files = [...readdirSync(folder), ...last].sort();
  write("results.json", jsonText(resultsFile(run.record.pipeline, run.results, run.warnings)));
  write("run.json", jsonText(run.record));
  if (options.report) write("report.html", await (await import("../report/report.js")).renderReport(run));
}

export async function withContours(products: Product[]): Promise<Product[]> {
  if (!products.some((product) => product.kind === "raster" && product.contours)) return products;
  const { contourLayer } = await import("../products/contour-layer.js");
  return products.flatMap((product) =>
    product.kind === "raster" && product.contours ? [product, ...contourLayer(product)] : product,
  );
}

/** The rows that were set aside, as a table, if there are any. */
export function rejectedTable(groups: Iterable<RejectedRow>[]): TableProduct[] {
  const rows = groups.flatMap((group) => [...group]);
  const columns = rowsOf(rows, [
    { name: "file", type: "text" },
    { name: "line", type: "integer" },
    { name: "reason", type: "text" },
  ]);
  return rows.length === 0 ? [] : [{ kind: "table", name: "rejected", title: "Rows set aside", ...columns }];
}

async function writeMaps(
  folder: string,
  layers: Layer[],
  tables: TableProduct[],
  { onProgress }: WriteOptions,
): Promise<void> {
  const [{ writeGeoJson }, { writeGeoTiff }, { writeGeoPackage }] = await Promise.all([
    import("../formats/write/geojson.js"),
    import("../formats/write/geotiff.js"),
    import("../formats/write/geopackage.js"),
  ]);
  const rasters = layers.filter((layer) => layer.kind === "raster");
  const vectors = layers.filter((layer) => layer.kind === "vector");
  // A table that a layer repeats, row for row, is stored once.
  const attributes = tables.filter((table) => !table.csvOnly && !vectors.some((layer) => layer.name === table.name));
  const writeVectors = async (): Promise<void> => {
    for (const [index, layer] of vectors.entries()) {
      onProgress(index, vectors.length + 1);
      writeGeoJson(join(folder, `${layer.name}.geojson`), layer);
    }
    onProgress(vectors.length, vectors.length + 1);
    writeGeoPackage(join(folder, "results.gpkg"), [...vectors, ...attributes]);
  };
  // Rasters are compressed on other threads meanwhile. All must end before a failure lets the folder be removed.
  const writing = [...rasters.map((layer) => writeGeoTiff(join(folder, `${layer.name}.tif`), layer)), writeVectors()];
  for (const outcome of await Promise.allSettled(writing)) if (outcome.status === "rejected") throw outcome.reason;
}
