import { checkedChoice, checkedColumns, checkedNumber, checkOptionNames, type Numbers } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { pick } from "../numerics/arrays.js";
import { doubtsAboutLoss, doubtsAboutSurveys, type SurveyCorrection, type WarpDoubt } from "./doubts.js";
import {
  NEFSC_GEOMETRY,
  raisingFactor,
  relativeOffset,
  solveWarpLoss,
  WARP_MODELS,
  type WarpGeometry,
  type WarpLoss,
  type WarpModel,
  type WarpTotals,
  warpLoss,
  warpTotals,
} from "./warp-offset.js";

/** The example in the NEFSC's report. */
export const DEFAULT_MAX_EFFECT = 0.99;

/** Survey tows, in plain or typed arrays. */
export interface DepthTows {
  catches: Numbers;
  depthsMetres: Numbers;
  /** Groups of tows, by their indices, that each get totals of their own. */
  surveys?: readonly { name: string; rows: Numbers }[];
}

/** Give at most one of `maxEffect`, `theta` and `targetRatio`. The geometry is the NEFSC's by default. */
export interface WarpOptions extends Partial<WarpGeometry> {
  /** By default, power if `theta` is given, and otherwise linear. */
  model?: WarpModel;
  /** The linear model's loss at the maximum offset; 0.99 by default. */
  maxEffect?: number;
  /** The power model's θ. */
  theta?: number;
  /** Find the maximum effect or θ at which the corrected catch is this many times the observed. */
  targetRatio?: number;
}

/** The loss and the totals are null if a target ratio cannot be reached, and `reason` then says why. */
export interface WarpCorrection {
  model: WarpModel;
  geometry: WarpGeometry;
  loss: WarpLoss | null;
  reason: string | null;
  totals: WarpTotals | null;
  /** For each tow, its offset over the maximum offset. */
  relativeOffsets: Float64Array;
  /** For each tow, what its catch is multiplied by; NaN if it cannot be corrected. */
  raisingFactors: Float64Array;
  correctedCatches: Float64Array;
  bySurvey: SurveyCorrection[];
  doubts: WarpDoubt[];
}

/**
 * Raises catches for the loss that unequal trawl warps cause, which grows with depth.
 *
 * @example
 * const tows = { catches: [30, 10], depthsMetres: [100, 200] };
 * const { correctedCatches, totals } = correctForWarp(tows, { maxEffect: 1, offsetPerDepth: 0.01, maxOffset: 4 });
 * correctedCatches; // => [40, 20]
 * totals?.ratio; // => 1.5
 */
export function correctForWarp(given: DepthTows, options: WarpOptions = {}): WarpCorrection {
  const { model, geometry, parameter } = checkedSettings(options);
  const { targetRatio } = options;
  const { catches, depthsMetres } = checkedColumns("tows", given, {
    catches: "non-negative",
    depthsMetres: "non-negative",
  });
  const relativeOffsets = depthsMetres.map((depth) => relativeOffset(depth, geometry));
  const tows = { catches, relativeOffsets };
  const { loss, reason } =
    targetRatio === undefined
      ? { loss: warpLoss(model, parameter), reason: null }
      : solveWarpLoss(tows, model, targetRatio);
  const bySurvey = (given.surveys ?? []).map(({ name, rows }): SurveyCorrection => {
    const own = { catches: pick(catches, rows), relativeOffsets: pick(relativeOffsets, rows) };
    if (own.catches.some(Number.isNaN)) {
      throw new InputError(`The survey "${name}" lists a tow that is not there.`, "Give indices of the tows, from 0.");
    }
    return {
      name,
      tows: rows.length,
      totals: loss && warpTotals(own, loss),
      own: targetRatio === undefined ? undefined : solveWarpLoss(own, model, targetRatio),
    };
  });
  const raisingFactors = relativeOffsets.map((r) => (loss ? raisingFactor(r, loss) : Number.NaN));
  return {
    model,
    geometry,
    loss,
    reason,
    totals: loss && warpTotals(tows, loss),
    relativeOffsets,
    raisingFactors,
    correctedCatches: catches.map((caught, tow) => caught * raisingFactors[tow]),
    bySurvey,
    doubts: [
      ...(loss ? doubtsAboutLoss(tows, loss, geometry) : [{ code: "target-out-of-reach", reason } as const]),
      ...doubtsAboutSurveys(bySurvey),
    ],
  };
}

function checkedSettings(options: WarpOptions): { model: WarpModel; geometry: WarpGeometry; parameter: number } {
  checkOptionNames(options, ["model", "maxEffect", "theta", "targetRatio", "offsetPerDepth", "maxOffset"]);
  const { maxEffect, theta, targetRatio } = options;
  const model = checkedChoice("model", options.model ?? (theta === undefined ? "linear" : "power"), WARP_MODELS);
  const [own, foreign] = model === "linear" ? [maxEffect, theta] : [theta, maxEffect];
  const givenCount = [own, targetRatio].filter((value) => value !== undefined).length;
  if (foreign !== undefined || givenCount > 1 || (model === "power" && givenCount === 0)) {
    const name = model === "linear" ? "maxEffect" : "theta";
    throw new InputError(`The ${model} model takes either ${name} or targetRatio.`, "Give one of them, and no other.");
  }
  if (maxEffect !== undefined) checkedNumber("maxEffect", maxEffect, "share");
  if (theta !== undefined) checkedNumber("theta", theta, "positive");
  if (targetRatio !== undefined) checkedNumber("targetRatio", targetRatio, "positive");
  const size = (name: keyof WarpGeometry): number =>
    checkedNumber(name, options[name] ?? NEFSC_GEOMETRY[name], "positive");
  const geometry = { offsetPerDepth: size("offsetPerDepth"), maxOffset: size("maxOffset") };
  return { model, geometry, parameter: own ?? DEFAULT_MAX_EFFECT };
}
