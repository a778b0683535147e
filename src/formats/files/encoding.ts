import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { InputError } from "../../base/errors.js";
import type { Piece, StoredFile } from "./stored-file.js";

/** Loaded only for text that is not UTF-8. Node's own decoder for Windows-1252 is wrong. */
const iconv = (): typeof import("iconv-lite") => createRequire(import.meta.url)("iconv-lite");

export function parseEncoding(name: string): string {
  if (isEncoding(name)) return name;
  throw new InputError(`"${name}" is not an encoding.`, "Give one such as utf-8, utf-16le or windows-1250.");
}

export function isEncoding(name: string): boolean {
  return /^utf-?8$/i.test(name) || iconv().encodingExists(name);
}

/** The encoding that a file's first bytes show: by a byte-order mark, or by the zeros of UTF-16. */
export function markedEncoding(head: Buffer): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return "UTF-8";
  if (head[0] === 0xff && head[1] === 0xfe) return head[2] === 0 && head[3] === 0 ? "UTF-32LE" : "UTF-16LE";
  if (head[0] === 0xfe && head[1] === 0xff) return "UTF-16BE";
  const zeros = [0, 1, 2, 3, 4, 5].map((i) => Number(head[i] === 0)).join("");
  return { "010101": "UTF-16LE", "101010": "UTF-16BE" }[zeros];
}

/** Text in the encoding given or, without one, in UTF-8 if it is valid as that and else in Windows-1252. */
export function decodeBytes(bytes: Buffer, encoding?: string): string {
  const asUtf8 = encoding === undefined ? isUtf8(bytes) : encoding === "UTF-8";
  const text = asUtf8 ? bytes.toString() : iconv().decode(bytes, encoding ?? "windows-1252");
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}

/** The same text as UTF-8. */
export function transcoded(file: StoredFile, encoding: string): StoredFile {
  const pieces = async function* (): AsyncIterable<Piece> {
    const decoder = iconv().getDecoder(encoding as Parameters<ReturnType<typeof iconv>["getDecoder"]>[0]);
    for await (const { bytes, progress } of file.pieces()) yield { bytes: Buffer.from(decoder.write(bytes)), progress };
    yield { bytes: Buffer.from(decoder.end() ?? ""), progress: 1 };
  };
  return { ...file, path: undefined, pieces };
}
