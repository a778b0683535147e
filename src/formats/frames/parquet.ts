import { closeSync, openSync, readSync } from "node:fs";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import {
  type AsyncBuffer,
  type ColumnData,
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { InputError } from "../../base/errors.js";
import { zstandardDecoder } from "../files/compression.js";
import { partitionsOf } from "../files/copies.js";
import type { DataFile } from "../files/find-files.js";
import { checkUnzippedSize } from "../files/limits.js";
import { damaged, readBytes } from "../files/stored-file.js";
import type { Batch, Frame, FrameColumn } from "./frame.js";
import { geometryColumn } from "./geoparquet.js";
import { columnOf, joined, lengthOf, PARSERS, type Pages } from "./parquet-columns.js";
import { checkPages } from "./parquet-pages.js";

/** Decoded at a time. */
const MAX_BATCH_ROWS = 1 << 18;

/** A Parquet file, read a row group at a time, and only in the columns that are wanted. */
export async function parquetFrame(stored: DataFile, maxUnzippedSize: number | undefined): Promise<Frame> {
  const explained = (error: unknown): never => {
    throw error instanceof InputError ? error.at({ file: stored.name }) : damaged(stored.name, "Parquet file", error);
  };
  const file = await randomAccess(stored);
  const { metadata, fields, geometry } = await readFooter(file).catch(explained);
  const partitions = partitionsOf(stored).filter(([name]) => !fields.some(({ element }) => element.name === name));
  const codecs = await codecsFor(metadata);

  const readColumn = async (name: string, rowStart: number, rowEnd: number): Promise<Pages> => {
    const chunks: ColumnData[] = [];
    const reading = { file, metadata, compressors: codecs, parsers: PARSERS, utf8: false, geoparquet: false };
    await parquetRead({ ...reading, columns: [name], rowStart, rowEnd, onChunk: (chunk) => chunks.push(chunk) });
    // The first and last pages may reach beyond the rows that were asked for.
    const pages = chunks
      .filter((chunk) => chunk.rowEnd > rowStart && chunk.rowStart < rowEnd)
      .map(({ columnData, rowStart: first, rowEnd: end }) =>
        first >= rowStart && end <= rowEnd
          ? columnData
          : columnData.slice(Math.max(0, rowStart - first), rowEnd - first),
      );
    if (lengthOf(pages) !== rowEnd - rowStart) throw new Error(`the column ${name} lacks some of its rows`);
    return pages;
  };
  const readBatch = async (wanted: number[], withShapes: boolean, first: number, end: number): Promise<Batch> => {
    const columns: FrameColumn[] = [];
    for (const index of wanted) {
      const field = fields.at(index);
      if (!field) columns[index] = { textAt: () => partitions[index - fields.length][1] };
      else if (field.children.length > 0) columns[index] = { textAt: () => "(list or structure)" };
      else columns[index] = columnOf(await readColumn(field.element.name, first, end), field.element);
    }
    const shapes = withShapes && geometry && joined(await readColumn(geometry.name, first, end));
    return { rowCount: end - first, columns, shapeAt: shapes ? (row) => geometry.shapeOf(shapes[row]) : undefined };
  };
  const batches: Frame["batches"] = async function* (wanted, withShapes, rowLimit) {
    const names = [...wanted.map((index) => fields.at(index)?.element.name), withShapes && geometry?.name];
    let first = 0;
    let unzipped = 0;
    for (const group of metadata.row_groups) {
      for (const { meta_data: chunk } of group.columns) {
        if (!chunk || !names.includes(chunk.path_in_schema[0]) || first >= rowLimit) continue;
        unzipped += Number(chunk.total_uncompressed_size);
        checkUnzippedSize(unzipped, stored.name, maxUnzippedSize);
        await checkPages(file, chunk, Number(group.num_rows)).catch(explained);
      }
      const end = Math.min(rowLimit, first + Number(group.num_rows));
      for (; first < end; first = Math.min(end, first + MAX_BATCH_ROWS))
        yield await readBatch(wanted, withShapes, first, Math.min(end, first + MAX_BATCH_ROWS)).catch(explained);
    }
  };

  const rowCount = Number(metadata.num_rows);
  const frame: Frame = {
    file: stored.name,
    format: geometry ? "GeoParquet" : "Parquet",
    rowCount,
    header: [...fields.map(({ element }) => element.name.trim()), ...partitions.map(([name]) => name)],
    batches,
  };
  if (!geometry) return frame;
  let onlyPoints = geometry.types.every((type) => /^Point\b/.test(type));
  // A file need not list its types of geometry.
  for await (const batch of geometry.types.length === 0 ? batches([], true, 1000) : []) {
    const shapes = Array.from({ length: batch.rowCount }, (_, row) => batch.shapeAt?.(row));
    onlyPoints &&= shapes.every((shape) => !shape || typeof shape === "string" || shape.type === "Point");
  }
  return { ...frame, spatial: { crs: geometry.crs, onlyPoints } };
}

async function readFooter(file: AsyncBuffer): Promise<{
  metadata: FileMetaData;
  fields: ReturnType<typeof parquetSchema>["children"];
  geometry: ReturnType<typeof geometryColumn>;
}> {
  const metadata = await parquetMetadataAsync(file, { geoparquet: false, parsers: PARSERS });
  const counts = metadata.row_groups.map((group) => Number(group.num_rows));
  if (counts.some((count) => !(count >= 0)) || counts.reduce((a, b) => a + b, 0) !== Number(metadata.num_rows))
    throw new Error("its counts of rows disagree");
  if (metadata.row_groups.some(({ columns }) => columns.some((chunk) => !chunk.meta_data?.path_in_schema?.length)))
    throw new Error("a column is not described");
  const all = parquetSchema(metadata).children;
  if (all.some(({ element }) => typeof element.name !== "string")) throw new Error("a column has no name");
  const geometry = geometryColumn(metadata, all);
  return { metadata, fields: all.filter(({ element }) => element.name !== geometry?.name), geometry };
}

/** A file inside a zip can only be read from its start, so it is held in memory. */
async function randomAccess(stored: DataFile): Promise<AsyncBuffer> {
  const { path } = stored;
  const whole = path === undefined ? await readBytes(stored) : undefined;
  const byteLength = whole?.length ?? stored.size;
  return {
    byteLength,
    slice(start, end = byteLength) {
      const bytes = new Uint8Array(Math.min(end, byteLength) - start);
      if (path === undefined) {
        whole?.copy(bytes, 0, start, end);
        return bytes.buffer;
      }
      const descriptor = openSync(path, "r");
      try {
        readSync(descriptor, bytes, 0, bytes.length, start);
      } finally {
        closeSync(descriptor);
      }
      return bytes.buffer;
    },
  };
}

/** The fastest decoder for each codec. None may unpack more than its page says that it holds. */
async function codecsFor({ row_groups }: FileMetaData): Promise<Compressors> {
  const hasZstandard = row_groups.some(({ columns }) => columns.some((chunk) => chunk.meta_data?.codec === "ZSTD"));
  const zstandard = hasZstandard ? await zstandardDecoder() : undefined;
  return {
    ...compressors,
    GZIP: (bytes, length) => gunzipSync(bytes, { maxOutputLength: length || 1 }),
    BROTLI: (bytes, length) => brotliDecompressSync(bytes, { maxOutputLength: length || 1 }),
    ...(zstandard && { ZSTD: (bytes, length) => (length > 0 ? zstandard.decode(bytes, length) : new Uint8Array()) }),
  };
}
