import type { Numbers } from "../base/checks.js";
import { fitLine } from "../numerics/regression.js";
import { mean } from "../numerics/statistics.js";
import type { ClassicalAnswer, PatchEstimates } from "./analysis.js";
import { type HitMatrix, overlapShare } from "./hit-matrix.js";

/** Ten tows is the advice of the NEFSC's Appendix A2, and 0.35 the least efficiency that Hennen et al. observed. */
export const DEFAULT_DOUBT_LIMITS = { fewTows: 10, littleOverlap: 0.25, lowEfficiency: 0.35 };

export type FitDoubt =
  | { code: "no-estimate"; reason: string }
  | { code: "few-tows"; count: number; limit: number }
  | { code: "little-overlap"; overlap: number }
  | { code: "no-classical-answer"; leslie: string | null; delury: string | null }
  | { code: "low-efficiency"; efficiency: number }
  | { code: "efficiency-on-bound"; efficiency: number; gamma: number }
  | { code: "k-on-bound"; k: number; bound: "lower" | "upper" }
  | { code: "catches-never-fell" | "open-interval" | "not-converged" };

export function fitDoubts(
  hits: HitMatrix,
  catches: Numbers,
  analysis: PatchEstimates | { reason: string },
  { leslie, delury }: Record<"leslie" | "delury", ClassicalAnswer>,
  { fewTows, littleOverlap, lowEfficiency }: typeof DEFAULT_DOUBT_LIMITS,
): FitDoubt[] {
  const doubts: FitDoubt[] = [];
  const overlap = overlapShare(hits);
  if ("reason" in analysis) doubts.push({ code: "no-estimate", reason: analysis.reason });
  if (hits.towCount < fewTows) doubts.push({ code: "few-tows", count: hits.towCount, limit: fewTows });
  if (overlap < littleOverlap) doubts.push({ code: "little-overlap", overlap });
  if (leslie.reason || delury.reason) {
    doubts.push({ code: "no-classical-answer", leslie: leslie.reason, delury: delury.reason });
  }
  if ("reason" in analysis) return doubts;
  const { fit, intervals } = analysis;
  const { efficiency } = fit;
  const rates = hits.areaSwept.map((area, tow) => catches[tow] / area);
  if (efficiency < lowEfficiency) doubts.push({ code: "low-efficiency", efficiency });
  if (!(fitLine([...rates.keys()], rates).slope < -1e-9 * mean(rates))) doubts.push({ code: "catches-never-fell" });
  if (fit.efficiencyBound === "upper") doubts.push({ code: "efficiency-on-bound", efficiency, gamma: hits.gamma });
  if (fit.kBound) doubts.push({ code: "k-on-bound", k: fit.k, bound: fit.kBound });
  if (intervals.density.onBound.includes(true) || intervals.efficiency.onBound[0])
    doubts.push({ code: "open-interval" });
  if (!fit.converged) doubts.push({ code: "not-converged" });
  return doubts;
}
