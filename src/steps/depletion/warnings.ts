import { countOf, formatNumber, formatPercent } from "../../base/text.js";
import type { DepletionDoubt } from "../../depletion/doubts.js";
import type { Wording } from "../wording.js";

export const DEPLETION_WARNINGS: Wording<DepletionDoubt> = {
  "track-repeated": ({ firstTow, lastTow, tracks }) =>
    `Tows ${firstTow} to ${lastTow} repeat a track before all ${tracks} were towed. The estimator assumes that each run tows every track once.`,
  "unequal-tows": ({ least, most }) =>
    `The effort runs from ${formatNumber(least)} to ${formatNumber(most)}, but the multi-track estimator treats all tows as equal.`,
  "unequal-passes": ({ least, most }) =>
    `The effort runs from ${formatNumber(least)} to ${formatNumber(most)}, but this method treats all passes as equal. --method ml allows for effort.`,
  "zero-catches-left-out": ({ periods }) =>
    `Zero has no logarithm, so the regression leaves out ${countOf(periods, "period")} with no catch. --method ml uses every period.`,
  "delury-understates": ({ shortfall }) =>
    `Each period takes so large a share that DeLury's method understates the abundance by about ${formatPercent(shortfall)}. Add --ricker, or use --method ml.`,
  "no-abundance": ({ reason }) => `There is no estimate of abundance: ${reason}.`,
  "abundance-below-catch": ({ abundance, caught }) =>
    `The regression puts the abundance at ${formatNumber(abundance)}, below the ${formatNumber(caught)} that were caught, so it does not fit this series. The population was at least the catch. Try --method ml.`,
  "two-periods": () => "Two periods leave nothing to measure the scatter by, so there is no interval.",
  "interval-below-catch": () => "There is no interval, since all of it would lie below the catch.",
  "no-upper-limit": () =>
    "The decline could be chance, so the abundance has no upper limit. Rely on the lower limit, not on the estimate.",
  "all-caught-at-once": () =>
    "Nothing was caught after the first period, so the abundance is the catch and the catchability has no finite estimate.",
  "no-standard-errors": () =>
    "The standard errors are missing: their large-sample formula does not hold at this estimate.",
  overdispersed: ({ dispersion }) =>
    `The catches scatter more than counts of independent animals would, so the variances are multiplied by ${formatNumber(dispersion)} and the intervals widened. If they are counts, the catchability may have changed between periods.`,
  "efficiency-over-one": ({ efficiency }) =>
    `The efficiency is ${formatNumber(efficiency)}, and no gear takes more than is in its path. Check the areas: the ground fished may be smaller than the site.`,
};
