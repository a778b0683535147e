import { planSettings } from "../pipeline/plan.js";
import { inspectFile } from "../steps/read/inspect-file.js";
import { READ_SETTINGS } from "../steps/read/read-settings.js";
import { asFlags, parseArguments } from "./arguments.js";
import { twoColumns } from "./layout.js";
import type { Terminal } from "./terminal.js";

export async function inspectCommand(args: string[], terminal: Terminal): Promise<void> {
  const description = "Shows how each file, folder or zip is understood: its format, columns, ranges and bad rows.";
  const groups = [{ heading: "Reading", flags: asFlags(READ_SETTINGS) }];
  const parsed = parseArguments({ name: "inspect", description, operands: ["<files...>"], groups }, args, terminal);
  if (!parsed) return;
  const { settings } = planSettings({ settings: new Map() }, parsed.given[0]);
  for (const file of parsed.operands) {
    const { sections, refusal } = await inspectFile(file, settings);
    const shown = sections
      .filter(({ rows }) => rows.length > 0)
      .map(({ heading, rows }) => `${heading}:\n${twoColumns(rows)}`);
    // A file's own text must not reach the terminal as control codes.
    terminal({ type: "out", text: `${[`${file}\n`, ...shown].join("\n").replace(/[^\P{Cc}\n]/gu, "\ufffd")}\n` });
    if (refusal) throw refusal;
  }
}
