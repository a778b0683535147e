import { InputError } from "../base/errors.js";
import type { Listener } from "../pipeline/execute.js";
import { type Option, type OptionText, option } from "../steps/option.js";
import type { Terminal } from "./terminal.js";

const assignments = (placeholder: string, help: string): Option => ({
  ...option.custom(placeholder, String, { help, optional: true }),
  form: "list",
});

/** The flags of every command that writes a results folder. */
export const OUTPUT_FLAGS = {
  out: option.custom("folder", String, { help: "The folder for the results." }),
  report: { ...option.switch({ help: "Do not write report.html." }), default: "true" },
  json: option.switch({ help: "Print results.json instead of the summary." }),
};

export const RUN_FLAGS = {
  ...OUTPUT_FLAGS,
  check: option.switch({ help: "Check the pipeline, the values and that the files exist; read no data." }),
  set: assignments("step.option=value", 'Set any option of a step; "towpath steps" lists them. May be repeated.'),
  sweep: assignments(
    "name=a,b,c",
    "Also run with each of these values of a flag or a step.option, reading the data once. May be repeated.",
  ),
};

export const SENSITIVITY_FLAG = option.switch({ help: "Also run the pipeline's own set of sweeps." });

export function outputFolder({ out }: Record<string, OptionText>, fallback?: string): string {
  const folder = out ?? fallback;
  if (typeof folder === "string" && folder !== "") return folder;
  throw new InputError("--out is missing.", "Add --out <folder> to say where the results go.");
}

/** Groups the `name=value` texts of a repeated flag by name. */
export function assignmentsOf(texts: OptionText | undefined, flag: string, example: string): Record<string, string[]> {
  const grouped = new Map<string, string[]>();
  for (const text of [texts ?? []].flat()) {
    const [name, value] = text.split(/=(.*)/s);
    if (!name || value === undefined)
      throw new InputError(`${flag} ${text} has no "=".`, `Write it as in ${flag} ${example}.`);
    grouped.set(name, [...(grouped.get(name) ?? []), value]);
  }
  return Object.fromEntries(grouped);
}

const PROGRESS_EVERY_MS = 100;

/** Passes a run's warnings and progress on to the terminal. */
export function listenerFor(terminal: Terminal): Required<Listener> {
  let sentAt = 0;
  return {
    onWarning: (message) => terminal({ type: "error", text: `warning: ${message}\n` }),
    onProgress(step, done, total) {
      if (done < total && performance.now() - sentAt < PROGRESS_EVERY_MS) return;
      sentAt = performance.now();
      terminal({ type: "progress", step, done, total });
    },
  };
}
