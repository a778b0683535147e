import { sentenceCase } from "../../base/text.js";
import { type Markup, markup } from "../../cartography/markup.js";
import { bundledPipelines } from "../../pipeline/bundled.js";
import { loadPipeline, type Pipeline } from "../../pipeline/load-pipeline.js";
import { helpOf, type Option } from "../../steps/option.js";
import { SETTINGS } from "../../steps/settings.js";
import { asFlags, type FlagGroup } from "../arguments.js";
import { paramFlagGroups } from "../pipeline-command.js";
import { RUN_FLAGS, SENSITIVITY_FLAG } from "../run-flags.js";

/**
 * Plug-ins that earlier releases made read this file of the install too. So a change to the shape of a dialog needs
 * a new name, and without the old file they fall back on their own copy.
 */
export const DIALOGS_FILE = "qgis-dialogs-1.json";

/** A pipeline as the plug-in shows it. qgis-plugin/towpath/install.py reads it. */
export interface Dialog {
  name: string;
  title: string;
  group: string;
  description: string;
  /** HTML. */
  help: string;
  /** What progress is reported under, in order, and the words for each. */
  steps: [name: string, summary: string][];
  fields: Field[];
}

export interface Field {
  /** The flag, without its dashes. */
  name: string;
  /** `lines` is a flag that is repeated, with one value to a line. */
  kind: "text" | "lines" | "switch" | "choice" | "file" | "files" | "folder";
  label: string;
  /** HTML. */
  help: string;
  /** Empty if there is none. */
  default: string;
  choices: readonly string[];
  required: boolean;
  advanced: boolean;
}

/** Of a pipeline whose params have no headings, so many are shown at once. */
const MAIN_PARAMS = 7;
/** What a box on the form says that it wants, by the option's placeholder. */
const HINTS: Record<string, string> = {
  length: "with a unit: m, km, ft, nmi",
  area: "with a unit: m2, km2",
  duration: "with a unit: s, min, h",
  speed: "with a unit: kn, m/s",
  mass: "with a unit: kg, t, lb",
  angle: "with a unit: deg",
  time: "such as 2024-01-31",
  "speed range": "such as 1..5kn",
};

export async function dialogs(): Promise<Dialog[]> {
  return Promise.all(bundledPipelines().map(async (name) => dialogOf(await loadPipeline(name, true))));
}

export function dialogOf(pipeline: Pipeline): Dialog {
  const { name, description } = pipeline;
  const params = paramFlagGroups(pipeline, false);
  const { out, report, set, sweep } = RUN_FLAGS;
  const runFlags = {
    report: { ...report, help: "Write report.html." },
    set,
    sweep,
    ...(pipeline.sensitivity.size > 0 && { sensitivity: SENSITIVITY_FLAG }),
  };
  const groups: FlagGroup[] = [
    ...params,
    { heading: "Reading and projecting:", flags: asFlags(SETTINGS) },
    { heading: "The run:", flags: runFlags },
  ];
  const main = Object.keys(params[0]?.flags ?? {}).slice(0, params.length > 1 ? undefined : MAIN_PARAMS);
  const fields = groups.flatMap(({ heading, flags }, group) =>
    Object.entries(flags).map(([flag, declared]): Field => {
      const field = fieldOf(flag, declared);
      if (field.required || main.includes(flag)) return field;
      // Processing has no headings of its own, so the long list under "Advanced" names them in its labels.
      return { ...field, advanced: true, label: group === 0 ? field.label : `${heading} ${field.label}` };
    }),
  );
  return {
    name,
    title: `${name}: ${description.replace(/\.$/, "")}`,
    group: name.startsWith("simulate-") ? "Simulations" : "Analyses",
    description,
    help: markup`<p>An input may be a file or an open layer.</p>${groups.map(groupHelp)}`.text,
    steps: [
      ...pipeline.steps.map(({ name, step }): [string, string] => [name, step.summary]),
      ["write", "Writing the results."],
    ],
    fields: [...fields, { ...fieldOf("out", out), kind: "folder", label: "Folder for the results" }],
  };
}

function fieldOf(name: string, declared: Option): Field {
  const kind = kindOf(declared);
  const words = sentenceCase(name.replaceAll("-", " ")).replace(/\bcrs\b/i, "CRS");
  // A default shows the form by itself.
  const hint = kind === "lines" ? "one to a line" : declared.default === undefined && HINTS[declared.placeholder];
  return {
    name,
    kind,
    label: hint ? `${words} (${hint})` : words,
    help: markup`${declared.help}`.text,
    default: declared.default ?? "",
    choices: kind === "choice" ? (declared.choices ?? []) : [],
    required: !declared.optional && declared.default === undefined,
    advanced: false,
  };
}

function kindOf({ form, isPath, isValue, choices, placeholder }: Option): Field["kind"] {
  if (isPath && !isValue) return form === "list" ? "files" : "file";
  if (form === "list") return placeholder.endsWith(",...") ? "text" : "lines";
  return form === "switch" ? "switch" : choices ? "choice" : "text";
}

function groupHelp({ heading, flags }: FlagGroup): Markup {
  const items = Object.entries(flags).map(
    ([name, declared]) =>
      markup`<p><b>${name}</b>${kindOf(declared) === "lines" && ` ${declared.placeholder}`}<br>${declared.form === "switch" ? declared.help : helpOf(declared)}</p>`,
  );
  return markup`<h3>${heading.replace(/:$/, "")}</h3>${items}`;
}
