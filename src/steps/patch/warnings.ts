import { countOf, formatNumber, formatPercent, listOf } from "../../base/text.js";
import type { ComparisonDoubt } from "../../patch/compare.js";
import type { FitDoubt } from "../../patch/fit-doubts.js";
import { DENSITY_SEARCH_FACTOR } from "../../patch/profile.js";
import type { StockDoubt, SurveyGearDoubt } from "../../patch/stock.js";
import type { StrayDoubt } from "../../patch/stray-trials.js";
import type { TrackDoubt } from "../../patch/track-doubts.js";
import type { Wording } from "../wording.js";
import { namedTows } from "./experiments.js";

const named = (ids: string[]): string => namedTows(ids.map((id) => ({ id })));
export const EFFICIENCY_OF = { depletion: "efficiency", survey: "survey-gear efficiency" };

export const TRACK_WARNINGS: Wording<TrackDoubt> = {
  "sparse-positions": ({ spacing, gearWidth }) =>
    `Positions are sparse: ${formatNumber(spacing)} m apart, for a gear ${formatNumber(gearWidth)} m wide. The path between them is taken as straight, so the overlap of the tows is uncertain.`,
  "gap-in-track": ({ tows }) =>
    `${named(tows)}: positions are sparse, with a gap of over a quarter of the tow, taken as straight.`,
  zigzag: ({ addedLength }) =>
    `Positions zigzag, which adds ${formatPercent(addedLength)} to the tows' length. If that is noise, the area swept is too large and the density too low: compare a run with --smooth 30s.`,
  leap: ({ tows }) =>
    `${named(tows)}: a position leaps faster than the vessel moved. Look at the map, and remove it if it is wrong.`,
  "tows-at-once": ({ tows }) =>
    `${named(tows)} started before the tow before had ended. Check the times, which set the tows' order.`,
};

export const FIT_WARNINGS: Wording<FitDoubt> = {
  "no-estimate": ({ reason }) => `There is no estimate of density or efficiency: ${reason}.`,
  "few-tows": ({ count, limit }) =>
    `Only ${countOf(count, "tow")}: with fewer than ${limit}, the estimates are often poor.`,
  "little-overlap": ({ overlap }) =>
    `The tows have little overlap: ${formatPercent(overlap)} of the towing was over ground swept before. Efficiency rests on that part alone.`,
  "no-classical-answer": ({ leslie, delury }) =>
    `There is no answer to compare from ${[leslie && `Leslie (${leslie})`, delury && `DeLury (${delury})`].filter(Boolean).join(" or ")}.`,
  "low-efficiency": ({ efficiency }) =>
    `Efficiency is low (${formatNumber(efficiency)}). Slight depletion is hard to tell from noise, so both estimates may be poor.`,
  "catches-never-fell": () =>
    "The catches never fell over the experiment. Unless the later tows were on fresh ground, it shows little depletion.",
  "efficiency-on-bound": ({ efficiency, gamma }) =>
    `Efficiency is on its upper bound of ${formatNumber(efficiency)}. ` +
    (gamma > 1
      ? "Cells narrower than the gear allow no more: use --hit-matrix points."
      : "Catches fell at least as fast as a perfect gear would make them; errors in position do this."),
  "k-on-bound": ({ k, bound }) =>
    `The dispersion k is on its ${bound} bound of ${formatNumber(k)}: the catches ` +
    (bound === "upper"
      ? "vary less than that allows, so the intervals err on the wide side."
      : "are extremely uneven."),
  "open-interval": () =>
    `The catches cannot rule out a far greater density with an efficiency near 0, so do not quote an interval's open end. results.json holds the bound of the search there (${DENSITY_SEARCH_FACTOR} times the density, or an efficiency of 0.0001), marked in limitsOnBound.`,
  "not-converged": () => "The fit did not converge. Look at the likelihood profiles before using it.",
};

const STRAY_CURE =
  "Give --gear-stray, or --gear-stray 0m if the tracks are the gear's own; strays.csv has the estimates for each stray.";

export const STRAY_WARNING: Wording<StrayDoubt> = {
  "sensitive-to-stray": ({ stray, density, efficiency, moved }) =>
    `The tracks are taken as the gear's true path. If it strayed from them by only ${formatNumber(stray)} m, ` +
    (density === null || efficiency === null
      ? "the catches would show no depletion"
      : `density would be ${formatNumber(density)} and efficiency ${formatNumber(efficiency)}, outside the interval of ${listOf(moved)}`) +
    `. ${STRAY_CURE}`,
};

/** Without figures, so that many experiments share one warning. */
export const SHARED_STRAY_WARNING: Wording<StrayDoubt> = {
  "sensitive-to-stray": () =>
    `The tracks are taken as the gear's true path, but a stray no larger than its width would move an estimate out of its interval. ${STRAY_CURE}`,
};

export const COMPARISON_WARNINGS: Wording<ComparisonDoubt> = {
  outliers: ({ experiments, dropped }) =>
    `Outliers in efficiency: ${listOf(experiments)}. ` +
    (dropped ? "They are left out of the prior." : "They are in the prior; --drop-outliers leaves them out."),
  "no-prior": ({ gear }) =>
    `There is no prior for ${EFFICIENCY_OF[gear]}: it needs two experiments whose estimates differ.`,
  "few-experiments": ({ gear, count }) => `The prior for ${EFFICIENCY_OF[gear]} rests on only ${count} experiments.`,
  "no-beta-prior": ({ gear }) =>
    `There is no beta prior for ${EFFICIENCY_OF[gear]}: the estimates spread too widely for one.`,
  "no-lognormal-prior": ({ gear }) => `There is no lognormal prior for ${EFFICIENCY_OF[gear]}: an estimate is 0.`,
  "unlimited-densities": ({ experiments }) =>
    `The mean density takes in estimates with no upper limit (${listOf(experiments)}). The median is safer.`,
};

export const STOCK_WARNINGS: Wording<SurveyGearDoubt | StockDoubt> = {
  "no-survey-interval": () => "The survey gear's efficiency has no interval: that needs two setup tows and a catch.",
  "survey-efficiency-over-one": ({ efficiency }) =>
    `The survey gear's efficiency is ${formatNumber(efficiency)}, over 1. Check that its catches are of the same sizes and ground.`,
  "no-stock-estimate": () => "There is no catchability or abundance for the stock, since no experiment has estimates.",
  "stock-as-dense-as-sites": () =>
    "The stock's abundance assumes that all its habitat is as dense as the depletion sites, which are often chosen for their density. Give --mean-catch to use the stock's own catch rate.",
};
