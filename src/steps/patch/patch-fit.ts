import { InputError } from "../../base/errors.js";
import { analysePatch, classicalAnswers } from "../../patch/analysis.js";
import { cellHitMatrix } from "../../patch/cell-hits.js";
import { DEFAULT_MAX_K } from "../../patch/fit.js";
import { pointHitMatrix } from "../../patch/point-hits.js";
import { siteBounds } from "../../patch/study-site.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { eachExperiment, onlyExperiment } from "./experiments.js";
import { fitFigures } from "./fit-figures.js";
import { fitResults, towRows } from "./fit-results.js";
import { fitWarnings, WARNING_OPTIONS } from "./fit-warnings.js";
import { type FittedExperiment, PATCH_FITS, TOW_CATCHES } from "./kinds.js";

export default defineStep({
  summary: "Fits the Patch model to each depletion experiment: density, efficiency and k, with profile intervals.",
  inputs: { tows: TOW_CATCHES },
  options: {
    hitMatrix: option.choice(["points", "cells"], {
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
    maxK: option.number({
      help: "The upper bound on the dispersion k.",
      default: String(DEFAULT_MAX_K),
      min: 0.01,
      max: 1e6,
    }),
    ...WARNING_OPTIONS,
  },
  output: PATCH_FITS,
  check({ hitMatrix, cellSize, gamma }) {
    if (hitMatrix === "points" && (cellSize ?? gamma) !== undefined) {
      throw new InputError("--cell-size and --gamma are for a hit matrix of cells.", "Add --hit-matrix cells.");
    }
  },
  run({ tows: all }, options, context) {
    const model = { maxK: options.maxK };
    const fits = eachExperiment(all, context, (experiment, { warn }): FittedExperiment => {
      const { tows, gearWidth, catches } = experiment;
      if (options.pointSpacing > gearWidth) {
        throw new InputError(
          "The points are farther apart than the gear is wide, so tows would miss them.",
          "Lower --point-spacing.",
        );
      }
      const byPoints = pointHitMatrix(tows, gearWidth, options.pointSpacing);
      const hits =
        options.hitMatrix === "points"
          ? byPoints
          : cellHitMatrix(tows, gearWidth, options.cellSize ?? 2 * gearWidth, options.gamma);
      const analysis = analysePatch(hits, catches, model);
      const [west, south, east, north] = siteBounds(tows, gearWidth / 2);
      const fitted = {
        ...experiment,
        hits,
        model,
        unionArea: byPoints.unionArea,
        siteArea: (east - west) * (north - south),
        ...("reason" in analysis ? analysis : { estimates: analysis }),
        ...classicalAnswers(catches, hits.areaSwept, byPoints.unionArea),
      };
      const warnings = fitWarnings(fitted, options);
      for (const warning of Object.values(warnings)) warn(warning);
      return { ...fitted, flags: Object.keys(warnings) };
    });
    const only = onlyExperiment(fits);
    return {
      value: { ...fits, crs: all.crs },
      results: only && fitResults(only),
      products: [
        { kind: "table", name: "tows", title: "Tows", inReport: only !== undefined, ...towRows(fits.experiments) },
        ...(only ? fitFigures(only) : []),
      ],
    };
  },
});
