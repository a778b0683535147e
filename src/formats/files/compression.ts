import { setImmediate } from "node:timers/promises";
import { createGunzip } from "node:zlib";
import { InputError } from "../../base/errors.js";
import { once } from "../../base/once.js";
import { checkDocumentSize, checkUnzippedSize } from "./limits.js";
import { damaged, inflated, PIECE_BYTES, type Piece, readBytes, type StoredFile } from "./stored-file.js";

const XZ_MAGIC = Buffer.from("\xfd7zXZ\0", "latin1");
/** How much the Zstandard decoder is given at a time. A reader that stops early must still wait for that much. */
const ZSTANDARD_FEED_BYTES = 1 << 15;

/** The content of a file in gzip, Zstandard, xz or bzip2, or undefined if its first bytes show none of them. */
export function decompressed(file: StoredFile, head: Buffer, maxBytes: number | undefined): StoredFile | undefined {
  const start = head.toString("hex", 0, 10);
  const unpacked = (pieces: StoredFile["pieces"]): StoredFile => ({ ...file, path: undefined, pieces });
  const limited = (pieces: StoredFile["pieces"]): StoredFile =>
    unpacked(() => withinLimit(pieces(), file.name, maxBytes));
  if (start.startsWith("1f8b"))
    return unpacked(() => inflated(file, createGunzip({ chunkSize: PIECE_BYTES }), maxBytes));
  // Parallel compressors begin with a frame that is to be skipped (RFC 8878, section 3.1.2).
  if (/^(28b52ffd|5.2a4d18)/.test(start)) return limited(() => zstandardPieces(file));
  if (start.startsWith(XZ_MAGIC.toString("hex"))) return limited(() => xzPieces(file));
  if (!/^425a683.(314159265359|177245385090)/.test(start)) return undefined;
  const whole = once(() => bzip2Pieces(file));
  return limited(async function* () {
    yield* await whole();
  });
}

async function* withinLimit(pieces: AsyncIterable<Piece>, name: string, limit?: number): AsyncIterable<Piece> {
  let total = 0;
  try {
    for await (const piece of pieces) {
      total += piece.bytes.length;
      checkUnzippedSize(total, name, limit);
      yield piece;
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(name, "compressed file", error);
  }
}

/** The reference decoder, compiled to WebAssembly. */
export async function zstandardDecoder(): Promise<import("zstddec/stream").ZSTDDecoder> {
  const decoder = new (await import("zstddec/stream")).ZSTDDecoder();
  await decoder.init();
  return decoder;
}

/** The decoder pulls its input without waiting, so one part is always kept ready for it. */
async function* zstandardPieces(file: StoredFile): AsyncIterable<Piece> {
  const ready: Uint8Array[] = [];
  // The decoder reports no damage, but stands still at it. Sound input gives it at least a byte at each call.
  let idleCalls = 0;
  const feed = function* (): Iterable<Uint8Array> {
    for (let part = ready.shift(); part; part = ready.shift()) {
      idleCalls = 0;
      yield part;
    }
  };
  const output = (await zstandardDecoder()).decodeStreaming(feed());
  const decode = function* (progress: number, isLast: boolean): Iterable<Piece> {
    while (isLast || ready.length > 0) {
      const { done, value } = output.next();
      if (done) return;
      if (value.length > 0) yield { bytes: Buffer.from(value.buffer), progress };
      else if (++idleCalls > ZSTANDARD_FEED_BYTES) throw new Error("a block or a checksum is wrong");
    }
  };
  try {
    for await (const { bytes, progress } of file.pieces()) {
      for (let at = 0; at < bytes.length; at += ZSTANDARD_FEED_BYTES)
        ready.push(bytes.subarray(at, at + ZSTANDARD_FEED_BYTES));
      yield* decode(progress, false);
    }
    yield* decode(1, true);
  } finally {
    // The decoder frees its window only when its input ends.
    ready.length = 0;
    try {
      for (const _ of decode(1, true));
    } catch {
      // It is bound to miss the rest of the file.
    }
  }
}

async function* xzPieces(file: StoredFile): AsyncIterable<Piece> {
  const { XzReadableStream } = (await import("xz-decompress")).default;
  const bytes = await readBytes(file);
  // The decoder would stop without a word after the first of several joined streams.
  for (let start = 0; start < bytes.length; ) {
    const next = bytes.indexOf(XZ_MAGIC, start + 1);
    const end = next < 0 ? bytes.length : next;
    let at = start;
    const input = new ReadableStream<Uint8Array>({
      pull(controller) {
        if (at >= end) return controller.close();
        controller.enqueue(bytes.subarray(at, Math.min(end, at + PIECE_BYTES)));
        at += PIECE_BYTES;
      },
    });
    const output = new XzReadableStream(input).getReader();
    try {
      for (let next = await output.read(); !next.done; next = await output.read())
        yield { bytes: Buffer.from(next.value.buffer), progress: Math.min(at, end) / bytes.length };
    } finally {
      // The decoder reads ahead, and must not be freed meanwhile. It throws if it is cancelled after its end.
      await setImmediate();
      await output.cancel().catch(() => {});
    }
    start = end;
  }
}

/** The decoder cannot pause, so the whole content is held in memory. */
async function bzip2Pieces(file: StoredFile): Promise<Piece[]> {
  const { default: bzip2 } = await import("seek-bzip");
  const bytes = await readBytes(file);
  const pieces: Piece[] = [];
  let at = 0;
  const input = Object.assign(new bzip2.Stream(), {
    eof: () => at >= bytes.length,
    readByte(): number {
      if (at >= bytes.length) throw new Error("it ends too soon");
      return bytes[at++];
    },
  });
  let part = Buffer.alloc(PIECE_BYTES);
  let length = 0;
  const writeByte = (byte: number): void => {
    part[length++] = byte;
    if (length < PIECE_BYTES) return;
    checkDocumentSize(PIECE_BYTES * pieces.push({ bytes: part, progress: at / bytes.length }), file.name);
    part = Buffer.alloc(PIECE_BYTES);
    length = 0;
  };
  bzip2.decode(input, { writeByte }, true);
  return [...pieces, { bytes: part.subarray(0, length), progress: 1 }];
}
