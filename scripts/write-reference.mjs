// Writes the manual's reference pages from the declarations of the steps. With --check, only tests that they are current.
import { readFileSync, writeFileSync } from "node:fs";
import { kebabCase } from "../dist/base/text.js";
import { asFlags } from "../dist/cli/arguments.js";
import { paramFlagGroups } from "../dist/cli/pipeline-command.js";
import { RUN_FLAGS, SENSITIVITY_FLAG } from "../dist/cli/run-flags.js";
import { bundledPipelines } from "../dist/pipeline/bundled.js";
import { loadPipeline } from "../dist/pipeline/load-pipeline.js";
import { loadStep, stepNames } from "../dist/steps/catalogue.js";
import { SETTINGS } from "../dist/steps/settings.js";

const NOTICE = "Generated from the declarations in the code by `npm run docs`.";
const cell = (text) => text.replaceAll("|", "\\|").replaceAll("<", "&lt;");

function optionTable(options, dashes) {
  const rows = Object.entries(options).map(([name, { form, placeholder, help, default: fallback, optional }]) => {
    const isFlagSwitch = dashes && form === "switch";
    const shown = isFlagSwitch && fallback === "true" ? `no-${name}` : name;
    const otherwise =
      isFlagSwitch || (fallback === undefined && optional)
        ? ""
        : fallback === undefined
          ? "required"
          : `\`${fallback}\``;
    return `| \`${dashes}${shown}\` | ${isFlagSwitch ? "" : cell(placeholder)} | ${otherwise} | ${cell(help)} |`;
  });
  return rows.length > 0 ? ["| Name | Value | Default | Meaning |", "|---|---|---|---|", ...rows].join("\n") : [];
}

async function pipelineSection(name) {
  const pipeline = await loadPipeline(name);
  const groups = paramFlagGroups(pipeline, false);
  const steps = pipeline.steps.map((step) => `${step.name} ([${step.use.value}](steps.md#${step.use.value}))`);
  return [
    `## ${name}`,
    pipeline.description,
    groups.map(({ heading, flags }) => [groups.length > 1 ? heading : [], optionTable(flags, "--")].flat()),
    `Steps, for \`--set\`: ${steps.join(", ")}.`,
  ];
}

async function stepSection(name) {
  const { summary, inputs, options, output } = await loadStep(name);
  const takes = Object.entries(inputs).map(
    ([key, kind]) => `\`${kebabCase(key)}\` (${kind.name}${kind.optional ? ", optional" : ""})`,
  );
  return [
    `## ${name}`,
    summary,
    `${takes.length > 0 ? `Takes ${takes.join(", ")}. ` : ""}Gives ${output.name}.`,
    optionTable(asFlags(options), ""),
  ];
}

const pages = {
  "flags.md": [
    "# Flags",
    NOTICE,
    "## Every pipeline",
    optionTable({ ...RUN_FLAGS, sensitivity: SENSITIVITY_FLAG, ...asFlags(SETTINGS) }, "--"),
    await Promise.all(bundledPipelines().map(pipelineSection)),
  ],
  "steps.md": ["# Steps", NOTICE, await Promise.all(stepNames().sort().map(stepSection))],
};

for (const [name, blocks] of Object.entries(pages)) {
  const [file, text] = [new URL(`../docs/${name}`, import.meta.url), `${blocks.flat(4).join("\n\n")}\n`];
  if (!process.argv.includes("--check")) writeFileSync(file, text);
  else if (readFileSync(file, "utf8") !== text) {
    console.error(`docs/${name} is out of date. Run "npm run docs".`);
    process.exitCode = 1;
  }
}
