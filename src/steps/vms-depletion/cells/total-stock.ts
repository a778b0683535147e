import { formatPercent } from "../../../base/text.js";
import { type TotalDoubt, totalStock } from "../../../vms-depletion/cells/total-stock.js";
import { KRIGED_SURFACE } from "../../kriging/kinds.js";
import { defineStep } from "../../step.js";
import { type Wording, worded } from "../../wording.js";
import { BOOTSTRAP_OPTIONS } from "../bootstrap-options.js";
import { ABUNDANCE, CELLS, densityUnit } from "../kinds.js";

const WORDING: Wording<TotalDoubt> = {
  "area-outside-cells": ({ share }) =>
    `${formatPercent(share)} of the area lies outside every accepted cell. Kriging fills it from the fished ground, which is usually richer, ` +
    "so the total may be too high. Narrow --area, or compare --method joint.",
  "density-not-positive": () =>
    "There is no total, because the mean kriged density is not positive. Check the variogram, or try --variogram-model spherical.",
  "too-few-blocks": ({ needed }) =>
    `The total has no interval: the accepted cells overlap, and cover too little ground for ${needed} independent blocks. --method joint gives one.`,
};

export default defineStep({
  summary: "Adds up a kriged density over its area, with a block-bootstrap interval.",
  inputs: { density: KRIGED_SURFACE, cells: CELLS },
  options: BOOTSTRAP_OPTIONS,
  output: ABUNDANCE,
  run({ density, cells }, options) {
    const { total, shareOutsideCells, doubts } = totalStock(density, cells, options);
    const { value = null, interval = null } = total ?? {};
    const unit = cells.catchUnit;
    return {
      value: { total: value, interval },
      results: {
        totalAbundance: { value, interval, unit, label: "Total before the season", headline: true },
        meanKrigedDensity: { value: density.mean, unit: densityUnit(unit), label: "Density, mean of the map" },
        predictionArea: { value: density.area, unit: "m²", label: "Area of the map" },
        shareOutsideCells: { value: shareOutsideCells },
      },
      doubts: worded(doubts, WORDING),
    };
  },
});
