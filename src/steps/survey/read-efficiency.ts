import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../base/errors.js";
import type { Estimate } from "../../base/estimate.js";
import { formatNumber } from "../../base/text.js";
import { pooledRatio } from "../../patch/ratios.js";
import { MAX_EFFICIENCY } from "../../survey/analyse-survey.js";
import { option, parseOption } from "../option.js";
import { defineStep } from "../step.js";
import { GEAR_EFFICIENCY } from "./kinds.js";

const NUMBER = option.number({ help: "", above: 0, max: MAX_EFFICIENCY });
const isNumber = (text: string): boolean => /^[+-]?[\d.,]*\d[.,]?(e[+-]?\d+)?\s*%?$/i.test(text.trim());

export default defineStep({
  summary: "Takes the survey gear's efficiency from a number, or with its interval from the results of a depletion.",
  inputs: {},
  options: {
    from: {
      ...option.custom("number|results", (text) => (isNumber(text) ? parseOption(NUMBER, text) : text), {
        help: "The share of the animals in its path that the gear catches: a number, or the results.json or folder of a patch or vms-depletion run, whose uncertainty then enters the intervals. By default, 1.",
      }),
      isPath: true,
      isValue: isNumber,
    },
  },
  output: GEAR_EFFICIENCY,
  run(_, { from }, { warn }) {
    if (typeof from === "number") return { value: { value: from, interval: null } };
    const file = statSync(from).isDirectory() ? join(from, "results.json") : from;
    const results = readResults(file);
    const { key, ...efficiency } = efficiencyIn(results, file);
    if (!/survey/i.test(key) && (results.pipeline === "vms-depletion" || "fishingMinutes" in results)) {
      warn(
        `The efficiency of ${formatNumber(efficiency.value)} in ${file} is that of the fleet's gear. If the survey's gear differs, run vms-depletion with --survey, which estimates its own.`,
      );
    }
    if (!efficiency.interval)
      warn(`${file} gives its ${key} no interval, so the totals' intervals leave out its error.`);
    else if (!efficiency.interval[0])
      warn(`The efficiency in ${file} may be near zero, so the totals have no upper limit.`);
    const doubts = Array.isArray(results.warnings) ? results.warnings.length : 0;
    if (doubts > 0)
      warn(
        `The run that estimated the efficiency gave warnings, which hold for these totals too. They are in ${file}.`,
      );
    return { value: efficiency, results: { efficiencyFrom: { value: { file, key } } } };
  },
});

type Stored = Record<string, unknown>;

function readResults(file: string): Stored {
  let results: unknown;
  try {
    results = JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, ""));
  } catch {
    // A missing file and one that is not JSON have the same cure.
  }
  if (typeof results === "object" && results !== null && "formatVersion" in results) return results;
  const cure = "Give --efficiency a number, or the results.json of a patch or vms-depletion run.";
  throw new InputError("These are not the results of a run.", cure, { file });
}

/** The survey gear's own efficiency where the run estimated it, and otherwise that of the gear that depleted. */
function efficiencyIn(results: Stored, file: string): Estimate & { key: string } {
  const keys = ["surveyEfficiency", "medianSurveyEfficiency", "efficiency", "meanEfficiency", "medianEfficiency"];
  // The mean of a fleet's cells is pulled up by a few wild ones, and has no interval.
  const key = keys.find(
    (name) => name in results && (name !== "meanEfficiency" || "meanEfficiencyInterval" in results),
  );
  if (key === undefined || results.pipeline === "survey" || String(results.pipeline).startsWith("simulate")) {
    const cure = "Give --efficiency the results of a patch or vms-depletion run.";
    throw new InputError(`These results, of ${results.pipeline}, hold no estimate of an efficiency.`, cure, { file });
  }
  const value = results[key];
  if (typeof value !== "number" || !(value > 0 && value <= MAX_EFFICIENCY)) {
    const cure = "See the warnings of that run, or give --efficiency a number.";
    throw new InputError(`Its ${key} is ${value}, which cannot be used.`, cure, { file });
  }
  if (key === "medianSurveyEfficiency") {
    const experiments: Stored[] = Array.isArray(results.experiments) ? results.experiments : [];
    const values = experiments.flatMap(({ surveyEfficiency: own, outlier }) =>
      typeof own === "number" && !outlier ? own : [],
    );
    if (values.length > 1)
      return {
        ...pooledRatio(
          values,
          values.map(() => 1),
        ),
        key: "experiments.surveyEfficiency",
      };
  }
  const limits = results[`${key}Interval`];
  if (!Array.isArray(limits)) return { value, interval: null, key };
  const [low, high] = limits.map((limit) => (typeof limit === "number" ? Math.max(0, limit) : null));
  return { value, interval: [low ?? null, high ?? Math.max(1, value)], key };
}
