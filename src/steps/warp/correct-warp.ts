import { InputError } from "../../base/errors.js";
import { relativeOffset, solveWarpLoss, warpLoss, warpTotals } from "../../warp/warp-offset.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { TOWS_AT_DEPTH } from "./kinds.js";
import { auditCorrection, warnOfSurveys } from "./warp-audit.js";
import { type Correction, ratiosByTheta, surveyCorrections } from "./warp-correction.js";
import { warpFigures } from "./warp-figures.js";
import { warpResults, warpTables } from "./warp-results.js";

/** The example in the NEFSC's report. */
const DEFAULT_MAX_EFFECT = 0.99;

export default defineStep({
  summary: "Raises survey catches for the loss that unequal trawl warps cause, which grows with depth.",
  inputs: { tows: TOWS_AT_DEPTH },
  options: {
    model: option.choice(["linear", "power"], {
      help: "With r as the offset over the maximum offset, the loss is r × the maximum effect, or r to the power θ. By default, power if θ is given, and otherwise linear.",
      optional: true,
    }),
    maxEffect: option.number({
      help: `The linear model's loss at the maximum offset. By default, ${DEFAULT_MAX_EFFECT}.`,
      min: 0,
      max: 1,
      optional: true,
    }),
    theta: option.number({
      help: "The power model's θ. Below 1, shallow tows lose much too.",
      above: 0,
      optional: true,
    }),
    targetRatio: option.number({
      help: "Find the maximum effect or θ at which the corrected catch is this many times the observed.",
      above: 0,
      optional: true,
    }),
    offsetPerDepth: option.number({ help: "Metres of warp offset per metre of depth.", default: "0.0134", above: 0 }),
    maxOffset: option.quantity("length", { help: "The offset at which the loss is greatest.", default: "5.55m" }),
    thetaRange: option.range("number", {
      help: "The power model's ratio is listed over this range of θ.",
      default: "0.125..8",
      above: 0,
    }),
    thetaCount: option.integer({
      help: "How many values of θ to list, in equal ratios.",
      default: "25",
      min: 2,
      max: 1000,
    }),
  },
  output: NOTHING,
  check({ model, maxEffect, theta, targetRatio }) {
    if (maxEffect !== undefined && (model === "power" || theta !== undefined)) {
      throw new InputError(
        "--max-effect belongs to the linear model, not the power model.",
        "Remove it, or use --model linear without --theta.",
      );
    }
    if (theta !== undefined && model === "linear") {
      throw new InputError("--theta belongs to the power model.", "Remove it, or use --model power.");
    }
    if (targetRatio !== undefined && (maxEffect ?? theta) !== undefined) {
      const flag = theta === undefined ? "--max-effect" : "--theta";
      throw new InputError(`--target-ratio solves for ${flag}, which is given too.`, "Remove one of them.");
    }
    if (model === "power" && (theta ?? targetRatio) === undefined) {
      throw new InputError("The power model needs its θ.", "Give --theta, or --target-ratio to solve for it.");
    }
  },
  run({ tows }, options, context) {
    const {
      maxEffect = DEFAULT_MAX_EFFECT,
      theta,
      targetRatio,
      model = theta === undefined ? "linear" : "power",
    } = options;
    const offsets = {
      catches: tows.catches,
      relativeOffsets: tows.depthsMetres.map((depth) => relativeOffset(depth, options)),
    };
    const { loss, reason } =
      targetRatio === undefined
        ? { loss: warpLoss(model, theta ?? maxEffect), reason: null }
        : solveWarpLoss(offsets, model, targetRatio);
    if (reason) {
      context.warn(
        `No ${model === "linear" ? "maximum effect" : "θ"} gives a catch ratio of ${targetRatio}: ${reason}.`,
      );
    }
    const correction: Correction = {
      ...tows,
      ...offsets,
      geometry: options,
      model,
      targetRatio,
      loss,
      reason,
      totals: loss && warpTotals(offsets, loss),
      bySurvey: surveyCorrections(offsets, tows.surveys, model, loss, targetRatio),
      byTheta: ratiosByTheta(offsets, options.thetaRange, options.thetaCount),
    };
    const rejected = loss ? auditCorrection(correction, loss, context) : [];
    warnOfSurveys(correction, context);
    const count = tows.catches.length;
    return {
      value: null,
      results: warpResults(correction),
      products: [...warpFigures(correction), ...warpTables(correction)],
      rows: [
        { of: "tows", in: count, out: count - rejected.length, dropped: { "too deep to correct": rejected.length } },
      ],
      rejected,
    };
  },
});
