import { InputError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import { indicesWhere } from "../../numerics/arrays.js";
import { correctForWarp, DEFAULT_MAX_EFFECT } from "../../warp/correct-for-warp.js";
import { NEFSC_GEOMETRY, ratiosByTheta, WARP_MODELS } from "../../warp/warp-offset.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { worded } from "../wording.js";
import { TOWS_AT_DEPTH } from "./kinds.js";
import { warpWarnings } from "./warnings.js";
import { warpFigures } from "./warp-figures.js";
import { warpResults, warpTables } from "./warp-results.js";

export default defineStep({
  summary: "Raises survey catches for the loss that unequal trawl warps cause, which grows with depth.",
  inputs: { tows: TOWS_AT_DEPTH },
  options: {
    model: option.choice(WARP_MODELS, {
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
    offsetPerDepth: option.number({
      help: "Metres of warp offset per metre of depth.",
      default: `${NEFSC_GEOMETRY.offsetPerDepth}`,
      above: 0,
    }),
    maxOffset: option.quantity("length", {
      help: "The offset at which the loss is greatest.",
      default: `${NEFSC_GEOMETRY.maxOffset}m`,
    }),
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
  run({ tows }, { thetaRange, thetaCount, ...options }) {
    const { catches, depthsMetres, surveys } = tows;
    const isGrouped = surveys.length > 1 || surveys[0].name !== "";
    const corrected = correctForWarp({ catches, depthsMetres, surveys: isGrouped ? surveys : [] }, options);
    const { loss, relativeOffsets, raisingFactors } = corrected;
    const byTheta = ratiosByTheta({ catches, relativeOffsets }, thetaRange, thetaCount);
    const correction = { ...tows, ...corrected, targetRatio: options.targetRatio, byTheta };
    const count = catches.length;
    const tooDeep = indicesWhere(count, (row) => loss !== null && Number.isNaN(raisingFactors[row]));
    const rejected = Array.from(tooDeep, (row) => ({
      ...tows.placeOf(row),
      reason: `at ${formatNumber(depthsMetres[row])} m the loss is 100% or more, so the catch cannot be corrected`,
    }));
    return {
      value: null,
      results: warpResults(correction),
      doubts: worded(corrected.doubts, warpWarnings(correction)),
      products: [...warpFigures(correction), ...warpTables(correction)],
      rows: [
        { of: "tows", in: count, out: count - rejected.length, dropped: { "too deep to correct": rejected.length } },
      ],
      rejected,
    };
  },
});
