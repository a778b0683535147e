import { MessageChannel, type MessagePort } from "node:worker_threads";
import { isMissing, type Problem } from "../values/number.js";
import { orderShown } from "../values/time.js";
import { ByteMemo } from "./byte-memo.js";
import { type Cells, cellText, type Fault } from "./cells.js";
import {
  type Block,
  DATE_EVIDENCE,
  type Field,
  type FieldValues,
  type LabelField,
  type MatchField,
  type NumberField,
  type ValueParser,
} from "./field.js";
import { coordinateParser, numberParser } from "./number-fields.js";
import { timeParser } from "./time-field.js";

type FieldReader = (cells: Cells) => FieldValues;

/** Parses batches of rows, a column at a time. `parser` must differ between the parsers of one file. */
export function blockParser(fields: Field[], parser = 0): (cells: Cells) => Block {
  const readers = fields.map(fieldReader);
  return (cells) => ({
    rowCount: cells.rowCount,
    fields: readers.map((read) => read(cells)),
    parser,
    firstLine: 0,
    lines: cells.lines.slice(0, cells.rowCount),
    faults: cells.faults,
    progress: 0,
  });
}

let drain: MessagePort | undefined;

/**
 * Frees a block's arrays at once, by sending them to a closed port. Left to the collector, a large file's blocks
 * would pile up by tens of megabytes on each thread.
 */
export function releaseBlock({ fields, lines }: Block): void {
  drain ??= new MessageChannel().port1;
  drain.close();
  drain.postMessage(
    null,
    [lines, ...fields.map(({ values }) => values)].map(({ buffer }) => buffer as ArrayBuffer),
  );
}

function fieldReader(field: Field): FieldReader {
  switch (field.type) {
    case "label":
      return labelReader(field);
    case "match":
      return matchReader(field);
    case "number":
      return field.sum ? sumReader(field, field.sum) : valueReader(field, numberParser(field));
    case "coordinate":
      return valueReader(field, coordinateParser(field));
    case "time":
      return valueReader(field, timeParser(field));
    case "date order":
      return (cells) => {
        const evidence = (row: number): number =>
          DATE_EVIDENCE.indexOf(orderShown(cellText(cells, row, field.columns[0])));
        return { values: new Uint32Array(cells.rowCount).map((_, row) => evidence(row)), faults: new Map() };
      };
  }
}

function valueReader(field: Field & { missing: string[] }, { plain, general }: ValueParser): FieldReader {
  const { columns, title, need, missing } = field;
  const isBlank = (text: string): boolean => isMissing(text) || missing.includes(text);
  // A column such as an unfilled speed may hold the same word for no value in every row.
  const blanks = new ByteMemo((text) => Number(isBlank(text)));
  const lacking = lackOf(field);
  return (cells) => {
    const { bytes, spans, rowStarts, rowCount } = cells;
    const values = new Float64Array(rowCount);
    const faults = new Map<number, Fault>();
    const stored = cells.stored?.[columns[0]]?.values;
    plain(cells, values);
    for (let row = nextGap(values, 0); row < rowCount; row = nextGap(values, row + 1)) {
      const at = rowStarts[row] + 2 * columns[0];
      let value: number | Problem = Number.NaN;
      const isFilled = stored
        ? !Number.isNaN(stored[row])
        : spans[at + 1] - spans[at] > SHORT_WORD || !blanks.get(bytes, spans[at], spans[at + 1]);
      if (isFilled) {
        const texts = columns.map((column) => cellText(cells, row, column)).map((text) => (isBlank(text) ? "" : text));
        if (texts[0] !== "") value = general(texts, cells, row);
        if (typeof value === "string") faults.set(row, { reason: `${title} ${quoted(texts.join(" "))} ${value}` });
      }
      if (typeof value === "number") values[row] = value;
      if (need === "value" && Number.isNaN(value)) faults.set(row, lacking);
    }
    return { values, faults };
  };
}

/** Blanks are skipped, and a row that has nothing else has no sum. */
function sumReader(field: NumberField, { headers, firstIsTotal }: NonNullable<NumberField["sum"]>): FieldReader {
  const readers = field.columns.map((column, i) => {
    const part = { ...field, title: headers[i], columns: [column], need: "readable" as const };
    return valueReader(part, numberParser(part));
  });
  return (cells) => {
    const { values, faults } = readers[0](cells);
    const isSettled = firstIsTotal ? Uint8Array.from(values, (total) => Number(!Number.isNaN(total))) : undefined;
    for (const read of readers.slice(1)) {
      const part = read(cells);
      for (const [row, fault] of part.faults) faults.set(row, fault);
      for (let row = 0; row < values.length; row++) {
        if (!Number.isNaN(part.values[row]) && !isSettled?.[row]) values[row] = (values[row] || 0) + part.values[row];
      }
    }
    return { values, faults };
  };
}

const SHORT_WORD = 4;

function nextGap(values: Float64Array, from: number): number {
  let row = from;
  while (row < values.length && !Number.isNaN(values[row])) row++;
  return row;
}

function labelReader(field: LabelField): FieldReader {
  const { columns, constant, verbatim, missing = [], need, title } = field;
  const codes = new Map<string, number>();
  const unfit = new Map<number, Fault>();
  let newLabels: string[] = [];
  const codeOf = (label: string): number => {
    let code = codes.get(label);
    if (code === undefined) {
      code = codes.size;
      codes.set(label, code);
      newLabels.push(label);
      if (label === "" && need === "value") unfit.set(code, lackOf(field));
      if (need === "value" && ROUNDED_ID.test(label)) {
        unfit.set(code, { reason: `${title} ${quoted(label)} is an id that a spreadsheet has rounded` });
      }
    }
    return code;
  };
  const labelOf = (text: string): string =>
    verbatim ? text.normalize() : isMissing(text) || missing.includes(text) ? "" : tidyId(text);
  const memo = new ByteMemo((text) => codeOf(labelOf(text)));
  return (cells) => {
    const values = new Uint32Array(cells.rowCount);
    const joined = (row: number): string => columns.map((column) => labelOf(cellText(cells, row, column))).join("-");
    if (constant !== undefined) values.fill(codeOf(constant));
    else if (columns.length === 1) lookUp(cells, columns[0], memo, values);
    else for (let row = 0; row < values.length; row++) values[row] = codeOf(joined(row).replace(/^-+$/, ""));
    const faults = new Map<number, Fault>();
    for (let row = 0; unfit.size > 0 && row < values.length; row++) {
      const fault = unfit.get(values[row]);
      if (fault) faults.set(row, fault);
    }
    const read = { values, newLabels, faults };
    newLabels = [];
    return read;
  };
}

const ROUNDED_ID = /^\d[.,]\d+e\+\d+$/i;

/** An id that was stored as a number, such as 7.0, 1.2e+01 or 999,000,001, becomes its digits again. */
function tidyId(text: string): string {
  const id = text.normalize("NFKC");
  const isSmall = Number(id) < 1e6;
  const [, fraction, exponent] = /^\d(?:\.(\d+))?e\+(\d+)$/i.exec(id) ?? [];
  const hasAllDigits = exponent !== undefined && (isSmall || fraction?.length >= Number(exponent));
  if (hasAllDigits && Number.isSafeInteger(Number(id))) return String(Number(id));
  return /^[1-9]\d{0,2}([,. ])\d{3}(\1\d{3})+$/.test(id) ? id.replace(/\D/g, "") : id.replace(/^(\d+)\.0+$/, "$1");
}

function matchReader({ columns, values: wanted }: MatchField): FieldReader {
  const key = (text: string): string => (isMissing(text) ? "" : tidyId(text).toLowerCase());
  const keys = new Set(wanted.map(key));
  const memo = new ByteMemo((text) => Number(keys.has(key(text))));
  return (cells) => ({ values: lookUp(cells, columns[0], memo, new Uint32Array(cells.rowCount)), faults: new Map() });
}

function lookUp(cells: Cells, column: number, memo: ByteMemo, values: Uint32Array): Uint32Array {
  const { bytes, spans, rowStarts } = cells;
  const numbers = cells.stored?.[column]?.values;
  if (numbers) {
    const known = new Map<number, number>();
    for (let row = 0; row < values.length; row++) {
      let value = known.get(numbers[row]);
      if (value === undefined) {
        const text = Buffer.from(cellText(cells, row, column));
        value = memo.get(text, 0, text.length);
        known.set(numbers[row], value);
      }
      values[row] = value;
    }
    return values;
  }
  for (let row = 0; row < values.length; row++) {
    const at = rowStarts[row] + 2 * column;
    values[row] = memo.get(bytes, spans[at], spans[at + 1]);
  }
  return values;
}

function lackOf({ title }: Field): Fault {
  return { reason: `${title} has no value`, incomplete: true };
}

function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
