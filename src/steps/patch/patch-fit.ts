import { InputError } from "../../base/errors.js";
import { estimatePatch, HIT_MATRIX_METHODS } from "../../patch/estimate-patch.js";
import { DEFAULT_MAX_K } from "../../patch/fit.js";
import { DEFAULT_DOUBT_LIMITS, type FitDoubt } from "../../patch/fit-doubts.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { worded } from "../wording.js";
import { eachExperiment, onlyExperiment } from "./experiments.js";
import { fitFigures } from "./fit-figures.js";
import { fitResults, towRows } from "./fit-results.js";
import { type FittedExperiment, PATCH_FITS, TOW_CATCHES } from "./kinds.js";
import { strayFigures, strayTable } from "./stray-products.js";
import { FIT_WARNINGS, SHARED_STRAY_WARNING, STRAY_WARNING } from "./warnings.js";

const { fewTows, littleOverlap, lowEfficiency } = DEFAULT_DOUBT_LIMITS;

export default defineStep({
  summary: "Fits the Patch model to each depletion experiment: density, efficiency and k, with profile intervals.",
  inputs: { tows: TOW_CATCHES },
  options: {
    hitMatrix: option.choice(HIT_MATRIX_METHODS, {
      help: "How the overlap of tows is measured: by closely spaced points under the gear, or by the cells that the track line crosses.",
      default: "points",
    }),
    pointSpacing: option.quantity("length", { help: "The distance between the lines of points.", default: "1cm" }),
    cellSize: option.quantity("length", {
      help: "The side of a cell. By default, twice the gear's width.",
      optional: true,
    }),
    gamma: option.number({
      help: "The share of a cell's animals that one hit exposes to the gear. By default, gear width ÷ cell size.",
      above: 0,
      optional: true,
    }),
    gearStray: option.quantity("length", {
      help: "The standard deviation of the gear's distance from the recorded track, to fit with. 0m says that the tracks are the gear's own. A gear-stray column gives each experiment its own.",
      optional: true,
      min: 0,
      max: 1000,
    }),
    strayDistance: option.quantity("length", {
      help: "The distance towed over which the stray changes. It bears on the intervals, and hardly on the estimates. By default 250m, or ten strays if that is more.",
      optional: true,
      min: 1,
    }),
    trialStrays: option.list(option.quantity("length", { help: "", min: 0, max: 1000 }), {
      help: "The strays for which the report repeats the fit. By default seven, from 0 to 3 gear widths.",
      optional: true,
    }),
    seed: option.integer({ help: "Fixes the drawn strays.", default: "1" }),
    maxK: option.number({
      help: "The upper bound on the dispersion k.",
      default: String(DEFAULT_MAX_K),
      min: 0.01,
      max: 1e6,
    }),
    fewTows: option.integer({
      help: "Warns of an experiment with fewer tows than this.",
      default: `${fewTows}`,
      min: 0,
    }),
    littleOverlap: option.number({
      help: "Warns if less than this share of the towing was over ground swept before.",
      default: `${100 * littleOverlap}%`,
      min: 0,
      max: 1,
    }),
    lowEfficiency: option.number({
      help: "Warns of an efficiency under this.",
      default: `${lowEfficiency}`,
      min: 0,
      max: 1,
    }),
  },
  output: PATCH_FITS,
  check({ hitMatrix, cellSize, gamma }) {
    if (hitMatrix === "points" && (cellSize ?? gamma) !== undefined) {
      throw new InputError("--cell-size and --gamma are for a hit matrix of cells.", "Add --hit-matrix cells.");
    }
  },
  run({ tows: all }, options, context) {
    const alone = onlyExperiment(all) !== undefined;
    const { doubts, ...fits } = eachExperiment(all, context, (experiment, { warn, doubt }): FittedExperiment => {
      const { tows, catches, gearWidth, ownStray: gearStray = options.gearStray } = experiment;
      if (options.gearStray !== undefined && gearStray !== options.gearStray) {
        warn("The gear-stray column is used in place of --gear-stray.");
      }
      const analysis = estimatePatch(tows, catches, { ...options, gearWidth, gearStray });
      // The step that read the tracks has given their doubts.
      const ofFit = analysis.doubts.filter((each): each is FitDoubt => each.code in FIT_WARNINGS);
      const ofStray = analysis.doubts.filter((each) => each.code === "sensitive-to-stray");
      doubt([...worded(ofFit, FIT_WARNINGS), ...worded(ofStray, alone ? STRAY_WARNING : SHARED_STRAY_WARNING)]);
      const flags = ofFit.map(({ code }) => code.replaceAll("-", " "));
      return { ...experiment, ...analysis, model: { maxK: options.maxK }, flags };
    });
    const only = onlyExperiment(fits);
    return {
      value: { ...fits, crs: all.crs },
      doubts,
      results: only && fitResults(only),
      products: [
        { kind: "table", name: "tows", title: "Tows", inReport: only !== undefined, ...towRows(fits.experiments) },
        strayTable(fits.experiments),
        ...(only ? [...fitFigures(only), ...strayFigures(only)] : []),
      ],
    };
  },
});
