import { describePlace } from "../../base/errors.js";
import { countOf, formatNumber, formatPercent, listOf } from "../../base/text.js";
import type { WarpDoubt } from "../../warp/doubts.js";
import type { Wording } from "../wording.js";
import type { Correction } from "./kinds.js";

const inSurveys = (names: string[]): string =>
  `in ${countOf(names.length, "survey")}: ${listOf(names, "and", 5)}. See surveys.csv.`;

export function warpWarnings({ model, targetRatio, placeOf }: Correction): Wording<WarpDoubt> {
  return {
    "target-out-of-reach": ({ reason }) =>
      `No ${model === "linear" ? "maximum effect" : "θ"} gives a catch ratio of ${targetRatio}: ${reason}.`,
    "too-deep-to-correct": ({ tows, depth }) =>
      `The model loses the whole catch of ${countOf(tows, "tow")} at or beyond ${formatNumber(depth)} m, the depth of the maximum offset, so both sums leave that catch out. See rejected.csv, and check the depth unit.`,
    "loss-extrapolated": ({ tows, depth }) =>
      `The loss is extrapolated past the maximum effect for ${countOf(tows, "tow")} deeper than ${formatNumber(depth)} m.`,
    "no-catch": () => "There is no catch ratio: the tows that can be corrected caught nothing.",
    "one-tow-dominates": ({ tow, raisingFactor, share }) =>
      `One tow (${describePlace(placeOf(tow))}), raised ${formatNumber(raisingFactor)} times, supplies ${formatPercent(share)} of the added catch. The ratio rests on it.`,
    "surveys-without-catch": ({ surveys }) => `With no catch to correct, there is no ratio ${inSurveys(surveys)}`,
    "surveys-out-of-reach": ({ surveys }) => `The target ratio cannot be reached ${inSurveys(surveys)}`,
  };
}
