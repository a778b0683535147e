import type { Geometry } from "geojson";
import { openShp } from "shapefile";
import { InputError } from "../../base/errors.js";
import { decodeBytes, isEncoding } from "../files/encoding.js";
import { damaged, readBytes, type StoredFile } from "../files/stored-file.js";
import type { ReadOptions } from "../table/schema.js";
import type { Feature, FeatureLayer } from "./layers.js";

const [DELETED, END_OF_FIELDS] = [0x2a, 0x0d];
/** Other fields hold binary numbers, or the place of a memo in another file, and either could pass for a value. */
const STORED_AS_TEXT = /^[CDFLN]$/i;

/** Reads a shapefile with its .dbf, in the encoding of its .cpg and the CRS of its .prj. */
export async function readShapefile(file: StoredFile, options: ReadOptions): Promise<FeatureLayer> {
  const [shp, dbf, prj, cpg] = await Promise.all(
    [file, ...[".dbf", ".prj", ".cpg"].map(file.sibling)].map((part) => part && readBytes(part)),
  );
  const encoding = options.encoding ?? codePage(cpg) ?? options.shared?.encoding;
  try {
    const geometries = await readShapes(shp as Buffer);
    const records = dbf ? readDbf(dbf, encoding) : geometries.map(() => ({}));
    if (records.length !== geometries.length) {
      throw new Error(`it has ${geometries.length} shapes, but its .dbf has ${records.length} records`);
    }
    const features = records.flatMap((properties, i): Feature[] =>
      properties ? [{ geometry: geometries[i], properties }] : [],
    );
    return { file: file.name, format: "shapefile", crs: (prj && decodeBytes(prj).trim()) || undefined, features };
  } catch (error) {
    throw error instanceof InputError ? error : damaged(file.name, "shapefile", error);
  }
}

async function readShapes(bytes: Buffer): Promise<(Geometry | null)[]> {
  if (2 * bytes.readInt32BE(24) > bytes.length) throw new Error("it is shorter than its header says");
  const source = await openShp(bytes);
  const geometries: (Geometry | null)[] = [];
  for (let next = await source.read(); !next.done; next = await source.read()) geometries.push(next.value);
  return geometries;
}

/** A .cpg holds a name such as UTF-8, or a number such as 1252 or 88591. */
function codePage(cpg: Buffer | undefined): string | undefined {
  const name = cpg
    ?.toString()
    .trim()
    .replace(/^(ansi|oem) /i, "")
    .replace(/^65001$|^utf-?8$/i, "UTF-8")
    .replace(/^8859-?/, "iso-8859-");
  return name && isEncoding(name) ? name : undefined;
}

/**
 * Each record's cells as text, or undefined if it is deleted. The shapefile package would make dates depend on the
 * machine's zone, round long ids, keep deleted records and misread Windows-1252.
 */
function readDbf(bytes: Buffer, encoding: string | undefined): (Record<string, string> | undefined)[] {
  const [count, headerLength, recordLength] = [bytes.readUInt32LE(4), bytes.readUInt16LE(8), bytes.readUInt16LE(10)];
  if (headerLength + count * Math.max(1, recordLength) > bytes.length)
    throw new Error("its .dbf is shorter than its header says");
  const text = (start: number, length: number): string =>
    decodeBytes(bytes.subarray(start, start + length), encoding)
      .split("\0")[0]
      .trim();
  const fields: { name: string; type: string; offset: number; length: number }[] = [];
  for (
    let at = 32, offset = 1;
    at + 32 <= headerLength && bytes[at] !== END_OF_FIELDS;
    offset += bytes[at + 16], at += 32
  ) {
    fields.push({ name: text(at, 11), type: text(at + 11, 1), offset, length: bytes[at + 16] });
  }
  if (fields.some(({ offset, length }) => offset + length > recordLength) || (bytes[0] & 7) === 4)
    throw new Error("the fields of its .dbf are not laid out as in dBase III to 5");
  return Array.from({ length: count }, (_, record) => {
    const start = headerLength + record * recordLength;
    if (bytes[start] === DELETED) return undefined;
    return Object.fromEntries(
      fields.map(({ name, type, offset, length }) => [name, tidyCell(text(start + offset, length), type)]),
    );
  });
}

function tidyCell(text: string, type: string): string {
  if (!STORED_AS_TEXT.test(type)) return "(binary or memo field)";
  if (type === "D") return text.replace(/^0+$/, "").replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (type !== "N" && type !== "F") return text;
  return text.startsWith("*") ? "" : /[.e]/i.test(text) && Number.isFinite(Number(text)) ? String(Number(text)) : text;
}
