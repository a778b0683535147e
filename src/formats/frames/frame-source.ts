import { blockParser } from "../cells/block-parser.js";
import type { Cells, Fault, StoredNumbers } from "../cells/cells.js";
import type { Feature, FeatureLayer } from "../features/feature-layer.js";
import { featureSource, POSITION } from "../features/feature-source.js";
import { checkFeatureCount } from "../files/limits.js";
import { BATCH_ROWS, columnsOf, SAMPLE_ROWS, type Source } from "../table/source.js";
import { type Batch, type Frame, type FrameColumn, numberColumn, textAt } from "./frame.js";

/** A frame as a table that is read a batch at a time. Only lines, which give several rows each, are held whole. */
export async function frameSource(frame: Frame, asTows: boolean): Promise<Source> {
  const { file, format, name, rowCount, spatial, units } = frame;
  if (spatial && !spatial.onlyPoints) return featureSource(await frameLayer(frame), asTows);
  const width = frame.header.length;
  const header = [...frame.header, ...(spatial ? [POSITION.lon, POSITION.lat] : [])];
  const slices = async function* (wanted: number[], rowLimit: number): AsyncIterable<Slice> {
    const own = wanted.filter((column) => column < width);
    for await (const batch of frame.batches(own, own.length < wanted.length, rowLimit)) yield* slicesOf(batch, width);
  };
  const sample: string[][] = [];
  for await (const slice of slices([...header.keys()], SAMPLE_ROWS)) {
    for (let row = 0; row < slice.rowCount; row++) sample.push(header.map((_, i) => textAt(slice.columns[i], row)));
  }
  return {
    file,
    format,
    header,
    units,
    sample,
    sampleIsWhole: rowCount <= SAMPLE_ROWS,
    layout: spatial && { name: format, signature: [], columns: { lon: [POSITION.lon], lat: [POSITION.lat] } },
    crs: spatial?.crs,
    decisions: name === undefined ? [] : [{ what: "Data frame", value: name, flag: "--layer" }],
    async read(fields, onBlock) {
      const parse = blockParser(fields);
      const wanted = [...new Set(fields.flatMap(columnsOf))];
      let done = 0;
      for await (const slice of slices(wanted, rowCount)) {
        const block = parse(packColumns(slice, wanted));
        onBlock({ ...block, firstLine: done + 1, progress: (done + slice.rowCount) / rowCount });
        done += slice.rowCount;
      }
    },
  };
}

/** The lines or polygons of a frame. */
export async function frameLayer(frame: Frame): Promise<FeatureLayer> {
  const { file, format, name, header, rowCount, spatial, units = [] } = frame;
  const features: Feature[] = [];
  // Points come here only when polygons are sought, and there may be millions.
  if (!spatial || spatial.onlyPoints) return { file, format, name, features };
  checkFeatureCount(rowCount, file);
  for await (const { columns, shapeAt, ...batch } of frame.batches([...header.keys()], true, rowCount)) {
    for (let row = 0; row < batch.rowCount; row++) {
      const properties = Object.fromEntries(header.map((title, i) => [title, textAt(columns[i], row)]));
      const shape = shapeAt?.(row) ?? null;
      features.push(
        typeof shape === "string" ? { geometry: null, properties, problem: shape } : { geometry: shape, properties },
      );
    }
  }
  const unitsByName = Object.fromEntries(header.flatMap((title, i) => (units[i] ? [[title, units[i]]] : [])));
  return { file, format, name, crs: spatial.crs, features, units: unitsByName };
}

/** Few enough rows to be parsed at once, with the coordinates of their points as the last two columns. */
interface Slice {
  rowCount: number;
  columns: FrameColumn[];
  faults: Map<number, Fault>;
}

function* slicesOf({ rowCount: total, columns: whole, shapeAt }: Batch, width: number): Iterable<Slice> {
  for (let first = 0; first < total; first += BATCH_ROWS) {
    const rowCount = Math.min(BATCH_ROWS, total - first);
    const columns = whole.map(
      (column): FrameColumn =>
        "textAt" in column
          ? { textAt: (row) => column.textAt(first + row) }
          : { ...column, values: column.values.subarray(first, first + rowCount) },
    );
    const faults = new Map<number, Fault>();
    if (shapeAt) {
      const x = new Float64Array(rowCount).fill(Number.NaN);
      const y = x.slice();
      for (let row = 0; row < rowCount; row++) {
        const shape = shapeAt(first + row);
        if (shape === null) faults.set(row, { reason: "the feature has no point", incomplete: true });
        else if (typeof shape === "string") faults.set(row, { reason: shape });
        else if (shape.type !== "Point") faults.set(row, { reason: `the feature is a ${shape.type} among points` });
        else [x[row], y[row]] = shape.coordinates;
      }
      columns[width] = numberColumn(x);
      columns[width + 1] = numberColumn(y);
    }
    yield { rowCount, columns, faults };
  }
}

/** Text is laid out as the parsers expect it, each distinct cell once. Numbers are handed over as they are. */
function packColumns({ rowCount, columns, faults }: Slice, wanted: number[]): Cells {
  const width = Math.max(0, ...wanted) + 1;
  const spans = new Int32Array(2 * width * rowCount);
  const stored: StoredNumbers[] = [];
  const places = new Map<string, [start: number, end: number]>();
  const texts: string[] = [];
  let length = 0;
  for (const index of wanted) {
    const column = columns[index];
    if (!("textAt" in column)) {
      stored[index] = column;
      continue;
    }
    for (let row = 0; row < rowCount; row++) {
      const text = column.textAt(row);
      let place = places.get(text);
      if (!place) {
        const escaped = text.trim().replaceAll('"', '""');
        place = [length, length + Buffer.byteLength(escaped)];
        places.set(text, place);
        texts.push(escaped);
        length = place[1] + 1;
      }
      spans[2 * (row * width + index)] = place[0];
      spans[2 * (row * width + index) + 1] = place[1];
    }
  }
  const rowStarts = new Int32Array(rowCount + 1).map((_, row) => 2 * width * row);
  const lines = new Uint32Array(rowCount).map((_, row) => row);
  return { bytes: Buffer.from(`${texts.join("\n")}\n`), rowCount, spans, rowStarts, lines, faults, stored };
}
