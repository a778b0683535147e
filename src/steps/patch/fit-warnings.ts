import { countOf, formatNumber, formatPercent } from "../../base/text.js";
import { fitLine } from "../../numerics/regression.js";
import { mean } from "../../numerics/statistics.js";
import { overlapShare } from "../../patch/hit-matrix.js";
import { DENSITY_SEARCH_FACTOR } from "../../patch/profile.js";
import { option } from "../option.js";
import type { OptionValues } from "../step.js";
import type { FittedExperiment } from "./kinds.js";

export const WARNING_OPTIONS = {
  fewTows: option.integer({ help: "Warns of an experiment with fewer tows than this.", default: "10", min: 0 }),
  littleOverlap: option.number({
    help: "Warns if less than this share of the towing was over ground swept before.",
    default: "25%",
    min: 0,
    max: 1,
  }),
  lowEfficiency: option.number({ help: "Warns of an efficiency under this.", default: "0.35", min: 0, max: 1 }),
};

/** The warnings about a fit, each under the flag that the table of fits shows for it. */
export function fitWarnings(
  { hits, catches, estimates, reason, leslie, delury }: Omit<FittedExperiment, "flags">,
  { fewTows, littleOverlap, lowEfficiency }: OptionValues<typeof WARNING_OPTIONS>,
): Record<string, string> {
  const found: Record<string, string> = {};
  if (!estimates) found["no estimate"] = `There is no estimate of density or efficiency: ${reason}.`;
  if (hits.towCount < fewTows) {
    found["few tows"] =
      `Only ${countOf(hits.towCount, "tow")}: with fewer than ${fewTows}, the estimates are often poor.`;
  }
  if (overlapShare(hits) < littleOverlap) {
    found["little overlap"] =
      `The tows have little overlap: ${formatPercent(overlapShare(hits))} of the towing was over ground swept before. ` +
      "Efficiency rests on that part alone.";
  }
  const silent = [leslie.reason && `Leslie (${leslie.reason})`, delury.reason && `DeLury (${delury.reason})`].filter(
    Boolean,
  );
  if (silent.length > 0) found["no classical answer"] = `There is no answer to compare from ${silent.join(" or ")}.`;
  if (!estimates) return found;
  const { fit, intervals } = estimates;
  if (fit.efficiency < lowEfficiency) {
    found["low efficiency"] =
      `Efficiency is low (${formatNumber(fit.efficiency)}). Slight depletion is hard to tell from noise, ` +
      "so both estimates may be poor.";
  }
  const rates = catches.map((count, tow) => count / hits.areaSwept[tow]);
  if (!(fitLine([...rates.keys()], rates).slope < -1e-9 * mean(rates))) {
    found["catches never fell"] =
      "The catches never fell over the experiment. Unless the later tows were on fresh ground, it shows little depletion.";
  }
  if (fit.efficiencyBound === "upper") {
    const cause =
      hits.gamma > 1
        ? "Cells narrower than the gear allow no more: use --hit-matrix points."
        : "Catches fell at least as fast as a perfect gear would make them; errors in position do this.";
    found["efficiency on bound"] = `Efficiency is on its upper bound of ${formatNumber(fit.efficiency)}. ${cause}`;
  }
  if (fit.kBound) {
    const meaning =
      fit.kBound === "upper"
        ? "vary less than that allows, so the intervals err on the wide side"
        : "are extremely uneven";
    found["k on bound"] =
      `The dispersion k is on its ${fit.kBound} bound of ${formatNumber(fit.k)}: the catches ${meaning}.`;
  }
  if (intervals.density.onBound.includes(true) || intervals.efficiency.onBound[0]) {
    found["open interval"] =
      "The catches cannot rule out a far greater density with an efficiency near 0, so do not quote an interval's open end. " +
      `results.json holds the bound of the search there (${DENSITY_SEARCH_FACTOR} times the density, or an efficiency of 0.0001), marked in limitsOnBound.`;
  }
  if (!fit.converged)
    found["not converged"] = "The fit did not converge. Look at the likelihood profiles before using it.";
  return found;
}
