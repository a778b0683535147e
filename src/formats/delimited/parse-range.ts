import { readSync } from "node:fs";
import { threadId } from "node:worker_threads";
import type { ThreadJob } from "../../base/threads.js";
import { blockParser, releaseBlock } from "../cells/block-parser.js";
import type { Block, Field } from "../cells/field.js";
import { MAX_LINE_BYTES } from "../files/limits.js";
import { type Dialect, endsLine, RowSplitter, SEAL_BYTES, sealed } from "./row-splitter.js";

export const RANGE_BYTES = 1 << 21;

export interface RangeSetup {
  /** An open file, which all the threads share. */
  descriptor: number;
  /** Where the first row starts. */
  dataStart: number;
  dialect: Dialect;
  fields: Field[];
  /** The thread that joins the blocks. The others send it copies. */
  owner: number;
}

export interface ParsedRange {
  block: Block;
  /** Where in the file its rows start and end. The start is a guess: a line end may lie inside a quoted cell. */
  start: number;
  end: number;
  lineCount: number;
  overlong: boolean;
}

/** Parses the rows that begin in one range of a plain file's bytes. */
export default {
  moduleUrl: import.meta.url,
  prepare({ descriptor, dataStart, dialect, fields, owner }) {
    const buffer = Buffer.allocUnsafe(1 + RANGE_BYTES + MAX_LINE_BYTES + SEAL_BYTES);
    const splitter = new RowSplitter(dialect);
    const parse = blockParser(fields, threadId);
    let block: Block | undefined;
    return (range) => {
      if (block && threadId !== owner) releaseBlock(block);
      const lead = range === 0 ? 0 : 1;
      const position = dataStart + range * RANGE_BYTES - lead;
      const length = readSync(descriptor, buffer, 0, buffer.length - SEAL_BYTES, position);
      const bytes = sealed(buffer, length);
      let start = lead;
      while (range > 0 && !endsLine(bytes, start - 1)) start++;
      const split = splitter.split(bytes, start, Math.min(length, lead + RANGE_BYTES));
      const { end, lineCount, overlong } = split;
      block = parse(split);
      return { block, start: position + start, end: position + end, lineCount, overlong };
    };
  },
} satisfies ThreadJob<RangeSetup, ParsedRange>;
