// A DATRAS exchange file holds several tables, each in blocks under a header of its own: HH, HL and CA.
import { InputError } from "../../base/errors.js";
import type { DataFile } from "../files/find-files.js";
import { MAX_LINE_BYTES } from "../files/limits.js";
import { type Piece, readBytes } from "../files/stored-file.js";
import type { Part } from "../table/part.js";
import type { Source } from "../table/source.js";
import { type DelimitedHints, delimitedSource } from "./delimited-source.js";

const HEADER = /^(\xef\xbb\xbf)?"?Record(Type|Header)"?[,;\t]/i;
const RECORD = /^"?(HH|HL|CA)"? *[,;\t]/;

/** Where a table's first header is. */
interface Block {
  header: string;
  position: number;
  line: number;
}

/** The one table of a delimited file, or one for each type of record that it has. */
export async function delimitedParts(file: DataFile, hints: DelimitedHints): Promise<Part<Source>[]> {
  const isExchange =
    hints.headerRow === undefined && HEADER.test((await readBytes(file, 20)).toString("latin1", 0, 20));
  const blocks = isExchange ? [...(await findBlocks(file))] : [];
  if (blocks.length === 0) return [{ open: () => delimitedSource(file, hints) }];
  return blocks.map(([recordType, { position, line }]) => ({
    name: recordType,
    isUsual: recordType === "HH",
    open: () => delimitedSource(from(file, position), { ...hints, headerRow: 1, recordType, linesBefore: line - 1 }),
  }));
}

async function findBlocks(file: DataFile): Promise<Map<string, Block>> {
  const blocks = new Map<string, Block>();
  let open: Block | undefined;
  let position = 0;
  let line = 1;
  const take = (text: string): void => {
    const type = open && RECORD.exec(text)?.[1];
    if (open && type) {
      if ((blocks.get(type) ?? open).header !== open.header) {
        const place = { file: file.name, line: open.line };
        throw new InputError(`These ${type} records have other columns than the first.`, "Split the file here.", place);
      }
      blocks.set(type, blocks.get(type) ?? open);
      open = undefined;
    }
    if (HEADER.test(text)) open = { header: text.replace(/^\xef\xbb\xbf/, "").trim(), position, line };
    position += text.length + 1;
    line++;
  };
  let rest = "";
  for await (const { bytes } of file.pieces()) {
    const lines = (rest + bytes.toString("latin1")).split("\n");
    rest = lines.pop() ?? "";
    if (rest.length > MAX_LINE_BYTES) return new Map();
    lines.forEach(take);
  }
  take(rest);
  return blocks;
}

function from(file: DataFile, position: number): DataFile {
  const pieces = async function* (): AsyncIterable<Piece> {
    let toSkip = position;
    for await (const { bytes, progress } of file.pieces()) {
      if (toSkip < bytes.length) yield { bytes: bytes.subarray(Math.max(0, toSkip)), progress };
      toSkip -= bytes.length;
    }
  };
  return position === 0 ? file : { ...file, path: undefined, pieces };
}
