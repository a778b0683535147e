import { isUtf8 } from "node:buffer";
import { InputError } from "../../base/errors.js";
import { markedEncoding, transcoded } from "./encoding.js";
import { readBytes, type StoredFile } from "./stored-file.js";

export type Format =
  "delimited" | "xlsx" | "parquet" | "r" | "geojson" | "shapefile" | "geopackage" | "gpx" | "nmea" | "naf" | "rows";

export const HEAD_BYTES = 1 << 15;

const SIGNATURES: [start: string, format: Format][] = [
  ["SQLite format 3\0", "geopackage"],
  ["\0\0\x27\x0a", "shapefile"],
  ["PAR1\x15", "parquet"],
  ["X\n\0\0\0", "r"],
  ["RDX2\nX\n", "r"],
  ["RDX3\nX\n", "r"],
];

/** Formats that are not read, but that have a better cure than the usual one. */
const NOT_READ: [start: RegExp, what: string, cure: string][] = [
  [
    /^(RD[AB][23]\n|A\r?\n[23]\r?\n\d{6}\r?\n|B\n[^ -~]\0\0\0)/,
    "R data that was not saved in R's usual form",
    "Save it with saveRDS() and its defaults.",
  ],
  [/^(ARROW1|FEA1)[^ -~]/, "an Arrow (Feather) file", "Save it as Parquet."],
  [/^PARE[^ -~]/, "an encrypted Parquet file", "Save it without encryption."],
  [
    /^(.*[ ,\\])?![A-Z]{2}VD[MO],\d/m,
    "raw AIS, as NMEA VDM sentences",
    "Decode it to CSV first, with a program such as gpsdecode or pyais.",
  ],
  [
    /^\$[A-Z]{5},.*\*[\dA-F]{2}\r?$/m,
    "an NMEA log that starts with no RMC, GGA, GNS or GLL sentence",
    "Set the receiver to log one of them.",
  ],
];

/** A file's format, from its first bytes. Text is turned into UTF-8, unless it is Windows-1252. */
export async function identify(
  stored: StoredFile,
  head: Buffer,
  encoding: string | undefined,
): Promise<StoredFile & { format: Format; encoding?: string }> {
  if (head.length === 0) throw new InputError("The file is empty.", "Export it again.", { file: stored.name });
  const [, binary] = SIGNATURES.find(([start]) => startsWith(head, start)) ?? [];
  if (binary) return { ...stored, format: binary };
  const declared = /^<\?xml[^>]*encoding=["'](windows-125[013-8]|iso-8859-(?:[2-9]|1\d))["']/i.exec(
    head.toString("latin1", 0, 100),
  );
  const known = markedEncoding(head) ?? declared?.[1] ?? encoding;
  const file = known === undefined || /^utf-?8$/i.test(known) ? stored : transcoded(stored, known);
  const bytes = file === stored ? head : await readBytes(file, HEAD_BYTES);
  const text = bytes.toString("utf8", 0, HEAD_BYTES);
  const format = textFormat(text);
  const [, what, cure = ""] =
    (format ?? "delimited") === "delimited" ? (NOT_READ.find(([start]) => start.test(text.slice(0, 400))) ?? []) : [];
  if (what) throw new InputError(`This is ${what}, which cannot be read.`, cure, { file: file.name });
  if (!format && /^[\t -~]{8,}\r?\n.*\0/s.test(text.slice(0, 1000)) && !text.startsWith("%PDF")) {
    const line = text.slice(0, text.indexOf("\0")).split("\n").length;
    throw new InputError("This text holds a NUL byte, so it may be damaged.", "Export it again.", {
      file: file.name,
      line,
    });
  }
  if (!format) throw unsupported(file);
  const wholeLines = bytes.subarray(0, bytes.length < HEAD_BYTES ? undefined : bytes.lastIndexOf("\n") + 1);
  return { ...file, format, encoding: known ?? (isUtf8(wholeLines) ? "UTF-8" : "Windows-1252") };
}

function textFormat(head: string): Format | undefined {
  if (/^\s*(```\w*\s*|\/\/ .*\s+)?[{[]\s*["{]/.test(head.replace("\x1e", ""))) return "geojson";
  if (/^\s*<[?!a-z]/i.test(head)) return /<(\w+:)?gpx[\s>]/.test(head) ? "gpx" : undefined;
  if (/\/\/SR\/\//.test(head)) return "naf";
  if (/\$[A-Z]{2}(RMC|GGA|GNS|GLL),/.test(head)) return "nmea";
  return head.slice(0, 1000).includes("\0") || head.startsWith("%PDF") ? undefined : "delimited";
}

export function startsWith(head: Buffer, ...signatures: string[]): boolean {
  return signatures.some((signature) => head.toString("latin1", 0, signature.length) === signature);
}

export function unsupported({ name }: StoredFile): InputError {
  return new InputError(
    "This is not a format that can be read, or it is a zip inside another archive.",
    "Save it as CSV, xlsx, Parquet, GeoJSON, a shapefile, a GeoPackage or GPX.",
    { file: name },
  );
}
