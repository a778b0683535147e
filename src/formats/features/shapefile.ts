import type { Geometry } from "geojson";
import { openShp } from "shapefile";
import { InputError } from "../../base/errors.js";
import { nestedRings } from "../../geo/nested-rings.js";
import { decodeBytes, isEncoding } from "../files/encoding.js";
import { damaged, readBytes, type StoredFile } from "../files/stored-file.js";
import type { ReadOptions } from "../table/schema.js";
import type { Feature, FeatureLayer } from "./feature-layer.js";

const [DELETED, END_OF_FIELDS] = [0x2a, 0x0d];
/** Other fields hold binary numbers, or the place of a memo in another file, and either could pass for a value. */
const STORED_AS_TEXT = /^[CDFLN]$/i;
const HEADER_BYTES = 100;
/**
 * Code pages by byte 29 of a .dbf. Those of Windows-1252 are left out: programs also write them over UTF-8, which
 * shows by itself.
 */
const LANGUAGE_DRIVERS = new Map<number | undefined, string>(
  Object.entries({
    cp437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
    cp850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
    cp852: [31, 34, 35, 64, 100, 135],
    cp857: [107, 136],
    cp860: [36],
    cp861: [103],
    cp863: [28, 108],
    cp865: [8, 23, 102],
    cp866: [38, 101],
    cp737: [106, 134],
    cp874: [80, 124],
    cp932: [19, 123],
    cp936: [77, 122],
    cp949: [78, 121],
    cp950: [79, 120],
    cp1250: [200],
    cp1251: [201],
    cp1253: [203],
    cp1254: [202],
    cp1255: [125],
    cp1256: [126],
    cp1257: [204],
    macintosh: [4],
  }).flatMap(([page, ids]) => ids.map((id) => [id, page] as const)),
);

/** Reads a shapefile with its .dbf, in the encoding of its .cpg and the CRS of its .prj. */
export async function readShapefile(file: StoredFile, options: ReadOptions): Promise<FeatureLayer> {
  const [shp, shx, dbf, prj, cpg] = await Promise.all(
    [file, ...[".shx", ".dbf", ".prj", ".cpg"].map(file.sibling)].map((part) => part && readBytes(part)),
  );
  const encoding = options.encoding ?? codePage(cpg) ?? options.shared?.encoding ?? LANGUAGE_DRIVERS.get(dbf?.[29]);
  try {
    const geometries = await readShapes(shp as Buffer, shx);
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

async function readShapes(shp: Buffer, shx: Buffer | undefined): Promise<(Geometry | null)[]> {
  if (2 * shp.readInt32BE(24) > shp.length) throw new Error("it is shorter than its header says");
  const source = await openShp(shx ? repacked(shp, shx) : shp);
  const geometries: (Geometry | null)[] = [];
  for (let next = await source.read(); !next.done; next = await source.read()) geometries.push(renested(next.value));
  return geometries;
}

/** The shapes that the index points to, in its order. An edit in place leaves the old shape behind in the .shp. */
function repacked(shp: Buffer, shx: Buffer): Buffer {
  if (2 * shx.readInt32BE(24) > shx.length) throw new Error("its .shx is shorter than its header says");
  const records = [shp.subarray(0, HEADER_BYTES)];
  let total = 0;
  for (let at = HEADER_BYTES; at + 8 <= 2 * shx.readInt32BE(24); at += 8) {
    const start = 2 * shx.readUInt32BE(at);
    const length = 8 + 2 * shp.readUInt32BE(start + 4);
    total += length;
    if (start < HEADER_BYTES || start + length > shp.length || total > shp.length)
      throw new Error("its .shx points beyond its shapes");
    const record = Buffer.from(shp.subarray(start, start + length));
    // The package looks for each record by its number.
    record.writeInt32BE(records.length, 0);
    records.push(record);
  }
  return Buffer.concat(records);
}

/** The package gives a hole to the first outer ring around it, which for an island's lake is the wrong one. */
function renested(geometry: Geometry | null): Geometry | null {
  if (geometry?.type !== "MultiPolygon") return geometry;
  return { type: "MultiPolygon", coordinates: nestedRings(geometry.coordinates.flat()) };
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
