import { describePlace } from "../../base/errors.js";
import { countOf, formatNumber, formatPercent, listOf } from "../../base/text.js";
import { indicesWhere } from "../../numerics/arrays.js";
import type { RejectedRow } from "../../products/result.js";
import { raisingFactor, type WarpLoss } from "../../warp/warp-offset.js";
import type { StepContext } from "../step.js";
import type { Correction, SurveyCorrection } from "./warp-correction.js";

/** One tow that supplies more than this share of the added catch decides the ratio. */
const DOMINANT_SHARE = 0.5;

/** Warns of what makes the ratio doubtful, and returns the tows that are left out of it. */
export function auditCorrection(correction: Correction, loss: WarpLoss, context: StepContext): RejectedRow[] {
  const { catches, relativeOffsets, depthsMetres, geometry, totals, placeOf } = correction;
  const factors = relativeOffsets.map((r) => raisingFactor(r, loss));
  const lost = indicesWhere(factors.length, (row) => Number.isNaN(factors[row]));
  const beyond = indicesWhere(factors.length, (row) => relativeOffsets[row] > 1).length - lost.length;
  const deepest = `${formatNumber(geometry.maxOffset / geometry.offsetPerDepth)} m`;
  if (lost.length > 0) {
    context.warn(
      `The model loses the whole catch of ${countOf(lost.length, "tow")} at or beyond ${deepest}, the depth of the maximum offset, so both sums leave that catch out. See rejected.csv, and check the depth unit.`,
    );
  }
  if (beyond > 0) {
    context.warn(
      `The loss is extrapolated past the maximum effect for ${countOf(beyond, "tow")} deeper than ${deepest}.`,
    );
  }
  if (!totals || totals.observed === 0) {
    context.warn("There is no catch ratio: the tows that can be corrected caught nothing.");
  } else {
    const added = catches.map((caught, row) => caught * (factors[row] - 1) || 0);
    const row = added.reduce((most, value, i) => (value > added[most] ? i : most), 0);
    const share = added[row] / (totals.corrected - totals.observed);
    if (share > DOMINANT_SHARE && catches[row] / totals.observed < DOMINANT_SHARE / 2) {
      context.warn(
        `One tow (${describePlace(placeOf(row))}), raised ${formatNumber(factors[row])} times, supplies ${formatPercent(share)} of the added catch. The ratio rests on it.`,
      );
    }
  }
  return Array.from(lost, (row) => ({
    ...placeOf(row),
    reason: `at ${formatNumber(depthsMetres[row])} m the loss is 100% or more, so the catch cannot be corrected`,
  }));
}

export function warnOfSurveys({ bySurvey }: Correction, context: StepContext): void {
  const warnOf = (problem: string, test: (survey: SurveyCorrection) => boolean): void => {
    const names = bySurvey.filter(test).map(({ name }) => name);
    if (names.length > 0)
      context.warn(`${problem} in ${countOf(names.length, "survey")}: ${listOf(names, "and", 5)}. See surveys.csv.`);
  };
  warnOf("With no catch to correct, there is no ratio", ({ totals }) => totals?.observed === 0);
  warnOf("The target ratio cannot be reached", ({ own }) => own?.loss === null);
}
