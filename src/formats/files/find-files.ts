import { isUtf8 } from "node:buffer";
import { readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { createGunzip } from "node:zlib";
import { InputError } from "../../base/errors.js";
import { naturalOrder } from "../values/natural-order.js";
import { markedEncoding, transcoded } from "./encoding.js";
import { heldFile } from "./held-data.js";
import { checkDocumentSize } from "./limits.js";
import { diskFile, inflated, PIECE_BYTES, readBytes, type StoredFile, statOf } from "./stored-file.js";

export type Format = "delimited" | "xlsx" | "geojson" | "shapefile" | "geopackage" | "gpx" | "nmea" | "naf" | "rows";

/** A file whose format is known. Text has been turned into UTF-8, unless it is Windows-1252. */
export interface DataFile extends StoredFile {
  format: Format;
  /** Of text, in words. */
  encoding?: string;
  /** Of the format "rows", which a program holds in memory. */
  rows?: readonly object[];
}

export interface FileOptions {
  /** Used where no byte-order mark says otherwise. */
  encoding?: string;
  maxUnzippedSize?: number;
}

const HEAD_BYTES = 1 << 15;
/** Parts of other files, and what systems and programs leave lying about. */
const NOT_DATA =
  /(^|\/)(\.|~\$|__MACOSX\/|thumbs\.db$|desktop\.ini$)|\/$|\.(dbf|shx|prj|cpg|qpj|qmd|qix|sbn|sbx|shp\.xml|csvt|gpkg-(wal|shm))$/i;
const DOCUMENTS = /(^|\/)(readme|licen[cs]e)[^/]*$|\.(md|pdf|docx?|html?|png|jpe?g|tiff?|qgs|qgz|qml|ya?ml|r|py)$/i;

/** The data files that some paths stand for: folders and zip files are opened, and gzip is undone. */
export async function findFiles(
  paths: readonly string[],
  options: FileOptions,
  warn: (message: string) => void,
): Promise<DataFile[]> {
  const dataAmong = (names: string[], container: string): string[] => {
    const listed = names.filter((name) => !NOT_DATA.test(name)).sort(naturalOrder);
    const data = listed.filter((name) => !DOCUMENTS.test(name));
    for (const name of listed)
      if (DOCUMENTS.test(name)) warn(`${join(container, name)} is not data, so it was not read.`);
    if (data.length > 0) return data;
    throw new InputError("It holds no data files.", "Give a file, or a folder or zip of files.", { file: container });
  };
  const found: DataFile[] = [];
  const visit = async (file: StoredFile): Promise<void> => {
    const head = await readBytes(file, HEAD_BYTES);
    if (head[0] === 0x1f && head[1] === 0x8b && file.path) {
      const gunzip = (): ReturnType<StoredFile["pieces"]> =>
        inflated(file, createGunzip({ chunkSize: PIECE_BYTES }), options.maxUnzippedSize);
      return visit({ ...file, path: undefined, pieces: gunzip });
    }
    if (!startsWith(head, "PK\x03\x04", "PK\x05\x06")) return void found.push(await identify(file, head, options));
    if (!file.path) return void found.push({ ...file, format: nestedWorkbook(file) });
    const entries = (await import("./zip.js")).zipEntries(file.path, file.size, options.maxUnzippedSize);
    const byName = new Map(entries.map((entry) => [entry.entryName, entry]));
    if (byName.has("content.xml") || byName.has("doc.kml")) throw unsupported(file);
    if (byName.has("xl/workbook.xml")) {
      const unzippedSize = entries.reduce((bytes, entry) => bytes + entry.unzippedSize, 0);
      checkDocumentSize(unzippedSize, file.name);
      return void found.push({ ...file, format: "xlsx" });
    }
    for (const name of dataAmong([...byName.keys()], file.name)) await visit(byName.get(name) as StoredFile);
  };
  const visitPath = async (path: string): Promise<void> => {
    const held = heldFile(path);
    if (held) return void found.push(held);
    if (!statOf(path).isDirectory()) return visit(mainFile(diskFile(path)));
    for (const name of dataAmong(readdirSync(path), path)) await visitPath(join(path, name));
  };
  for (const path of paths) await visitPath(path);
  // A pattern such as tows.* names each part of a shapefile, and so the shapefile itself several times.
  return [...new Map(found.map((file) => [file.name, file])).values()];
}

function mainFile(file: StoredFile): StoredFile {
  return (/\.(dbf|shx|prj|cpg)$/i.test(file.name) && file.sibling(".shp")) || file;
}

function nestedWorkbook(file: StoredFile): Format {
  if (extname(file.name).toLowerCase() === ".xlsx") return "xlsx";
  throw unsupported(file);
}

async function identify(stored: StoredFile, head: Buffer, options: FileOptions): Promise<DataFile> {
  if (head.length === 0) throw new InputError("The file is empty.", "Export it again.", { file: stored.name });
  if (startsWith(head, "SQLite format 3\0")) return { ...stored, format: "geopackage" };
  if (startsWith(head, "\0\0\x27\x0a")) return { ...stored, format: "shapefile" };
  const declared = /^<\?xml[^>]*encoding=["'](windows-125[013-8]|iso-8859-(?:[2-9]|1\d))["']/i.exec(
    head.toString("latin1", 0, 100),
  );
  const known = markedEncoding(head) ?? declared?.[1] ?? options.encoding;
  const file = known === undefined || /^utf-?8$/i.test(known) ? stored : transcoded(stored, known);
  const bytes = file === stored ? head : await readBytes(file, HEAD_BYTES);
  const format = textFormat(bytes.toString("utf8", 0, HEAD_BYTES));
  if (!format) throw unsupported(file);
  const wholeLines = bytes.subarray(0, bytes.length < HEAD_BYTES ? undefined : bytes.lastIndexOf("\n") + 1);
  return { ...file, format, encoding: known ?? (isUtf8(wholeLines) ? "UTF-8" : "Windows-1252") };
}

function textFormat(head: string): Format | undefined {
  if (/^\s*(```\w*\s*|\/\/ .*\s+)?[{[]\s*["{]/.test(head)) return "geojson";
  if (/^\s*<[?!a-z]/i.test(head)) return /<(\w+:)?gpx[\s>]/.test(head) ? "gpx" : undefined;
  if (/\/\/SR\/\//.test(head)) return "naf";
  if (/\$[A-Z]{2}(RMC|GGA|GLL),/.test(head)) return "nmea";
  return head.slice(0, 1000).includes("\0") || head.startsWith("%PDF") ? undefined : "delimited";
}

function startsWith(head: Buffer, ...signatures: string[]): boolean {
  return signatures.some((signature) => head.toString("latin1", 0, signature.length) === signature);
}

function unsupported({ name }: StoredFile): InputError {
  return new InputError(
    "This is not a format that can be read, or it is a zip inside another archive.",
    "Save it as CSV, xlsx, GeoJSON, a shapefile, a GeoPackage or GPX.",
    { file: name },
  );
}
