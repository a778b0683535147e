import { countOf } from "../base/text.js";
import { columnHeading } from "../cartography/map-contents.js";
import { type Content, type Markup, markup } from "../cartography/markup.js";
import { cellValue, type TableProduct } from "../products/table.js";
import { cellText, inReadingUnit } from "./cell-text.js";

export interface Heading {
  text: string;
  isNumber?: boolean;
}

const MOST_ROWS = 100;
/** A table with more columns is set smaller. */
const ROOMY_COLUMNS = 10;

export function table(headings: readonly Heading[], rows: readonly Content[][]): Markup {
  const align = (column: number): Content => headings[column].isNumber && markup` class="number"`;
  const head = headings.map(({ text }, i) => markup`<th${align(i)}>${text}</th>`);
  const body = rows.map((cells) => markup`\n<tr>${cells.map((cell, i) => markup`<td${align(i)}>${cell}</td>`)}</tr>`);
  return markup`<div class="table${headings.length > ROOMY_COLUMNS && " wide"}"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

/** The first rows of a table, as many as fit in `bytes`. */
export function productTable({ name, title, columns, rowCount }: TableProduct, bytes: number): Markup {
  const shown = Array.from({ length: Math.min(rowCount, MOST_ROWS) }, (_, row) => row);
  const filled = columns
    .filter((column) => shown.some((row) => cellValue(column, row) !== null))
    .map((column) => inReadingUnit(column, shown.length));
  const headings = filled.map((column) => ({
    text: columnHeading(column),
    isNumber: column.type === "number" || column.type === "integer",
  }));
  const rows = shown.map((row) => filled.map((column) => cellText(column, row)));
  let listed = table(headings, rows);
  while (rows.length > 0 && Buffer.byteLength(listed.text) > bytes) {
    rows.length >>= 1;
    listed = table(headings, rows);
  }
  const extent = `${rows.length < rowCount ? `The first ${rows.length} of ` : ""}${countOf(rowCount, "row")}`;
  const note = `${extent}, rounded, from ${name}.csv.`;
  return markup`\n<h3>${title}</h3>${rows.length > 0 && listed}<p class="note">${note}</p>`;
}
