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

/** Where a table's first header is, and where its last block ends. */
interface Block {
  header: string;
  position: number;
  line: number;
  end: number;
}

/** The one table of a delimited file, or one for each type of record that it has. */
export async function delimitedParts(file: DataFile, hints: DelimitedHints): Promise<Part<Source>[]> {
  const isExchange =
    hints.headerRow === undefined && HEADER.test((await readBytes(file, 20)).toString("latin1", 0, 20));
  const blocks = isExchange ? [...(await findBlocks(file))] : [];
  if (blocks.length === 0) return [{ open: () => delimitedSource(file, hints) }];
  return blocks.map(([recordType, block]) => ({
    name: recordType,
    isUsual: recordType === "HH",
    open: () =>
      delimitedSource(within(file, block), { ...hints, headerRow: 1, recordType, linesBefore: block.line - 1 }),
  }));
}

async function findBlocks(file: DataFile): Promise<Map<string, Block>> {
  const blocks = new Map<string, Block>();
  let open: Block | undefined;
  let current: Block | undefined;
  let position = 0;
  let line = 1;
  const take = (text: string): void => {
    const type = RECORD.exec(text)?.[1];
    if (open && type) {
      if ((blocks.get(type) ?? open).header !== open.header) {
        const place = { file: file.name, line: open.line };
        throw new InputError(`These ${type} records have other columns than the first.`, "Split the file here.", place);
      }
      blocks.set(type, blocks.get(type) ?? open);
      open = undefined;
    }
    if (type) current = blocks.get(type);
    else if (HEADER.test(text)) {
      open = { header: text.replace(/^\xef\xbb\xbf/, "").trim(), position, line, end: position };
      current = undefined;
    }
    position += text.length + 1;
    if (current) current.end = position;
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

/** A million lengths would take far longer to fail as hauls than to be passed over. */
function within(file: DataFile, { position, end }: Block): DataFile {
  const pieces = async function* (): AsyncIterable<Piece> {
    let read = 0;
    for await (const { bytes } of file.pieces()) {
      const part = bytes.subarray(Math.max(0, position - read), end - read);
      read += bytes.length;
      if (part.length > 0) yield { bytes: part, progress: Math.min(1, (read - position) / (end - position)) };
      if (read >= end) return;
    }
  };
  return { ...file, path: undefined, pieces };
}
