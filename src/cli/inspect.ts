import { readTable } from "../formats/table/read-table.js";
import type { Settings } from "../steps/settings.js";

/** How each file is understood, as text for the terminal. */
export async function inspectCommand(files: string[], _settings: Settings): Promise<string> {
  const { rowCount, text } = await readTable(files, {}, { allColumns: true });
  return `${rowCount} rows, with the columns ${text.map(({ name }) => name).join(", ")}\n`;
}
