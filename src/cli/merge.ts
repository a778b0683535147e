import { mergeShards } from "../pipeline/merge.js";
import { parseArguments } from "./arguments.js";
import { listenerFor, OUTPUT_FLAGS, outputFolder } from "./run-flags.js";
import { jsonSummary, summary } from "./summary.js";
import type { Terminal } from "./terminal.js";

export async function mergeCommand(args: string[], terminal: Terminal): Promise<void> {
  const description =
    "Joins the shards of a simulation, in any order, into the folder that one whole run would have written.";
  const groups = [{ heading: "The output:", flags: OUTPUT_FLAGS }];
  const parsed = parseArguments({ name: "merge", description, operands: ["<folders...>"], groups }, args, terminal);
  if (!parsed) return;
  const [flags] = parsed.given;
  const out = outputFolder(flags);
  terminal({ type: "folder", folder: out });
  const run = await mergeShards(parsed.operands, { out, report: flags.report !== "false", ...listenerFor(terminal) });
  terminal({ type: "out", text: flags.json === "true" ? jsonSummary(run) : summary(run, out) });
}
