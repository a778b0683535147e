// SpreadsheetML, as in ECMA-376 part 1, section 18.
import { posix } from "node:path";
import { unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { InputError } from "../../base/errors.js";
import type { TextRow } from "../cells/cells.js";
import { SPREADSHEET_EPOCH } from "../cells/time-field.js";
import { decodeBytes, markedEncoding } from "../files/encoding.js";
import { checkDocumentSize } from "../files/limits.js";
import { damaged, readBytes, type StoredFile } from "../files/stored-file.js";
import { findHeader, type HeaderHints } from "../table/find-header.js";
import type { Part } from "../table/part.js";
import { fromTextRows, type Source } from "../table/source.js";
import { EPOCH_OF_1904, isoText, numberText, type Shown, shownAs } from "./cell-text.js";

type Attributes = Record<string, string | undefined>;

interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** With the text since the last tag opened. */
  close?(name: string, text: string): void;
}

/** What the cells of every sheet refer to. */
interface Book {
  strings: string[];
  styles: Shown[];
  epoch: number;
}

const MAX_COLUMNS = 16_384;

/** The sheets of an xlsx workbook that hold cells. */
export async function workbookParts(file: StoredFile, hints: HeaderHints): Promise<Part<Source>[]> {
  const bytes = await readBytes(file);
  try {
    return readSheets(xmlParts(bytes, file.name))
      .filter(({ rows }) => rows.length > 0)
      .map(({ name, rows }) => ({ name, open: () => sheetSource(file.name, name, rows, hints) }));
  } catch (error) {
    throw error instanceof InputError ? error : damaged(file.name, "workbook", error);
  }
}

function sheetSource(file: string, sheet: string, all: TextRow[], hints: HeaderHints): Source {
  const head = all.slice(0, 200 + (hints.headerRow ?? 0));
  const width = Math.max(...head.map(({ cells }) => cells.length));
  for (const { cells } of head) while (cells.length < width) cells.push("");
  const heading = findHeader(head, hints);
  if (!heading) throw new InputError("There is no header row.", "Check the sheet, and any --header-row.", { file });
  const rows = all.filter(({ line }) => line > heading.lastLine);
  return {
    file,
    format: "xlsx workbook",
    units: heading.units,
    decisions: [{ what: "Sheet", value: sheet, flag: "--sheet" }, heading.decision],
    ...fromTextRows(heading.header, () => rows, all[all.length - 1].line),
  };
}

/** The XML files of the workbook, by their names in lower case. */
function xmlParts(bytes: Buffer, file: string): Map<string, Uint8Array> {
  let total = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (!/\.(xml|rels)$/i.test(name) || /pivotCache|calcChain/i.test(name)) return false;
    total += originalSize;
    checkDocumentSize(total, file);
    return true;
  };
  const entries = Object.entries(unzipSync(bytes, { filter }));
  return new Map(entries.map(([name, content]) => [name.replaceAll("\\", "/").toLowerCase(), content]));
}

function readSheets(parts: Map<string, Uint8Array>): { name: string; rows: TextRow[] }[] {
  const part = (path: string): Uint8Array => {
    const content = parts.get((path.startsWith("/") ? path.slice(1) : posix.join("xl", path)).toLowerCase());
    if (!content) throw new Error(`its part ${path} is missing`);
    return content;
  };
  const links: Attributes[] = [];
  visitXml(part("_rels/workbook.xml.rels"), { open: (_, attributes) => links.push(attributes) });
  const targets = (type: string): Attributes[] => links.filter(({ Type }) => Type?.endsWith(`/${type}`));
  const book: Book = {
    strings: targets("sharedStrings").flatMap(({ Target = "" }) => readStrings(part(Target))),
    styles: targets("styles").flatMap(({ Target = "" }) => readStyles(part(Target))),
    epoch: SPREADSHEET_EPOCH,
  };
  const sheets: Attributes[] = [];
  visitXml(part("workbook.xml"), {
    open(name, attributes) {
      if (name === "sheet") sheets.push(attributes);
      if (name === "workbookPr" && /^(1|true|on)$/.test(attributes.date1904 ?? "")) book.epoch = EPOCH_OF_1904;
    },
  });
  // Tabs that hold a chart, a dialog or macros are of other types.
  return sheets.flatMap(({ name = "", ...more }) => {
    const [, id] = Object.entries(more).find(([key]) => key.endsWith(":id")) ?? [];
    const path = targets("worksheet").find(({ Id }) => Id === id)?.Target;
    return path === undefined ? [] : { name, rows: readRows(part(path), book) };
  });
}

function readStrings(xml: Uint8Array): string[] {
  const strings: string[] = [];
  const runs = textRuns();
  visitXml(xml, {
    close(name, text) {
      if (name === "si") strings.push(runs.take());
      else runs.close(name, text);
    },
  });
  return strings;
}

/** Joins the runs of a rich text, less its phonetic guides. */
function textRuns(): { close(name: string, text: string): void; take(): string } {
  const runs: string[] = [];
  const unescaped = (_: string, code: string): string => String.fromCharCode(Number.parseInt(code, 16));
  return {
    close(name, text) {
      if (name === "t") runs.push(text);
      if (name === "rPh") runs.pop();
    },
    take: () =>
      runs
        .splice(0)
        .join("")
        .replace(/_x([\da-f]{4})_/gi, unescaped)
        .trim(),
  };
}

function readStyles(xml: Uint8Array): Shown[] {
  const codes = new Map<number, string | undefined>();
  const styles: Shown[] = [];
  let list = "";
  visitXml(xml, {
    open(name, { numFmtId, formatCode }) {
      const id = Number(numFmtId);
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) list = name;
      if (name === "numFmt" && list === "numFmts") codes.set(id, formatCode);
      if (name === "xf" && list === "cellXfs") styles.push(shownAs(id, codes.get(id)));
    },
  });
  return styles;
}

function readRows(xml: Uint8Array, book: Book): TextRow[] {
  const rows: TextRow[] = [];
  const runs = textRuns();
  let row: TextRow = { cells: [], line: 0 };
  let cell: Attributes = {};
  let column = -1;
  let stored = "";
  let hasFormula = false;
  visitXml(xml, {
    open(name, attributes) {
      if (name === "row") {
        row = { cells: [], line: Number(attributes.r) || row.line + 1 };
        column = -1;
      } else if (name === "c") {
        cell = attributes;
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        stored = "";
        hasFormula = false;
      }
    },
    close(name, text) {
      if (name === "v") stored = text.trim();
      else if (name === "f") hasFormula = true;
      else if (name === "row" && row.cells.length > 0) rows.push(row);
      else if (name !== "c") runs.close(name, text);
      else {
        const isUnworked = hasFormula && stored === "" && cell.t !== "str";
        const shown = runs.take() || (isUnworked ? "(formula with no saved result)" : storedText(cell, stored, book));
        if (shown === "") return;
        while (row.cells.length < column) row.cells.push("");
        row.cells[column] = shown;
      }
    },
  });
  return rows;
}

function storedText({ t: type = "n", s: style = "0" }: Attributes, stored: string, book: Book): string {
  if (stored === "") return "";
  if (type === "n") return numberText(stored, book.styles[Number(style)] ?? "number", book.epoch);
  if (type === "b") return String(stored === "1" || stored === "true");
  if (type === "d") return isoText(stored);
  if (type !== "s") return stored;
  const shared = book.strings[Number(stored)];
  if (shared === undefined) throw new Error("a cell refers to text that is missing");
  return shared;
}

/** 0 for A1, and 27 for AB7. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) > 64; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  if (column < 1 || column > MAX_COLUMNS) throw new Error(`${reference} is not a cell`);
  return column - 1;
}

/** Names come without their prefixes. */
function visitXml(xml: Uint8Array, { open, close }: XmlVisitor): void {
  const parser = new SaxesParser({ position: false });
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let text = "";
  const addText = (more: string): void => {
    text += more;
  };
  parser.on("opentag", ({ name, attributes }) => {
    text = "";
    open?.(local(name), attributes as Attributes);
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", ({ name }) => close?.(local(name), text));
  const bytes = Buffer.from(xml.buffer, xml.byteOffset, xml.length);
  parser.write(decodeBytes(bytes, markedEncoding(bytes) ?? "UTF-8")).close();
}
