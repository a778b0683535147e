// The layout is that of PKWARE's APPNOTE, sections 4.3 and 4.5.3. Entries are streamed, so they may be of any size.
import { closeSync, openSync, readSync } from "node:fs";
import { crc32, createInflateRaw } from "node:zlib";
import { InputError } from "../../base/errors.js";
import { decodeBytes } from "./encoding.js";
import { checkUnzippedSize } from "./limits.js";
import { damaged, diskPieces, findSibling, inflated, PIECE_BYTES, type Piece, type StoredFile } from "./stored-file.js";

export interface ZipEntry extends StoredFile {
  entryName: string;
  unzippedSize: number;
}

interface Listed {
  entryName: string;
  flags: number;
  method: number;
  checksum: number;
  unzippedSize: number;
  size: number;
  offset: number;
}

const DIRECTORY_END = Buffer.from("PK\x05\x06", "latin1");
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const ENCRYPTED = 1;

export function zipEntries(path: string, zipSize: number, maxUnzippedBytes: number | undefined): ZipEntry[] {
  let listed: Listed[];
  try {
    listed = readDirectory(path, zipSize);
  } catch (error) {
    throw damaged(path, "zip file", error);
  }
  const total = listed.reduce((bytes, { unzippedSize }) => bytes + unzippedSize, 0);
  checkUnzippedSize(total, path, maxUnzippedBytes);
  const names = listed.map(({ entryName }) => entryName);
  const entries = listed.map(
    (entry): ZipEntry => ({
      ...entry,
      name: `${path}/${entry.entryName}`,
      pieces: () => entryPieces(path, entry),
      sibling: (ending) => entries[names.indexOf(findSibling(entry.entryName, ending, names) ?? "")],
    }),
  );
  return entries;
}

function readDirectory(path: string, zipSize: number): Listed[] {
  const tail = readAt(path, Math.max(0, zipSize - 70_000), 70_000);
  const end = tail.lastIndexOf(DIRECTORY_END);
  if (end < 0) throw new Error("its list of contents is missing");
  let [length, start] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  if (end >= 20 && tail.readUInt32LE(end - 20) === ZIP64_LOCATOR) {
    const record = readAt(path, Number(tail.readBigUInt64LE(end - 12)), 56);
    [length, start] = [Number(record.readBigUInt64LE(40)), Number(record.readBigUInt64LE(48))];
  }
  const directory = readAt(path, start, Math.min(length, zipSize));
  const listed: Listed[] = [];
  for (let at = 0; at < length; ) {
    if (directory.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new Error("its list of contents is not valid");
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    const extrasEnd = nameEnd + directory.readUInt16LE(at + 30);
    const wide = zip64Values(directory.subarray(nameEnd, extrasEnd));
    const [unzippedSize, size, offset] = [24, 20, 42]
      .map((field) => directory.readUInt32LE(at + field))
      .map((value) => (value === SEE_ZIP64 ? (wide.shift() ?? value) : value));
    listed.push({
      entryName: decodeBytes(directory.subarray(at + 46, nameEnd)).replaceAll("\\", "/"),
      flags: directory.readUInt16LE(at + 8),
      method: directory.readUInt16LE(at + 10),
      checksum: directory.readUInt32LE(at + 16),
      unzippedSize,
      size,
      offset,
    });
    at = extrasEnd + directory.readUInt16LE(at + 32);
  }
  return listed;
}

function zip64Values(extras: Buffer): number[] {
  for (let at = 0; at + 4 <= extras.length; at += 4 + extras.readUInt16LE(at + 2)) {
    if (extras.readUInt16LE(at) !== 1) continue;
    const length = extras.readUInt16LE(at + 2) >> 3;
    return Array.from({ length }, (_, i) => Number(extras.readBigUInt64LE(at + 4 + 8 * i)));
  }
  return [];
}

async function* entryPieces(path: string, entry: Listed): AsyncIterable<Piece> {
  const { entryName, flags, method, checksum, unzippedSize, size, offset } = entry;
  const name = `${path}/${entryName}`;
  if (flags & ENCRYPTED || (method !== STORED && method !== DEFLATED)) {
    const problem = flags & ENCRYPTED ? "It is locked with a password." : "It is compressed by a rare method.";
    throw new InputError(problem, "Unzip it first.", { file: name });
  }
  const header = readAt(path, offset, 30);
  if (header.length < 30) throw damaged(name, "zip file", "the entry is missing");
  const start = offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
  const stored = { name, size, pieces: () => diskPieces(path, start, size) };
  const pieces =
    method === STORED
      ? stored.pieces()
      : inflated(stored, createInflateRaw({ chunkSize: PIECE_BYTES }), Number.POSITIVE_INFINITY);
  let [total, sum] = [0, 0];
  for await (const piece of pieces) {
    total += piece.bytes.length;
    if (total > unzippedSize) throw damaged(name, "zip file", "the entry is longer than its list of contents says");
    sum = crc32(piece.bytes, sum);
    yield piece;
  }
  if (sum !== checksum) throw damaged(name, "zip file", "the entry's checksum is wrong");
}

function readAt(path: string, position: number, length: number): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
  } finally {
    closeSync(descriptor);
  }
}
