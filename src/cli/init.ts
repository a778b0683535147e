import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "../base/errors.js";
import { pipelineSchema } from "../pipeline/json-schema.js";
import { loadPipeline } from "../pipeline/load-pipeline.js";
import { parseArguments } from "./arguments.js";
import { commentedCopy } from "./commented-copy.js";
import type { Terminal } from "./terminal.js";

const SCHEMA_NAME = "pipeline.schema.json";

export async function initCommand(args: string[], terminal: Terminal): Promise<void> {
  const description = "Writes a commented copy of a pipeline to edit, and the schema with which editors check it.";
  const parsed = parseArguments({ name: "init", description, operands: ["<pipeline>", "[folder]"] }, args, terminal);
  if (!parsed) return;
  const [name, folder = "."] = parsed.operands;
  const copy = `# yaml-language-server: $schema=${SCHEMA_NAME}\n${commentedCopy(await loadPipeline(name, true))}`;
  const schema = await pipelineSchema();
  const file = join(folder, `${name}.yaml`);
  if (existsSync(file)) throw new InputError("This file exists already.", "Move it, or name another folder.", { file });
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(file, copy);
    writeFileSync(join(folder, SCHEMA_NAME), JSON.stringify(schema));
  } catch (error) {
    if (existsSync(file)) rmSync(file); // A part of it would block the next try.
    throw new InputError(`The copy cannot be written (${messageOf(error)}).`, "Name another folder.", { file });
  }
  terminal({ type: "out", text: `Wrote ${file}. Fill in its params, then: towpath run ${file} --out results\n` });
}
