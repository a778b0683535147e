import { readFileSync } from "node:fs";
import { parse } from "node:path";
import { gunzipSync } from "node:zlib";
import Papa from "papaparse";
import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import { kebabCase, listOf } from "../../base/text.js";
import { unitSize } from "../../numerics/units.js";
import type { RejectedRow } from "../../products/result.js";
import { parseTime } from "../values/time.js";
import { headerKey, SYNONYMS } from "./headers.js";
import type { ReadOptions, Role, Roles, Table } from "./schema.js";

/** Reads one input, which may be several files, into typed columns. */
export async function readTable<const R extends Roles>(
  files: string | readonly string[],
  roles: R,
  options: ReadOptions = {},
): Promise<Table<R>> {
  const values: Record<string, (string | number)[]> = {};
  const headers: Record<string, string> = {};
  const text = new Map<string, string[]>();
  const places: { file: string; line: number }[] = [];
  const rejected: RejectedRow[] = [];
  for (const file of [files].flat()) {
    const bytes = readFileSync(file);
    const content = (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString();
    const [header, ...rows] = Papa.parse<string[]>(content.trimEnd(), { delimiter: "," }).data;
    const found = Object.entries(roles).flatMap(([name, role]) => {
      const named = options.columns?.[name];
      const keys = (named ? [named] : [name, ...(role.names ?? []), ...(SYNONYMS[name] ?? [])]).map(headerKey);
      const column = keys.map((key) => header.map(headerKey).indexOf(key)).find((index) => index >= 0);
      if (column !== undefined) headers[name] = header[column];
      if (column !== undefined || (role.type === "label" && role.orFileName)) return [{ name, role, column }];
      if (role.optional) return [];
      const cure = `Name it with --column ${kebabCase(name)}=NAME. The columns are ${listOf(header)}.`;
      throw new InputError(`No column holds ${kebabCase(name)}.`, cure, { file });
    });
    for (const [i, row] of rows.entries()) {
      const cells = found.map(({ role, column }) => cell(role, column === undefined ? parse(file).name : row[column]));
      const bad = found.find(({ role }, k) => !role.optional && !role.blanks && Number.isNaN(cells[k]));
      if (bad) rejected.push({ file, line: i + 2, reason: `${bad.name} cannot be read` });
      if (bad) continue;
      places.push({ file, line: i + 2 });
      for (const [k, { name }] of found.entries()) {
        values[name] ??= [];
        values[name].push(cells[k]);
      }
      for (const [k, name] of options.allColumns ? header.entries() : []) {
        if (!text.has(name)) text.set(name, []);
        text.get(name)?.push(row[k]);
      }
    }
  }
  const columns = Object.entries(values).map(([name, cells]) => [
    name,
    roles[name].type === "label" ? toLabels(cells as string[]) : Float64Array.from(cells as number[]),
  ]);
  return {
    rowCount: places.length,
    columns: Object.fromEntries(columns),
    placeOf: (row) => places[row],
    headers: headers as Table<R>["headers"],
    text: [...text].map(([name, cells]) => ({ name, ...toLabels(cells) })),
    filteredOut: 0,
    rejected,
    warnings: [],
  };
}

function cell(role: Role, text = ""): string | number {
  if (role.type === "label") return text.trim();
  if (text.trim() === "") return Number.NaN;
  if (role.type === "time") return parseTime(text);
  const size = role.type === "number" && role.dimension && role.unit ? unitSize(role.unit, role.dimension) : 1;
  return Number(text) * (size ?? 1);
}

function toLabels(cells: string[]): LabelColumn {
  const labels = [...new Set(cells)].sort(new Intl.Collator("en", { numeric: true }).compare);
  const codes = new Map(labels.map((label, code) => [label, code]));
  return { labels, codes: Uint32Array.from(cells, (label) => codes.get(label) ?? 0) };
}
