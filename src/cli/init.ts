import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "../base/errors.js";
import { kebabCase } from "../base/text.js";
import { pipelineSchema } from "../pipeline/json-schema.js";
import { type LoadedStep, loadPipeline, type Pipeline } from "../pipeline/load-pipeline.js";
import { helpOf } from "../steps/option.js";
import { parseArguments } from "./arguments.js";
import { wrap } from "./layout.js";
import type { Terminal } from "./terminal.js";

const SCHEMA_NAME = "pipeline.schema.json";

export async function initCommand(args: string[], terminal: Terminal): Promise<void> {
  const description = "Writes a commented copy of a pipeline to edit, and the schema with which editors check it.";
  const parsed = parseArguments({ name: "init", description, operands: ["<pipeline>", "[folder]"] }, args, terminal);
  if (!parsed) return;
  const [name, folder = "."] = parsed.operands;
  const [copy, schema] = [commentedCopy(await loadPipeline(name, true)), await pipelineSchema()];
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

/** The bundled file without its demonstration, and with the help of every param and step above it. */
function commentedCopy(pipeline: Pipeline): string {
  const comments = new Map<number | undefined, string[]>();
  for (const { place, option, required, default: own } of pipeline.params.values()) {
    const help = helpOf({ ...option, optional: !required, default: own === undefined ? option.default : undefined });
    comments.set(place.line, [`<${option.placeholder}> ${help}`]);
  }
  for (const step of pipeline.steps) comments.set(step.place.line, stepComment(step));
  const lines = readFileSync(pipeline.file, "utf8")
    .split(/\r?\n/)
    .flatMap((line, i) => [
      ...(comments.get(i + 1) ?? []).flatMap((text) => wrap(text, 110)).map((text) => `  # ${text}`),
      line,
    ]);
  return [
    `# yaml-language-server: $schema=${SCHEMA_NAME}`,
    "# Give a param its value here, or as a flag of the same name. Paths here are relative to this file.",
    lines.join("\n").replace(/^demo:.*\n(?:[ \t].*\n|\n)*/m, ""),
  ].join("\n");
}

function stepComment({ step, options }: LoadedStep): string[] {
  const others = Object.entries(step.options)
    .filter(([key]) => !options.has(kebabCase(key)))
    .map(([key, declared]) => kebabCase(key) + (declared.default === undefined ? "" : ` (${declared.default})`));
  return [step.summary, ...(others.length > 0 ? [`Other options: ${others.join(", ")}.`] : [])];
}
