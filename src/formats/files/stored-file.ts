import { createReadStream, readdirSync, type Stats, statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { pipeline, type Transform } from "node:stream";
import { errorCode, InputError, messageOf } from "../../base/errors.js";
import { checkDocumentSize, checkUnzippedSize } from "./limits.js";

/** Some of a file's content, and the share of the file that has been read with it. */
export interface Piece {
  bytes: Buffer;
  progress: number;
}

/** A file on disk, in a zip, or under gzip. */
export interface StoredFile {
  /** For messages: the path as given, followed by the entry's name if it is in a zip. */
  name: string;
  /** The bytes that it takes on disk. */
  size: number;
  /** Set only where the content lies on disk just as it is. */
  path?: string;
  pieces(): AsyncIterable<Piece>;
  /** The file beside this one that has another ending, in any letter case. */
  sibling(ending: string): StoredFile | undefined;
}

export const PIECE_BYTES = 1 << 18;

export function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    const problem =
      errorCode(error) === "ENOENT" ? "There is no such file." : `It cannot be opened: ${messageOf(error)}.`;
    throw new InputError(problem, "Check the path, its spelling and your permission to read it.", { file: path });
  }
}

export function diskFile(path: string): StoredFile {
  const stats = statOf(path);
  if (!stats.isFile()) throw new InputError("It is not an ordinary file.", "Save the data to a file.", { file: path });
  return {
    name: path,
    size: stats.size,
    path,
    pieces: () => diskPieces(path, 0, stats.size),
    sibling(ending) {
      const found = findSibling(basename(path), ending, readdirSync(dirname(path)));
      return found === undefined ? undefined : diskFile(join(dirname(path), found));
    },
  };
}

export function findSibling(name: string, ending: string, names: string[]): string | undefined {
  const wanted = name.slice(0, name.length - extname(name).length) + ending;
  return names.includes(wanted) ? wanted : names.find((other) => other.toLowerCase() === wanted.toLowerCase());
}

export async function* diskPieces(path: string, start: number, size: number): AsyncIterable<Piece> {
  if (size === 0) return;
  let done = 0;
  try {
    for await (const bytes of createReadStream(path, { start, end: start + size - 1, highWaterMark: PIECE_BYTES })) {
      done += bytes.length;
      yield { bytes, progress: done / size };
    }
  } catch (error) {
    throw new InputError(`It cannot be read: ${messageOf(error)}.`, "Check your permission to read it.", {
      file: path,
    });
  }
}

/** The pieces of a compressed file, passed through a zlib stream. */
export async function* inflated(
  { name, size, pieces }: Pick<StoredFile, "name" | "size" | "pieces">,
  inflater: Transform & { bytesWritten: number },
  maxBytes: number | undefined,
): AsyncIterable<Piece> {
  const compressed = async function* (): AsyncIterable<Buffer> {
    for await (const { bytes } of pieces()) yield bytes;
  };
  let total = 0;
  try {
    // A failure anywhere in the pipeline comes out of the loop.
    for await (const bytes of pipeline(compressed, inflater, () => {})) {
      total += bytes.length;
      checkUnzippedSize(total, name, maxBytes);
      yield { bytes, progress: Math.min(1, inflater.bytesWritten / size) };
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(name, "compressed file", error);
  }
}

export function damaged(file: string, what: string, cause: unknown): InputError {
  return new InputError(`This ${what} is damaged or cut short (${messageOf(cause)}).`, "Export or copy it again.", {
    file,
  });
}

/** The whole content or, given `enough`, at least that many bytes of it. */
export async function readBytes(file: StoredFile, enough = Number.POSITIVE_INFINITY): Promise<Buffer> {
  checkDocumentSize(Math.min(file.size, enough), file.name);
  const parts: Buffer[] = [];
  let total = 0;
  for await (const { bytes } of file.pieces()) {
    parts.push(bytes);
    total += bytes.length;
    checkDocumentSize(total, file.name);
    if (total >= enough) break;
  }
  return Buffer.concat(parts);
}
