import type { TextRow } from "../cells/cells.js";
import { isUnitWord } from "./headers.js";
import type { Decision } from "./source.js";

export interface HeaderHints {
  /** The header's line, or 0 if there is none. */
  headerRow?: number;
  /** Whether a cell is a header that the reader knows or was told of. */
  isKnown(cell: string): boolean;
}

export interface Heading {
  header: string[];
  units?: string[];
  /** The last line before the data. */
  lastLine: number;
  knownCount: number;
  decision: Decision;
}

const MAX_TITLE_ROWS = 100;

/** Finds the header among a table's first rows, below any titles, and the row of units that may follow it. */
export function findHeader(rows: TextRow[], { headerRow, isKnown }: HeaderHints): Heading | undefined {
  if (rows.length === 0) return undefined;
  const flag = "--header-row";
  if (headerRow === 0) {
    const header = rows[0].cells.map((_, column) => String(column + 1));
    const decision = { what: "Header", value: "none, so the columns are numbered", flag };
    return { header, lastLine: 0, knownCount: 0, decision };
  }
  const index =
    headerRow === undefined ? likeliestHeader(rows, isKnown) : rows.findIndex(({ line }) => line === headerRow);
  if (index < 0) return undefined;
  const { cells, line } = rows[index];
  const header = cells.slice(0, cells.findLastIndex((cell) => cell !== "") + 1);
  const below = rows[index + 1];
  const hasUnits = below?.cells.some(isUnitWord) && !below.cells.some(isValue) && rows[index + 2]?.cells.some(isValue);
  const lastLine = hasUnits ? lastLineOf(below) : lastLineOf(rows[index]);
  // Cells under a blank header are still cells of the row.
  const filled = rows.slice(index + 1).filter((row) => row.cells.length === cells.length && row.cells.at(-1) !== "");
  return {
    header: filled.length > 0 ? cells : header,
    units: hasUnits ? below.cells : undefined,
    lastLine,
    knownCount: header.filter(isKnown).length,
    decision: { what: "Header", value: `line ${line}${hasUnits ? ", with units below it" : ""}`, flag },
  };
}

function likeliestHeader(rows: TextRow[], isKnown: (cell: string) => boolean): number {
  const candidates = rows.slice(0, MAX_TITLE_ROWS).map(({ cells }) => cells.filter((cell) => cell !== ""));
  const usualCount = candidates.map(({ length }) => length).sort((a, b) => a - b)[candidates.length >> 1];
  const scores = candidates.map((cells) => {
    const valueCount = cells.filter(isValue).length;
    // Looking headers up is the slow part, and a row that is mostly numbers needs none of it.
    const knownCount = 2 * valueCount > cells.length ? 0 : cells.filter(isKnown).length;
    const isTitle = 2 * cells.length <= usualCount && knownCount < 2;
    return isTitle ? -1000 : knownCount - valueCount / cells.length + Math.min(cells.length, usualCount) / 1000;
  });
  return scores.indexOf(Math.max(...scores));
}

function isValue(cell: string): boolean {
  return /^[-+−.]?\d/.test(cell);
}

function lastLineOf({ cells, line }: TextRow): number {
  return line + (cells.join("").match(/\r\n?|\n/g)?.length ?? 0);
}
