import { blockParser } from "../cells/block-parser.js";
import { packRows, type TextRow } from "../cells/cells.js";
import type { Block, Field } from "../cells/field.js";
import type { Layout } from "./layouts.js";

/** Something that the reader settled, and the flag that changes it. */
export interface Decision {
  what: string;
  value: string;
  flag?: string;
}

/** One table of a file, opened but not yet parsed: all of a CSV file, one sheet, or one layer. */
export interface Source {
  file: string;
  /** In words. */
  format: string;
  header: string[];
  /** From a row of units below the header. */
  units?: string[];
  /** The first rows, from which every decision is made. */
  sample: string[][];
  sampleIsWhole: boolean;
  /** Of delimited text. In other formats numbers are stored as numbers, and so have decimal points. */
  delimiter?: string;
  /** In a file of several tables, the first cell of the rows that belong to this one. */
  recordType?: string;
  /** What the format itself says of its columns. */
  layout?: Layout;
  /** Stands for the layout that the header would show, where the caller knows better. */
  knownLayout?: Layout;
  /** The CRS that the file declares for the coordinates of `layout`. */
  crs?: string;
  decisions: Decision[];
  warnings?: string[];
  /** Parses every row, and hands over the blocks in order. It may be called again. */
  read(fields: Field[], onBlock: (block: Block) => void): Promise<void>;
}

export const SAMPLE_ROWS = 300;
export const BATCH_ROWS = 20_000;

/** The sample and the reading of a source whose rows come as text. `lastLine` serves to measure progress. */
export function fromTextRows(
  header: string[],
  rows: () => Iterable<TextRow>,
  lastLine: number,
): Pick<Source, "header" | "sample" | "sampleIsWhole" | "read"> {
  const sample: string[][] = [];
  for (const { cells, fault } of rows()) if (!fault && sample.push(cells) === SAMPLE_ROWS) break;
  return {
    header,
    sample,
    sampleIsWhole: sample.length < SAMPLE_ROWS,
    async read(fields, onBlock) {
      const parse = blockParser(fields);
      const wanted = [...new Set(fields.flatMap(columnsOf))];
      let batch: TextRow[] = [];
      const flush = (progress: number): void => {
        onBlock({ ...parse(packRows(batch, header.length, wanted)), progress });
        batch = [];
      };
      for (const row of rows()) if (batch.push(row) === BATCH_ROWS) flush(row.line / lastLine);
      flush(1);
    },
  };
}

export function columnsOf(field: Field): number[] {
  return field.type === "time" && field.notBefore !== undefined ? [...field.columns, field.notBefore] : field.columns;
}
