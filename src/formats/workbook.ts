import readWorkbook from "read-excel-file/node";
import { InputError } from "../base/errors.js";
import { formatTime } from "../base/text.js";
import { DAY, HOUR } from "../numerics/units.js";
import type { TextRow } from "./cells/cells.js";
import { SPREADSHEET_EPOCH } from "./cells/time-field.js";
import { damaged, readBytes, type StoredFile } from "./files/stored-file.js";
import { findHeader, type HeaderHints } from "./table/find-header.js";
import type { Part } from "./table/open-source.js";
import { fromTextRows, type Source } from "./table/source.js";

/** Where workbooks made on old Macs count days from. */
const EPOCH_OF_1904 = SPREADSHEET_EPOCH + 1462 * DAY;

/** The sheets of an xlsx workbook that are not empty. */
export async function workbookParts(file: StoredFile, hints: HeaderHints): Promise<Part<Source>[]> {
  const sheets = await readWorkbook(await readBytes(file)).catch((error: unknown) => {
    throw damaged(file.name, "workbook", error);
  });
  return sheets
    .filter(({ data }) => data.length > 0)
    .map(({ sheet, data }) => ({ name: sheet, open: () => sheetSource(file.name, sheet, data, hints) }));
}

function sheetSource(file: string, sheet: string, data: unknown[][], hints: HeaderHints): Source {
  const all = data
    .map((values, index): TextRow => ({ cells: values.map(textOf), line: index + 1 }))
    .filter(({ cells }) => cells.some((cell) => cell !== ""));
  const heading = findHeader(all.slice(0, 200 + (hints.headerRow ?? 0)), hints);
  if (!heading) throw new InputError("There is no header row.", "Check the sheet, and any --header-row.", { file });
  const rows = all.filter(({ line }) => line > heading.lastLine);
  return {
    file,
    format: "xlsx workbook",
    units: heading.units,
    decisions: [{ what: "Sheet", value: sheet, flag: "--sheet" }, heading.decision],
    ...fromTextRows(heading.header, () => rows, data.length),
  };
}

/** A cell's times are those on its face, in no zone. One within days of the epoch is a time of day, or a duration. */
function textOf(value: unknown): string {
  if (!(value instanceof Date)) return String(value ?? "").trim();
  const seconds = Math.round(value.getTime() / 1000);
  if (Number.isNaN(seconds)) return "#VALUE!";
  const text = formatTime(seconds).replace("T", " ").slice(0, -1);
  const elapsed = [SPREADSHEET_EPOCH, EPOCH_OF_1904]
    .map((epoch) => seconds - epoch)
    .find((span) => span >= 0 && span < 30 * DAY);
  return elapsed === undefined ? text.replace(" 00:00:00", "") : Math.floor(elapsed / HOUR) + text.slice(-6);
}
