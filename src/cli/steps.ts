import { kebabCase } from "../base/text.js";
import { loadStep, stepNames } from "../steps/catalogue.js";
import { helpOf } from "../steps/option.js";
import type { Step } from "../steps/step.js";
import { parseArguments } from "./arguments.js";
import { twoColumns } from "./layout.js";
import type { Terminal } from "./terminal.js";

export async function stepsCommand(args: string[], terminal: Terminal): Promise<void> {
  const description = "Lists the steps that a pipeline can use, or one step's inputs and options.";
  const parsed = parseArguments({ name: "steps", description, operands: ["[name]"] }, args, terminal);
  if (!parsed) return;
  const [name] = parsed.operands;
  terminal({ type: "out", text: name ? describeStep(name, await loadStep(name)) : await listSteps() });
}

async function listSteps(): Promise<string> {
  const rows = await Promise.all(
    stepNames()
      .sort()
      .map(async (name): Promise<[string, string]> => [name, (await loadStep(name)).summary]),
  );
  return `${twoColumns(rows)}\n"towpath steps <name>" shows a step's inputs and options.\n`;
}

function describeStep(name: string, { summary, inputs, options, output }: Step): string {
  const section = (heading: string, rows: [string, string][]): string[] =>
    rows.length > 0 ? [`${heading}:\n${twoColumns(rows)}`] : [];
  return [
    `${name}: ${summary}\n`,
    ...section(
      "Inputs",
      Object.entries(inputs).map(([key, kind]) => [kebabCase(key), kind.name + (kind.optional ? " (optional)" : "")]),
    ),
    ...section(
      "Options",
      Object.entries(options).map(([key, declared]) => [
        `${kebabCase(key)} <${declared.placeholder}>`,
        helpOf(declared),
      ]),
    ),
    `Gives: ${output.name}\n`,
  ].join("\n");
}
