import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeCsv } from "../formats/write/csv.js";
import { jsonText } from "../formats/write/json.js";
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
  if (layers.length > 0) {
    const { writeMaps } = await import("./write-maps.js");
    run.products = [...run.products, ...(await writeMaps(folder, layers, tables, run, options.onProgress))];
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
