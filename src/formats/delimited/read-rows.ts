import { closeSync, openSync } from "node:fs";
import { availableParallelism } from "node:os";
import { threadId } from "node:worker_threads";
import { InputError } from "../../base/errors.js";
import { runTasks } from "../../base/threads.js";
import { blockParser, releaseBlock } from "../cells/block-parser.js";
import type { Block, Field } from "../cells/field.js";
import { formatBytes, MAX_LINE_BYTES } from "../files/limits.js";
import { diskPieces, type Piece, type StoredFile } from "../files/stored-file.js";
import rangeJob, { type ParsedRange, RANGE_BYTES } from "./parse-range.js";
import { type Dialect, RowSplitter, SEAL_BYTES, sealed } from "./row-splitter.js";

/** The byte and the line at which a row starts. */
export interface Cursor {
  position: number;
  line: number;
}

export interface RowsRequest {
  dialect: Dialect;
  fields: Field[];
  threads?: number;
  onBlock(block: Block): void;
}

/** Below this, a worker would still be starting when the file had been read. */
const MIN_BYTES_FOR_THREADS = 24e6;
/** More than this only wait for the one thread that joins their blocks. */
const MAX_THREADS = 6;
const STREAM_BATCH_BYTES = 1 << 19;
const STREAM_PARSER = -1;

/** Parses delimited text from a cursor to its end, and hands over the blocks in order. */
export async function readRows(file: StoredFile, from: Cursor, request: RowsRequest): Promise<void> {
  const { path, name, size } = file;
  const cursor = { ...from };
  if (path === undefined) return readStream(name, file.pieces(), cursor.position, cursor, request);
  if (size > RANGE_BYTES) await readRanges(path, size, cursor, request);
  if (cursor.position >= size) return;
  await readStream(name, diskPieces(path, cursor.position, size - cursor.position), 0, cursor, request);
}

/** Moves the cursor as far as ranges can be parsed apart: to the end, unless one starts inside a quoted cell. */
async function readRanges(path: string, size: number, cursor: Cursor, request: RowsRequest): Promise<void> {
  const { dialect, fields, onBlock } = request;
  const misaligned = new Error("A range starts inside a quoted cell.");
  const waiting = new Map<number, ParsedRange>();
  let next = 0;
  const onOutput = (output: ParsedRange, range: number): void => {
    waiting.set(range, output);
    for (let ready = waiting.get(next); ready; ready = waiting.get(next)) {
      waiting.delete(next++);
      if (ready.start !== cursor.position) throw misaligned;
      if (ready.overlong) throw overlongLine(path, cursor.line + ready.lineCount);
      onBlock({ ...ready.block, firstLine: cursor.line, progress: Math.min(1, ready.end / size) });
      releaseBlock(ready.block);
      cursor.position = ready.end;
      cursor.line += ready.lineCount;
    }
  };
  const threads = size < MIN_BYTES_FOR_THREADS ? 1 : Math.min(MAX_THREADS, request.threads ?? availableParallelism());
  const descriptor = openSync(path, "r");
  try {
    const setup = { descriptor, dataStart: cursor.position, dialect, fields, owner: threadId };
    await runTasks(rangeJob, setup, Math.ceil((size - cursor.position) / RANGE_BYTES), { threads, onOutput });
  } catch (error) {
    if (error !== misaligned) throw error;
  } finally {
    closeSync(descriptor);
  }
}

async function readStream(
  file: string,
  pieces: AsyncIterable<Piece>,
  skipBytes: number,
  { line }: Cursor,
  { dialect, fields, onBlock }: RowsRequest,
): Promise<void> {
  const splitter = new RowSplitter(dialect);
  const parse = blockParser(fields, STREAM_PARSER);
  let buffer = Buffer.alloc(0);
  let [start, length, parsed, firstLine] = [skipBytes, 0, 0, line];
  const parseUpTo = (stop: number, shareRead: number): void => {
    const split = splitter.split(sealed(buffer, length), start, stop);
    if (split.overlong) throw overlongLine(file, firstLine + split.lineCount);
    const end = Math.min(split.end, length);
    onBlock({ ...parse(split), firstLine, progress: (shareRead * (parsed + end)) / (parsed + length) });
    buffer.copyWithin(0, end, length);
    [start, length, parsed, firstLine] = [0, length - end, parsed + end, firstLine + split.lineCount];
  };
  for await (const { bytes, progress } of pieces) {
    const needed = length + bytes.length + SEAL_BYTES;
    if (needed > buffer.length) buffer = Buffer.concat([buffer], 2 * needed);
    length += bytes.copy(buffer, length);
    if (length - start >= MAX_LINE_BYTES + STREAM_BATCH_BYTES) parseUpTo(length - MAX_LINE_BYTES, progress);
  }
  if (length > start) parseUpTo(length, 1);
}

export function overlongLine(file: string, line: number): InputError {
  return new InputError(
    `The line is longer than ${formatBytes(MAX_LINE_BYTES)}.`,
    "Check that the file is a table with one row to a line, and its --encoding.",
    { file, line },
  );
}
