import { InputError } from "../../base/errors.js";
import { listOf } from "../../base/text.js";
import { estimateDepletion, isPerPass, METHODS } from "../../depletion/estimate-depletion.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { worded } from "../wording.js";
import { depletionFigures } from "./depletion-figures.js";
import { depletionResults, depletionTables } from "./depletion-results.js";
import { CATCH_SERIES } from "./kinds.js";
import { requireTracks } from "./track-count.js";
import { mergeBySeries } from "./warn-by-series.js";
import { DEPLETION_WARNINGS } from "./warnings.js";

export default defineStep({
  summary: "Estimates abundance and catchability from the decline of each series of catches.",
  inputs: { catches: CATCH_SERIES },
  options: {
    method: option.choice(METHODS, {
      help: "leslie and delury are regressions, ml is the catch-effort likelihood, removal (Zippin) and carle-strub are for counts from equal passes, and multi-track is for tows along parallel tracks.",
      default: "leslie",
    }),
    ricker: option.switch({
      help: "For leslie and delury: count half of each period's own catch or effort as already spent.",
    }),
    alpha: option.number({
      help: "For carle-strub: α of the beta prior on the chance of capture. By default, 1.",
      above: 0,
      optional: true,
    }),
    beta: option.number({ help: "For carle-strub: β of that prior. By default, 1.", above: 0, optional: true }),
    siteArea: option.quantity("area", {
      help: "The area that the population occupies, which gives its density. A site-area column sets it for each series.",
      optional: true,
    }),
    sweptArea: option.quantity("area", {
      help: "The area that one unit of effort sweeps. With the site area, it gives the gear's efficiency.",
      optional: true,
    }),
  },
  output: NOTHING,
  check({ method, ricker, alpha, beta, sweptArea }) {
    const misplaced = (flags: string, methods: string[]): InputError =>
      new InputError(
        `--method ${method} has no use for ${flags}.`,
        `Remove it, or use --method ${listOf(methods, "or")}.`,
      );
    if (ricker && method !== "leslie" && method !== "delury") throw misplaced("--ricker", ["leslie", "delury"]);
    if ((alpha ?? beta) !== undefined && method !== "carle-strub")
      throw misplaced("--alpha or --beta", ["carle-strub"]);
    if (sweptArea !== undefined && method === "multi-track") throw misplaced("--swept-area", ["leslie", "ml"]);
  },
  run({ catches: { series, hasEffort } }, options, context) {
    const { method, siteArea, sweptArea } = options;
    if (sweptArea !== undefined && siteArea === undefined && series.every((one) => one.siteArea === undefined)) {
      throw new InputError(
        "The swept area gives an efficiency only with the area of the site.",
        "Add --site-area, or a site-area column.",
      );
    }
    if (!hasEffort && !isPerPass(method) && method !== "multi-track") {
      context.warn(
        "No column holds the effort, so each period counts as one unit. If it varied, name its column with --column effort=NAME.",
      );
    }
    const fits = series.map((one) => {
      if (method === "multi-track") requireTracks(one);
      const area = one.siteArea ?? siteArea;
      return { ...estimateDepletion(one, { ...options, siteArea: area, sweptArea: area && sweptArea }), series: one };
    });
    const estimated = fits.filter((fit) => fit.abundance !== null).length;
    return {
      value: null,
      results: depletionResults(fits, method),
      doubts: mergeBySeries(
        fits.map((fit) => ({ name: fit.series.name, warnings: worded(fit.doubts, DEPLETION_WARNINGS) })),
      ),
      products: [...depletionFigures(fits, options), ...depletionTables(fits)],
      rows: [{ of: "series", in: fits.length, out: estimated, dropped: { "no estimate": fits.length - estimated } }],
    };
  },
});
